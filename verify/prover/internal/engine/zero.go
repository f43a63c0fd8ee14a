package engine

import (
	"math/big"
	"slices"

	"github.com/mebcheck/mebcheck/verify/prover/internal/algebra"
	"github.com/mebcheck/mebcheck/verify/prover/internal/search"
	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// aroundZero lists the rules that start from a point at which a term is 0. The point only guides them:
// each is sound for any point that is defined.
func (e *engine) aroundZero(g goal, left []search.Box, normal bool) []rule {
	const maxVars = 6
	if !oneSided(g.Want) {
		return nil
	}
	if origin := e.origin(g); origin != nil && normal {
		r := e.rays(g, origin)
		r.cost = 0
		return []rule{r}
	}
	var at point
	whole := slices.ContainsFunc(slices.Collect(g.vars().All()), func(i int) bool { return g.sides[i].Whole })
	if n := g.vars().Len(); n > 1 && n <= maxVars && !whole && !hasSum(g.Term) {
		at = e.zero(g, left)
	}
	rules := e.multipliers(g, at)
	if at != nil && normal && g.Term.Vars.Len() > 1 && !g.hasEquation() {
		rules = append(rules, e.rays(g, at))
	}
	return rules
}

// origin returns 0 for each variable whose range is a line or half of one, if the sign of the term stays the same
// when all of those are scaled. Otherwise it returns nil.
func (e *engine) origin(g goal) (at point) {
	p := e.pool
	at = make(point, len(g.sides))
	var vars term.Set
	for i := range g.Term.Vars.All() {
		if s := g.sides[i]; !s.Whole && s.Hi.Value == nil && (s.Lo.Value == nil || s.Lo.Value.Is(0)) {
			at[i], vars = p.Int(0), vars|term.Only(i)
		}
	}
	if vars.Len() < 2 || hasSum(g.Term) || g.hasEquation() {
		return nil
	}
	scaled, _ := e.cone(g, at, vars.Last(), true)
	f := e.facts(scaled.region)
	f.withAlgebra(scaled.Term, func() {
		_, factors := f.algebra.Normal(scaled.Term).Factors()
		if slices.ContainsFunc(factors, func(x algebra.Factor) bool { return x.Term().Vars.Has(vars.Last()) }) {
			at = nil
		}
	})
	return at
}

// moving returns the variables of a term for which a point has a value.
func (at point) moving(t *term.Term) (vars term.Set) {
	for i := range t.Vars.All() {
		if at[i] != nil {
			vars |= term.Only(i)
		}
	}
	return vars
}

// zero looks for a point of the closure of a region at which the term is 0: among the simplest points of the box,
// of its diagonal, and of some boxes that a search has left.
func (e *engine) zero(g goal, left []search.Box) point {
	p, vars := e.pool, slices.Collect(g.vars().All())
	closed := slices.Clone(g.sides)
	for _, i := range vars {
		closed[i].Lo.Open, closed[i].Hi.Open = false, false
	}
	simplest := func(box *search.Box) point {
		at := make(point, len(g.sides))
		for _, i := range vars {
			lo, hi := new(big.Float).SetInf(true), new(big.Float).SetInf(false)
			if box != nil {
				lo, hi = box.Sides[i].Lo, box.Sides[i].Hi
			}
			numbers, ok := e.inside(closed[i], lo, hi)
			if !ok {
				return nil
			}
			at[i] = p.Rat(numbers.fraction())
		}
		return at
	}
	values := []*term.Term{p.Int(1), p.Rat(big.NewRat(1, int64(len(vars)+1)))}
	for _, c := range g.given {
		for _, i := range vars {
			c.Term = p.Substitute(c.Term, i, p.Var(vars[0]))
		}
		for _, s := range e.facts(region{sides: g.sides}).solutions(term.Condition{Term: c.Term, Want: term.Zero}, vars[0]) {
			values = append(values, e.simplified(s.value))
		}
	}
	candidates := []point{simplest(nil)}
	for _, value := range values {
		candidates = append(candidates, slices.Repeat(point{value}, len(g.sides)))
	}
	candidates = append(candidates, simplest(&left[0]), simplest(&left[len(left)/2]), simplest(&left[len(left)-1]))
	conditions := slices.Concat([]term.Condition{{Term: g.Term, Want: term.Zero}}, g.given)
	for _, i := range vars {
		conditions = append(conditions, e.within(p.Var(i), closed[i])...)
	}
	for k, at := range candidates {
		if at != nil && !slices.ContainsFunc(candidates[:k], func(old point) bool { return slices.Equal(old, at) }) &&
			!slices.ContainsFunc(conditions, func(c term.Condition) bool { return !e.settles(c.Term, c.Want|term.Zero, at) }) {
			return at
		}
	}
	return nil
}

// multipliers subtracts a multiple of a side condition from the term. It tries 1, and Lagrange's multiplier
// at a zero of both, which makes that zero a stationary point.
func (e *engine) multipliers(g goal, at point) []rule {
	p := e.pool
	var rules []rule
	for _, c := range g.given {
		if c = e.upright(c); c.Want == term.NonZero || c.Term.Vars&g.Term.Vars == 0 {
			continue
		}
		add := func(cost int, factor *term.Term) {
			if taken := e.constantSigns(factor).Mul(c.Want); !taken.Has(term.Negative) {
				want := g.Want
				if taken == term.Positive {
					want = term.NonNegative
				}
				why := Reason{Rule: "multiplier", Part: c.Term, Value: factor}
				rules = append(rules, all(cost, why, g.goal(p.Sub(g.Term, p.Mul(factor, c.Term)), want)))
			}
		}
		add(4, p.Int(1))
		if at == nil || !e.settles(c.Term, term.Zero, at) {
			continue
		}
		for i := range c.Term.Vars.All() {
			own, other := p.Diff(g.Term, i), p.Diff(c.Term, i)
			if own != nil && other != nil && e.settles(p.Div(own, other), term.NonZero, at) {
				add(1, e.simplified(e.value(p.Div(own, other), at)))
				break
			}
		}
	}
	return rules
}

// rays covers the box with the point at, and with a cone for each variable and direction. In the cone where
// xᵢ is furthest from the point, xᵢ = atᵢ ± r and xⱼ = atⱼ + r·tⱼ, with r > 0 and |tⱼ| ≤ 1. An isolated zero
// then becomes a factor rᵏ, and a homogeneous term loses a variable.
func (e *engine) rays(g goal, at point) rule {
	p := e.pool
	why, centre := Reason{Rule: "rays"}, g
	for i := range at.moving(g.Term).All() {
		why.With = append(why.With, Binding{Index: i, Value: at[i]})
		centre.region = centre.assuming(e.within(p.Var(i), g.sides[i])...)
		centre = e.substitute(centre, i, at[i])
	}
	goals := []goal{centre}
	for i := range at.moving(g.Term).All() {
		for _, high := range []bool{false, true} {
			if cone, ok := e.cone(g, at, i, high); ok {
				goals = append(goals, cone)
			}
		}
	}
	return all(1, why, goals...)
}

// cone returns one of the cones of rays, unless it is empty. The variable index stands for r, and each other for its t.
func (e *engine) cone(g goal, at point, index int, high bool) (goal, bool) {
	p := e.pool
	isEnd := func(i int, high bool) bool {
		end := g.sides[i].end(high).Value
		return end != nil && e.constantSigns(p.Sub(end, at[i])) == term.Zero
	}
	if isEnd(index, high) {
		return g, false
	}
	direction := map[bool]*term.Term{false: p.Int(-1), true: p.Int(1)}
	h, r := g, p.Var(index)
	h.sides = slices.Clone(g.sides)
	h.sides[index] = Side{Lo: Bound{p.Int(0), true}}
	if end := g.sides[index].end(high); end.Value != nil {
		h.sides[index].Hi = Bound{p.Mul(direction[high], p.Sub(end.Value, at[index])), end.Open}
	}
	h = e.substitute(h, index, p.Add(at[index], p.Mul(direction[high], r)))
	for j := range (at.moving(g.Term) &^ term.Only(index)).All() {
		moved, old := p.Add(at[j], p.Mul(r, p.Var(j))), g.sides[j]
		for _, high := range []bool{false, true} {
			*h.sides[j].end(high) = Bound{Value: direction[high]}
			if isEnd(j, high) {
				*h.sides[j].end(high), *old.end(high) = Bound{p.Int(0), old.end(high).Open}, Bound{}
			}
		}
		h = e.substitute(h, j, moved)
		h.region = h.assuming(e.within(moved, old)...)
	}
	h.region = e.withoutEvident(h.region)
	return h, true
}
