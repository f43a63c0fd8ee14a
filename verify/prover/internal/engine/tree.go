package engine

import (
	"slices"

	"github.com/mebcheck/mebcheck/verify/prover/internal/search"
	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

const (
	maxDepth = 24        // the total cost of the rules along a branch
	maxTerms = 2_000_000 // terms in the pool, after which no rule is tried
	hullBits = 20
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
	state    state
	proof    *Proof
	rest     goal         // what a short search has left of the goal, and the rules speak of
	tally    search.Tally // of that search
	rules    []rule
	children [][]*node // of each rule, as far as they have been looked at
	tried    int       // it could not be proved within a cost below this
}

// tree searches for a proof by rules, deepening step by step.
type tree struct {
	*engine
	nodes    map[string]*node
	numerics int   // boxes for the search that each node gets
	prec     uint  // and its precision
	until    int64 // the work at which to stop
}

// spent reports whether the tree must stop.
func (t *tree) spent() bool { return t.work > t.until || t.pool.Len() > maxTerms || t.stopped() }

// prove returns a proof of g, or nil.
func (t *tree) prove(g goal) *Proof {
	root := t.node(g, false)
	for depth := 0; depth <= maxDepth && root.state == open && !t.spent(); depth++ {
		t.descend(root, depth)
	}
	return root.proof
}

func (t *tree) descend(n *node, depth int) bool {
	if n.state != open || depth < n.tried {
		return n.state == proved
	}
	n.tried = depth + 1
	alive := false
	for i, r := range n.rules {
		if r.cost > depth || t.spent() {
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
		if len(n.children[i]) == len(r.goals) &&
			!slices.ContainsFunc(n.children[i], func(child *node) bool { return !t.descend(child, depth-r.cost) }) {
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
		n = &node{goal: g, rest: g}
		t.nodes[key] = n
		t.work += nodeCost
		t.analyse(n, normal)
		n.children = make([][]*node, len(n.rules))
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
	budget := t.numerics * n.vars().Len()
	if n.Want == term.Zero || hasSum(n.Term) {
		budget = min(budget, 16)
	}
	t.run(s, budget, max(1, t.until-t.work), func(lead search.Lead) search.Ruling {
		if t.clears(n.goal, lead) {
			return search.Holds
		}
		if lead.Fails || lead.Point && t.refutes(n.goal, t.centre(n.goal, lead.Box)) {
			n.state = hopeless
			return search.Stop
		}
		return search.Unknown
	})
	left := s.Left()
	if n.tally = s.Tally; len(left) == 0 {
		n.state, n.proof = proved, n.by(Reason{Rule: "search", Tally: s.Tally})
	}
	if n.state != open {
		return
	}
	g := t.hull(n.goal, left, hullBits)
	if smaller := t.tidy(g); smaller.vars() != g.vars() {
		n.rules = []rule{all(0, Reason{Rule: "narrow", Tally: s.Tally}, smaller)}
		return
	}
	n.rest, n.rules = g, t.rules(g, left, normal)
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
