package engine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// Bound is an end of a variable's range: a term without variables, or nil for none.
type Bound struct {
	Value *term.Term
	Open  bool
}

// Side is the range of a variable. The ends of a whole one are whole and closed.
type Side struct {
	Lo, Hi Bound
	Whole  bool
}

// end returns the low or the high end.
func (s *Side) end(high bool) *Bound {
	if high {
		return &s.Hi
	}
	return &s.Lo
}

// region is the points of a box at which some conditions are defined and hold. Its slices never change.
type region struct {
	sides []Side
	given []term.Condition
}

// goal says that a condition holds at each point of a region at which its term is defined.
type goal struct {
	term.Condition
	region
}

func (r region) goal(t *term.Term, want term.Signs) goal {
	return goal{term.Condition{Term: t, Want: want}, r}
}

func (r region) with(index int, side Side) region {
	r.sides = slices.Clone(r.sides)
	r.sides[index] = side
	return r
}

// variables returns all that r has a side for.
func (r region) variables() term.Set { return term.Only(len(r.sides)) - 1 }

// widened returns r with one more variable, whose index is len(r.sides).
func (r region) widened(side Side) region {
	r.sides = append(slices.Clip(r.sides), side)
	return r
}

func (r region) assuming(more ...term.Condition) region {
	r.given = slices.Concat(r.given, more)
	return r
}

// freeOf drops the side conditions that involve some variables.
func (r region) freeOf(vars term.Set) region {
	r.given = slices.DeleteFunc(slices.Clone(r.given), func(c term.Condition) bool { return c.Term.Vars&vars != 0 })
	return r
}

// reach adds to vars the variables that a chain of side conditions links to them.
func (r region) reach(vars term.Set) term.Set {
	for before := ^vars; before != vars; {
		before = vars
		for _, c := range r.given {
			if c.Term.Vars&vars != 0 {
				vars |= c.Term.Vars
			}
		}
	}
	return vars
}

// around drops the side conditions that have no link to some variables, but not those without variables.
func (r region) around(vars term.Set) region { return r.freeOf(^r.reach(vars)) }

func (g goal) vars() term.Set {
	vars := g.Term.Vars
	for _, c := range g.given {
		vars |= c.Term.Vars
	}
	return vars
}

// key is the same for two goals only if they say the same.
func (g goal) key() string {
	var key strings.Builder
	for _, c := range append([]term.Condition{g.Condition}, g.given...) {
		fmt.Fprintf(&key, "%d:%d ", c.Term.ID, c.Want)
	}
	for i := range g.vars().All() {
		s := g.sides[i]
		fmt.Fprintf(&key, "%p%t%p%t%t", s.Lo.Value, s.Lo.Open, s.Hi.Value, s.Hi.Open, s.Whole)
	}
	return key.String()
}

// length returns the signs that the length of a side may have.
func (e *engine) length(s Side) term.Signs {
	if s.Lo.Value == nil || s.Hi.Value == nil {
		return term.Positive
	}
	return e.constantSigns(e.pool.Sub(s.Hi.Value, s.Lo.Value))
}

// empty reports whether a side of r certainly has no point.
func (e *engine) empty(r region) bool {
	return slices.ContainsFunc(r.sides, func(s Side) bool { return !e.length(s).Has(beyond(s.Lo.Open || s.Hi.Open)) })
}

// upright turns c so that it allows Positive if it allows Negative.
func (e *engine) upright(c term.Condition) term.Condition {
	if c.Want.Has(term.Negative) && !c.Want.Has(term.Positive) {
		return term.Condition{Term: e.pool.Neg(c.Term), Want: c.Want.Neg()}
	}
	return c
}

// substitute puts a term in place of a variable, in the claim and in the side conditions.
func (e *engine) substitute(g goal, index int, value *term.Term) goal {
	g.Term, g.given = e.pool.Substitute(g.Term, index, value), e.substituteAll(g.given, index, value)
	return g
}

func (e *engine) substituteAll(conditions []term.Condition, index int, value *term.Term) []term.Condition {
	conditions = slices.Clone(conditions)
	for i, c := range conditions {
		conditions[i].Term = e.pool.Substitute(c.Term, index, value)
	}
	return conditions
}

// within returns the conditions that a value lies between the ends of a side.
func (e *engine) within(value *term.Term, s Side) []term.Condition {
	var conditions []term.Condition
	if s.Lo.Value != nil {
		conditions = append(conditions, term.Condition{Term: e.pool.Sub(value, s.Lo.Value), Want: beyond(s.Lo.Open)})
	}
	if s.Hi.Value != nil {
		conditions = append(conditions, term.Condition{Term: e.pool.Sub(s.Hi.Value, value), Want: beyond(s.Hi.Open)})
	}
	return conditions
}

// beyond returns the signs of a − b where a > b, if strict, and otherwise where a ≥ b.
func beyond(strict bool) term.Signs {
	if strict {
		return term.Positive
	}
	return term.NonNegative
}

// obligation returns the goal that o holds on r, and the variables that o speaks of.
//
// The indices of the sums around o become new variables. No sum binds those, so a rule
// may put them anywhere without their being captured.
func (e *engine) obligation(o term.Obligation, r region) (goal, term.Set) {
	if len(r.sides)+o.Indices.Len() > term.MaxVars {
		return r.goal(e.pool.Int(0), term.Positive), 0
	}
	own, old := goal{o.Condition, region{given: slices.Clone(o.Premises)}}, r.variables()
	for i := range o.Indices.All() {
		own = e.substitute(own, i, e.pool.Var(len(r.sides)))
		r = r.widened(Side{Whole: true})
	}
	// Only what bounds an index goes into the box, so that a counterexample gives the other variables too.
	var others []term.Condition
	for _, c := range own.given {
		if c = e.upright(c); c.Term.Vars&^old != 0 {
			r = r.assuming(c)
		} else {
			others = append(others, c)
		}
	}
	if o.Indices != 0 {
		r = e.tighten(r)
	}
	return goal{own.Condition, r.assuming(others...)}, own.vars()
}

// definedness returns goals that together say that t is defined on all of r.
func (e *engine) definedness(t *term.Term, r region) []goal {
	var goals []goal
	for _, o := range e.pool.Obligations(t) {
		g, _ := e.obligation(o, r)
		goals = append(goals, g)
	}
	return goals
}
