package engine

import (
	"slices"

	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// monotonicity moves a variable to an end of its range. If a term is defined on the segment from that end,
// with the end, and its derivative points away from zero inside, then the term is tightest at the end.
// The segment may leave the region, so the side conditions on the variable are dropped, and it is not whole.
func (e *engine) monotonicity(g goal) []rule {
	p := e.pool
	var rules []rule
	for i := range g.Term.Vars.All() {
		slope := p.Diff(g.Term, i)
		if slope == nil || g.Want == term.NonZero {
			continue
		}
		r, side := g.freeOf(term.Only(i)), g.sides[i]
		side.Whole = false
		inside := r.with(i, Side{Lo: Bound{side.Lo.Value, true}, Hi: Bound{side.Hi.Value, true}})
		for _, high := range []bool{false, true} {
			end, closed := *side.end(high), side
			if end.Value == nil {
				continue
			}
			closed.end(high).Open = false
			away := slope
			if high {
				away = p.Neg(slope)
			}
			face := p.Substitute(g.Term, i, end.Value)
			defined := slices.Concat(e.definedness(g.Term, r.with(i, closed)), e.definedness(slope, inside))
			why := Reason{Rule: "monotone", Variable: p.Var(i), Value: end.Value, Defined: len(defined)}
			add := func(atEnd, rising term.Signs) {
				rules = append(rules, all(1, why, slices.Concat(defined, []goal{r.goal(face, atEnd), inside.goal(away, rising)})...))
			}
			add(g.Want, g.Want|term.Zero)
			if g.Want == term.Positive && end.Open {
				add(term.NonNegative, term.Positive)
			}
		}
	}
	return rules
}

func substitution(index int, value *term.Term) Reason {
	return Reason{Rule: "substitute", With: []Binding{{Index: index, Value: value}}}
}

// inversions brings an unbounded end to 0, by putting 1/x for x.
func (e *engine) inversions(g goal) []rule {
	p := e.pool
	var rules []rule
	for i := range g.Term.Vars.All() {
		for _, high := range []bool{false, true} {
			side := g.sides[i]
			near, sign := *side.end(!high), term.Negative
			if high {
				sign = term.Positive
			}
			if side.end(high).Value != nil || near.Value == nil || e.constantSigns(near.Value) != sign {
				continue
			}
			var inverted Side
			*inverted.end(high), *inverted.end(!high) = Bound{p.Div(p.Int(1), near.Value), near.Open}, Bound{p.Int(0), true}
			h := e.substitute(g, i, p.Div(p.Int(1), p.Var(i)))
			h.region = h.with(i, inverted)
			rules = append(rules, all(2, substitution(i, p.Div(p.Int(1), p.Var(i))), h))
		}
	}
	return rules
}

// boundaries makes a side condition an end of the box. Where it says x ≥ b, it puts b + x for x, with x ≥ 0.
// If x has an upper end h too, it puts b + x·(h − b), with x from 0 to 1.
func (e *engine) boundaries(g goal) []rule {
	p := e.pool
	f := e.facts(g.region)
	var rules []rule
	for k, c := range slices.Backward(g.given) {
		for _, i := range slices.Backward(slices.Collect(c.Term.Vars.All())) {
			value, want, ok := f.solve(c, i)
			if !ok || want == term.NonZero || hasSum(value) {
				continue
			}
			x, old, high := p.Var(i), g.sides[i], want.Has(term.Negative)
			h := goal{g.Condition, region{g.sides, slices.Delete(slices.Clone(g.given), k, k+1)}}
			side, far := Side{Lo: Bound{p.Int(0), want.Strict()}}, *old.end(!high)
			var moved *term.Term
			switch {
			case want == term.Zero:
				moved = value
			case far.Value != nil && !old.Whole:
				// If the ends meet, which they can only if both are closed, any x will do.
				moved, side.Hi = p.Add(value, p.Mul(x, p.Sub(far.Value, value))), Bound{p.Int(1), far.Open}
				room := p.Sub(far.Value, value)
				if high {
					room = p.Neg(room)
				}
				h.region = h.assuming(term.Condition{Term: room, Want: beyond(want.Strict() || far.Open)})
				*old.end(!high) = Bound{}
			case high:
				moved = p.Sub(value, x)
			default:
				moved = p.Add(value, x)
			}
			if old.Whole && e.isWhole(value, g.region) {
				if side.Whole = true; side.Lo.Open {
					side.Lo = Bound{Value: p.Int(1)}
				}
			}
			h = e.substitute(h, i, moved)
			h.region = h.with(i, side).assuming(e.within(moved, old)...)
			h.region = e.tighten(e.withoutEvident(h.region))
			rules = append(rules, all(2, substitution(i, moved), h))
		}
	}
	return rules
}

// withoutEvident drops the side conditions that hold on the whole box.
func (e *engine) withoutEvident(r region) region {
	f := e.facts(region{sides: r.sides})
	r.given = slices.DeleteFunc(slices.Clone(r.given), func(c term.Condition) bool { return f.Signs(c.Term).Within(c.Want) })
	return r
}

// inductions proves a goal at the least value of a whole variable, and shows that no step to the next harms it.
func (e *engine) inductions(g goal) []rule {
	p := e.pool
	var rules []rule
	for i := range g.Term.Vars.All() {
		side := g.sides[i]
		if !side.Whole || side.Lo.Value == nil || g.Want == term.NonZero {
			continue
		}
		r, steps := g.freeOf(term.Only(i)), side
		if side.Hi.Value != nil {
			steps.Hi.Value = p.Sub(side.Hi.Value, p.Int(1))
		}
		next := p.Substitute(g.Term, i, p.Add(p.Var(i), p.Int(1)))
		defined := e.definedness(g.Term, r)
		why := Reason{Rule: "induction", Variable: p.Var(i), Value: p.Int(1), Defined: len(defined)}
		rules = append(rules, all(3, why, append(defined,
			r.goal(p.Substitute(g.Term, i, side.Lo.Value), g.Want),
			r.with(i, steps).goal(p.Sub(next, g.Term), g.Want|term.Zero))...))
	}
	return rules
}
