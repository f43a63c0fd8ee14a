package engine

import (
	"math"
	"slices"

	"github.com/mebcheck/mebcheck/verify/prover/internal/search"
	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// solve rewrites a condition that is linear in a variable as: the variable minus value has the signs want.
func (f *facts) solve(c term.Condition, index int) (value *term.Term, want term.Signs, ok bool) {
	p := f.pool
	slope := p.Diff(c.Term, index)
	if slope == nil || slope.Vars.Has(index) || !f.Signs(slope).Strict() || !f.defined(slope) {
		return nil, 0, false
	}
	return p.Neg(p.Div(p.Substitute(c.Term, index, p.Int(0)), slope)), c.Want.Mul(f.Signs(slope)), true
}

// defined reports whether t is evidently defined on the whole region.
func (f *facts) defined(t *term.Term) bool {
	if t.Vars == 0 {
		return f.constantDefined(t)
	}
	return !slices.ContainsFunc(f.pool.Obligations(t), func(o term.Obligation) bool {
		return o.Indices != 0 || !f.Signs(o.Term).Within(o.Want)
	})
}

func oneSided(s term.Signs) bool { return s.Has(term.Positive) != s.Has(term.Negative) }

// cut returns s without the values beyond a bound, and false if it cannot tell whether any are.
func (e *engine) cut(s Side, b Bound, high bool) (Side, bool) {
	p := e.pool
	if s.Whole {
		// The greatest whole number up to v is ⌊v⌋, and the greatest below v is ⌈v⌉ − 1.
		mirror := func(t *term.Term) *term.Term {
			if high {
				return t
			}
			return p.Neg(t)
		}
		v := mirror(b.Value)
		greatest := p.Floor(v)
		if b.Open {
			greatest = p.Sub(p.Int(-1), p.Floor(p.Neg(v)))
		}
		b = Bound{Value: mirror(greatest)}
	}
	b.Value = e.simplified(b.Value)
	old := s.end(high)
	if old.Value == nil {
		*old = b
		return s, true
	}
	gain := e.constantSigns(p.Sub(b.Value, old.Value))
	if high {
		gain = gain.Neg()
	}
	switch gain {
	case term.Positive:
		*old = b
	case term.Zero:
		old.Open = old.Open || b.Open
	}
	return s, known(gain)
}

// tighten returns the same points in a box that its side conditions have narrowed.
func (e *engine) tighten(r region) region {
	r = e.absorb(r)
	for _, c := range slices.Concat(r.given, r.given) {
		for index := range c.Term.Vars.All() {
			r = e.contract(r, c, index)
		}
	}
	return r
}

// absorb turns each side condition that only bounds one variable by a constant into an end of the box.
func (e *engine) absorb(r region) region {
	var kept []term.Condition
	for _, c := range r.given {
		absorbed := c.Term.Vars == 0 && e.constantSigns(c.Term).Within(c.Want) && e.constantDefined(c.Term)
		if c.Term.Vars.Len() == 1 && oneSided(c.Want) {
			f, index := e.facts(region{sides: r.sides}), c.Term.Vars.Last()
			if value, want, ok := f.solve(c, index); ok && f.defined(c.Term) {
				var side Side
				side, absorbed = e.cut(r.sides[index], Bound{value, want.Strict()}, want.Has(term.Negative))
				r = r.with(index, side)
			}
		}
		if !absorbed {
			kept = append(kept, c)
		}
	}
	r.given = kept
	return r
}

// contract gives a variable an end where it has none, if a side condition that is defined everywhere implies one.
func (e *engine) contract(r region, c term.Condition, index int) region {
	const maxExponent = 1000
	f := e.facts(region{sides: r.sides})
	value, want, ok := f.solve(c, index)
	high := want.Has(term.Negative)
	if !ok || !oneSided(want) || r.sides[index].end(high).Value != nil || !f.defined(c.Term) {
		return r
	}
	x, _ := search.Enclose(e.ctx, value, f.ranges, search.FloatPrec)
	end := x.Lo()
	if high {
		end = x.Hi()
	}
	if end.IsInf() || end.MantExp(nil) > maxExponent {
		return r
	}
	bound := e.literal(end)
	side, _ := e.cut(r.sides[index], Bound{bound, want.Strict() || f.Signs(e.pool.Sub(value, bound)).Strict()}, high)
	return r.with(index, side)
}

// equation finds a variable that the region fixes as a term in the others, and the region without it.
// The term has no sum, which could land inside another of the same index.
func (e *engine) equation(r region) (Binding, region, bool) {
	p := e.pool
	bind := func(index int, value *term.Term, given []term.Condition) (Binding, region, bool) {
		side := r.sides[index]
		given = slices.Concat(e.substituteAll(given, index, value), e.within(value, side))
		if side.Whole {
			given = append(given, p.Whole(value))
		}
		return Binding{Index: index, Value: value}, region{r.with(index, Side{}).sides, given}, true
	}
	for index, s := range r.sides {
		if e.length(s).Within(term.NonPositive) && !hasSum(s.Lo.Value) {
			return bind(index, s.Lo.Value, r.given)
		}
	}
	f := e.facts(region{sides: r.sides})
	for _, whole := range []bool{false, true} {
		for i, c := range r.given {
			for _, index := range slices.Backward(slices.Collect(c.Term.Vars.All())) {
				if c.Want != term.Zero || r.sides[index].Whole != whole {
					continue
				}
				if value, _, ok := f.solve(c, index); ok && !hasSum(value) {
					given := slices.Clone(r.given)
					given[i].Term = p.Mul(p.Int(0), c.Term) // True now, but it must still be defined.
					return bind(index, value, given)
				}
			}
		}
	}
	// Of the variables that are a root, take the one whose range says the least.
	var best Binding
	var smaller region
	least := math.MaxInt
	for i, c := range r.given {
		for index := range c.Term.Vars.All() {
			if roots := f.solutions(c, index); len(roots) == 1 && !r.sides[index].Whole && f.defined(c.Term) {
				// What the root needs comes first, since the earlier conditions may use the variable.
				b, rest, _ := bind(index, roots[0].value, slices.Concat(roots[0].needs, r.given[:i], r.given[i+1:]))
				if n := len(e.withoutEvident(rest).given); n <= least {
					best, smaller, least = b, rest, n
				}
			}
		}
	}
	return best, smaller, best.Value != nil
}

func hasSum(t *term.Term) bool {
	return slices.ContainsFunc(t.Parts(), func(part *term.Term) bool { return part.Body != nil })
}

// prepare turns a task's conditions into a box and the side conditions that remain.
// It returns the variables that equations have fixed, in the order in which they were removed.
func (e *engine) prepare(r region) (region, []Binding) {
	var bindings []Binding
	for e.ctx.Err() == nil {
		if r = e.tighten(r); e.empty(r) {
			break
		}
		b, smaller, ok := e.equation(r)
		if !ok {
			break
		}
		r, bindings = smaller, append(bindings, b)
	}
	r.given = slices.Clone(r.given)
	for i, c := range r.given {
		r.given[i] = e.upright(c)
		// A whole number above 0 is at least 1.
		if c = r.given[i]; c.Want == term.Positive && e.isWhole(c.Term, r) {
			r.given[i] = term.Condition{Term: e.pool.Add(c.Term, e.pool.Int(-1)), Want: term.NonNegative}
		}
	}
	return r, bindings
}

func (e *engine) isWhole(t *term.Term, r region) (whole bool) {
	f := e.facts(region{sides: r.sides})
	f.withAlgebra(t, func() { whole = f.algebra.Normal(e.pool.Whole(t).Term).Signs() == term.Zero })
	return whole
}
