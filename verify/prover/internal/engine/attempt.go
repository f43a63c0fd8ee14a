package engine

import (
	"math"

	"github.com/mebcheck/mebcheck/verify/prover/internal/search"
	"github.com/mebcheck/mebcheck/verify/prover/internal/sturm"
	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// The budgets of the first round. Work is counted in float64 interval operations.
const (
	firstBoxes    = 200
	firstWork     = 2_000_000
	firstNumerics = 24 // boxes for each variable of a node of the tree

	lastTreeRound     = 4
	lastRoundIfStuck  = 2 // when the search can do no more, or an answer is known to be unprovable
	lastRoundIdentity = 1 // of the search, for an equation in real variables
)

// attempt is the work on one goal.
type attempt struct {
	goal
	fault  string // if the goal is that a term is defined, what happens where it is not
	search *search.Search
	tried  map[string]bool
	rest   goal // what the search had left when the tree was started, and the tally of that search
	tally  search.Tally
	nodes  map[string]*node // of the tree, which grows from round to round

	method  Method       // not zero once the goal is proved
	proof   *Proof       // and how
	witness point        // not nil once it is refuted
	root    *sturm.Point // not nil if it fails only at numbers such as this, which have no formula
	over    bool         // more rounds would not help
}

func (a *attempt) open() bool { return a.method == 0 && a.witness == nil }

// advance works on a goal for one round. Each round has several times the budget of the one before.
func (e *engine) advance(a *attempt, round int) {
	dives := [...]int{0, 3, 30, 130, 500} // before each round
	e.algebraWork = firstAlgebraWork << (2 * min(round, 2))
	if round <= 2 && (round == 0 || a.Want == term.Zero) {
		if a.method, a.proof = e.direct(a.goal); a.method != 0 {
			return
		}
	}
	if len(a.given) > 0 && round < len(dives)-1 {
		if a.witness = e.sample(a.goal, dives[round], dives[round+1]); a.witness != nil {
			return
		}
	}
	if a.search == nil {
		a.search, a.tried = search.New(a.Condition, a.given, e.ranges(a.sides, a.vars()), e.MaxPrec, e.Workers), map[string]bool{}
		a.rest, a.nodes = a.goal, map[string]*node{}
	}
	work, boxes := int64(firstWork)<<(2*min(round, 12)), math.MaxInt32
	if round == 0 {
		boxes = firstBoxes
	}
	// While the rules are still being tried, they get most of the work.
	share := work
	if round <= lastTreeRound {
		share /= 4
	}
	searching := !a.search.Exhausted() && (round <= lastRoundIdentity || !a.isIdentity())
	if searching {
		e.run(a.search, boxes, share, func(lead search.Lead) search.Ruling {
			if e.clears(a.goal, lead) {
				return search.Holds
			}
			if a.witness = e.counterexample(a.goal, lead, a.tried); a.witness != nil {
				return search.Stop
			}
			return search.Unknown
		})
	}
	left := a.search.Left()
	switch {
	case a.witness != nil:
	case len(left) == 0:
		a.method, a.proof = BranchAndBound, a.by(Reason{Rule: "search", Tally: a.search.Tally})
	case round <= lastTreeRound && e.settleByRoots(a, work):
	case !searching && round > lastRoundIfStuck:
		a.over = true
	case round <= lastTreeRound && !e.stopped():
		t := &tree{engine: e, nodes: a.nodes, numerics: firstNumerics, prec: search.FloatPrec, until: e.work + work}
		if e.MaxBoxes > 0 {
			t.lastBox = e.boxes + (e.MaxBoxes-e.boxes)/2 // The other goals may need the rest.
		}
		if round >= 2 {
			t.prec = min(128, e.MaxPrec)
		}
		// The tree starts anew only for a much smaller box.
		if root := t.node(a.rest, false); round >= 2 && root.state != proved {
			if g := e.hull(a.goal, left, hullBits); root.state == hopeless || e.muchSmaller(g, root.rest) {
				a.rest, a.tally = g, a.search.Tally
			}
		}
		if proof := t.prove(a.rest); proof != nil {
			a.method, a.proof = Rules, a.narrowed(a.rest, a.tally, proof)
		}
	}
}

// isIdentity reports whether the goal is an equation that no finite number of boxes is likely to settle.
func (g goal) isIdentity() bool {
	for i := range g.Term.Vars.All() {
		if s := g.sides[i]; !s.Whole || s.Lo.Value == nil || s.Hi.Value == nil {
			return g.Want == term.Zero
		}
	}
	return false
}

// direct returns the method that proves g at once and the proof, or 0.
func (e *engine) direct(g goal) (method Method, proof *Proof) {
	f := e.facts(g.region)
	switch {
	case e.empty(g.region):
		return Algebra, g.by(Reason{Rule: "empty"})
	case g.Term.Op != term.Const && g.Term.Vars == 0 && e.numericSigns(g.Term).Within(g.Want):
		return Intervals, g.by(Reason{Rule: "intervals"})
	case g.Term.Op != term.Const && g.Want != term.Zero && f.Signs(g.Term).Within(g.Want):
		return Intervals, g.by(Reason{Rule: "intervals"})
	}
	f.withAlgebra(g.Term, func() {
		if form := f.algebra.Normal(g.Term); form.Signs().Within(g.Want) {
			method, proof = Algebra, g.by(Reason{Rule: "algebra", Value: form.Term()})
		}
	})
	return method, proof
}

// run advances a search within the budget that is left, and books what it used.
func (e *engine) run(s *search.Search, boxes int, work int64, judge func(search.Lead) search.Ruling) {
	if e.MaxBoxes > 0 {
		boxes = min(boxes, e.MaxBoxes-e.boxes)
	}
	boxesBefore, workBefore := s.Boxes, s.Work
	s.Run(e.ctx, boxes, work, func(lead search.Lead) search.Ruling {
		if e.ctx.Err() != nil {
			return search.Unknown
		}
		before := e.work
		defer func() { s.Work, workBefore = s.Work+e.work-before, workBefore+e.work-before }()
		return judge(lead)
	})
	e.boxes += s.Boxes - boxesBefore
	e.work += s.Work - workBefore
}
