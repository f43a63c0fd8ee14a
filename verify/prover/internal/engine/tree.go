package engine

import (
	"math/bits"
	"slices"

	"github.com/mebcheck/mebcheck/verify/prover/internal/search"
	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

const (
	maxDepth   = 32        // the total cost of the rules along a branch
	maxTerms   = 2_000_000 // terms in the pool, after which no rule is tried
	maxTurns   = 5         // of the search of a node
	turnCost   = 2
	hullBits   = 20
	workPerBox = 2000 // in the search of a node
)

// rule is a way to prove a goal: by proving all of some others.
type rule struct {
	cost   int
	why    Reason
	goals  []goal
	normal bool // the goals come from a normal form, so finding theirs would go in circles
}

type state uint8

const (
	open state = iota
	proved
	hopeless // false, or every rule leads to something that is; this only prunes the tree
)

// node is a goal and what is known of it.
type node struct {
	goal
	state     state
	proof     *Proof
	rest      goal          // what a short search has left of the goal, and the rules speak of
	tally     search.Tally  // of that search
	list      func() []rule // until the rules are first needed
	rules     []rule
	children  [][]*node      // of each rule, as far as they have been looked at
	search    *search.Search // while more of it may help
	freeTurns int
	turns     int
	weight    int // of the goal
	tried     int // it could not be proved within a cost below this
}

// tree searches for a proof by rules, deepening step by step. A rule is tried once the costs along its branch
// and the weight of its goal are within the depth, so branches that simplify are followed further.
type tree struct {
	*engine
	nodes    map[string]*node
	numerics int   // boxes for each variable, in the first turn of a node's search
	prec     uint  // and its precision
	plain    bool  // narrowing to what a search has left is a last resort, which makes a proof easier to read
	lastBox  int   // and the count of boxes, or 0
	until    int64 // the work at which to stop
}

// spent reports whether the tree must stop.
func (t *tree) spent() bool {
	return t.work > t.until || t.lastBox > 0 && t.boxes > t.lastBox || t.pool.Len() > maxTerms || t.stopped()
}

// prove returns a proof of g, or nil.
func (t *tree) prove(g goal) *Proof {
	root := t.node(g, false)
	for depth := root.weight; depth <= root.weight+maxDepth && root.state == open && !t.spent(); depth++ {
		t.descend(root, depth)
	}
	return root.proof
}

func (t *tree) descend(n *node, depth int) bool {
	if n.state != open || depth < max(n.tried, n.weight) {
		return n.state == proved
	}
	n.tried = depth + 1
	if n.search != nil && n.weight+turnCost*(n.turns-n.freeTurns) <= depth && !t.spent() {
		if t.resume(n); n.state != open {
			return n.state == proved
		}
	}
	if n.list != nil {
		n.rules, n.list = n.list(), nil
	}
	if n.children == nil {
		n.children = make([][]*node, len(n.rules))
	}
	alive := n.search != nil
	for i, r := range n.rules {
		if r.cost+n.weight > depth || t.spent() {
			alive = true
			continue
		}
		isHopeless := func(child *node) bool { return child.state == hopeless }
		for len(n.children[i]) < len(r.goals) && !slices.ContainsFunc(n.children[i], isHopeless) && !t.spent() {
			n.children[i] = append(n.children[i], t.node(r.goals[len(n.children[i])], r.normal))
		}
		if slices.ContainsFunc(n.children[i], isHopeless) {
			continue
		}
		alive = true
		if len(n.children[i]) == len(r.goals) && t.descendAll(n.children[i], depth-r.cost) {
			var parts []*Proof
			for _, child := range n.children[i] {
				parts = append(parts, child.proof)
			}
			n.state, n.proof = proved, n.narrowed(n.rest, n.tally, n.rest.by(r.why, parts...))
			return true
		}
	}
	if !alive && n.state == open {
		n.state = hopeless
	}
	return n.state == proved
}

// descendAll works on the goals of a rule in turn. Once one has needed rules of its own, the others are worth longer searches.
func (t *tree) descendAll(nodes []*node, depth int) bool {
	free := 0
	for _, n := range nodes {
		if n.freeTurns = max(n.freeTurns, free); !t.descend(n, depth) {
			return false
		}
		if len(n.proof.Parts) > 0 {
			free = maxTurns - 2
		}
	}
	return true
}

// weight guesses how hard a goal is, in the units of a rule's cost.
func (g goal) weight() int {
	parts := g.Term.Parts()
	weight := 2*g.Term.Vars.Len() + min(len(g.given), 2) + bits.Len(uint(len(parts)))
	kinds := map[int]bool{}
	for _, part := range parts {
		switch {
		case part.Vars == 0 || part.Op == term.Var || part.Op == term.Add || part.Op == term.Mul:
		case counts(part) || part.Body != nil:
			kinds[4] = true
		case part.Op == term.Pow && part.B.Op == term.Const:
			kinds[1] = kinds[1] || !part.B.Value.IsInt()
		default:
			kinds[2] = true
		}
	}
	for extra, present := range kinds {
		if present {
			weight += extra
		}
	}
	return weight
}

// tidy removes the variables that have one value, and the side conditions that cannot matter.
func (e *engine) tidy(g goal) goal {
	for i := range g.vars().All() {
		if s := g.sides[i]; s.Lo.Value != nil && s.Lo.Value == s.Hi.Value {
			g = e.substitute(g, i, s.Lo.Value)
		}
	}
	g.Condition = e.upright(g.Condition)
	if g.Term.Vars != 0 {
		g.region = g.around(g.Term.Vars)
	}
	return g
}

func (t *tree) node(g goal, normal bool) *node {
	if t.empty(g.region) {
		return &node{state: proved, proof: g.by(Reason{Rule: "empty"})}
	}
	g = t.tidy(g)
	key := g.key()
	n, ok := t.nodes[key]
	if !ok {
		n = &node{goal: g, rest: g, weight: g.weight()}
		t.nodes[key] = n
		t.work += nodeCost
		t.analyse(n, normal)
	}
	return n
}

// analyse settles a node by signs, a short search and algebra, or else lists its rules.
func (t *tree) analyse(n *node, normal bool) {
	if why, ok := t.facts(n.region).evident(n.Condition); ok {
		n.state, n.proof = proved, n.by(why)
		return
	}
	if n.Term.Vars == 0 {
		n.rules = t.contradictions(n.goal)
		return
	}
	s := search.New(n.Condition, n.given, t.ranges(n.sides, n.vars()), t.prec, 1)
	n.search = s
	if t.resume(n); n.state != open {
		return
	}
	left := s.Left()
	n.tally = s.Tally
	switch count := t.countRoots(n.goal, 4*firstWork); {
	case count.proof != nil:
		n.state, n.proof = proved, count.proof
		return
	case count.fails:
		n.state = hopeless
		return
	}
	g := t.hull(n.goal, left, hullBits)
	if smaller := t.tidy(g); smaller.vars() != g.vars() {
		n.rules = []rule{all(0, Reason{Rule: "narrow", Tally: n.tally}, smaller)}
		return
	}
	var first, last []rule
	if t.plain && g.key() != n.key() {
		g, last = n.goal, []rule{all(3, Reason{Rule: "narrow", Tally: n.tally}, g)}
	}
	f := t.facts(g.region)
	f.withAlgebra(g.Term, func() { first, normal = f.algebraic(g, normal) })
	if len(first) > 0 && len(first[0].goals) == 0 {
		n.state, n.proof = proved, n.narrowed(g, n.tally, g.by(first[0].why))
		return
	}
	n.rest, n.list = g, func() []rule { return slices.Concat(first, f.rules(g, left, normal), last) }
}

// resume gives the search of a node its next turn, which is several times as long as the one before.
func (t *tree) resume(n *node) {
	s, boxes := n.search, t.numerics*n.vars().Len()<<(2*n.turns)
	if n.turns++; n.Want == term.Zero || hasSum(n.Term) {
		boxes = min(boxes, 16)
	}
	t.run(s, boxes, int64(boxes)*workPerBox, func(lead search.Lead) search.Ruling {
		if t.clears(n.goal, lead) {
			return search.Holds
		}
		if lead.Fails && !n.hasEquation() || (lead.Fails || lead.Point) && t.refutes(n.goal, t.project(n.goal, t.centre(n.goal, lead.Box))) {
			n.state = hopeless
			return search.Stop
		}
		return search.Unknown
	})
	if len(s.Left()) == 0 {
		n.state, n.proof = proved, n.by(Reason{Rule: "search", Tally: s.Tally})
	}
	if n.state != open || n.turns == maxTurns || s.Exhausted() || n.Want == term.Zero {
		n.search = nil
	}
}

// evident reports whether signs alone show c, or show that the region is empty.
func (f *facts) evident(c term.Condition) (Reason, bool) {
	signs := func(t *term.Term) term.Signs {
		if t.Vars == 0 {
			return f.constantSigns(t)
		}
		return f.bare().Signs(t)
	}
	switch {
	case slices.ContainsFunc(f.given, func(c term.Condition) bool { return !signs(c.Term).Has(c.Want) }):
		return Reason{Rule: "empty"}, true
	case f.Signs(c.Term).Within(c.Want):
		return Reason{Rule: "intervals"}, true
	}
	return Reason{Rule: "algebra"}, c.Term.Vars == 0 && signs(c.Term).Within(c.Want)
}

// bare returns the facts of the box, without the side conditions.
func (f *facts) bare() *facts {
	return &facts{engine: f.engine, region: region{sides: f.sides}, ranges: f.ranges, surveyed: f.surveyed, signs: map[*term.Term]term.Signs{}}
}
