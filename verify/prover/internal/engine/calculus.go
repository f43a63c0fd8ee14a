package engine

import (
	"math/big"
	"slices"

	"github.com/mebcheck/mebcheck/verify/prover/internal/search"
	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// persisting returns the box of the region, with the side conditions that stay true when a variable moves towards
// an end: those without it, and those that are linear in it and gain by the move.
func (f *facts) persisting(index int, high bool) region {
	p := f.pool
	return region{f.sides, slices.DeleteFunc(slices.Clone(f.given), func(c term.Condition) bool {
		if !c.Term.Vars.Has(index) {
			return false
		}
		line := p.Coefficients(c.Term, index)
		if len(line) != 2 || !oneSided(c.Want) {
			return true
		}
		gain := f.bare().Signs(line[1])
		if high != c.Want.Has(term.Positive) {
			gain = gain.Neg()
		}
		return gain.Has(term.Negative)
	})}
}

// monotonicity moves a variable to an end of its range. If a term is defined on the segment from that end,
// with the end, and its derivative points away from zero inside, then the term is tightest at the end.
// The segment may leave the region, so only the side conditions that persist are kept, and the variable is not whole.
func (f *facts) monotonicity(g goal) []rule {
	p := f.pool
	var rules []rule
	for i := range g.Term.Vars.All() {
		slope := p.Diff(g.Term, i)
		if slope == nil || g.Want == term.NonZero {
			continue
		}
		side := g.sides[i]
		side.Whole = false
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
			r := f.persisting(i, high)
			inside := r.with(i, Side{Lo: Bound{side.Lo.Value, true}, Hi: Bound{side.Hi.Value, true}})
			defined := slices.Concat(f.definedness(g.Term, r.with(i, closed)), f.definedness(slope, inside))
			why := Reason{Rule: "monotone", Variable: p.Var(i), Value: end.Value, Defined: len(defined)}
			add := func(atEnd, rising term.Signs) {
				face := f.substitute(r.goal(g.Term, atEnd), i, end.Value)
				face.region = f.absorb(face.region)
				rules = append(rules, all(1, why, slices.Concat(defined, []goal{face, inside.goal(away, rising)})...))
			}
			add(g.Want, g.Want|term.Zero)
			if g.Want == term.Positive && end.Open {
				add(term.NonNegative, term.Positive)
			}
		}
	}
	return rules
}

// concavity moves one of several variables to both its ends: a term that is concave in it is least at one of them.
func (e *engine) concavity(g goal) []rule {
	if g.Term.Vars.Len() < 2 || !oneSided(g.Want) {
		return nil
	}
	p := e.pool
	var rules []rule
	for i := range g.Term.Vars.All() {
		lo, hi, slope := g.sides[i].Lo.Value, g.sides[i].Hi.Value, p.Diff(g.Term, i)
		if lo == nil || hi == nil || slope == nil || p.Diff(slope, i) == nil {
			continue
		}
		r, bend := g.freeOf(term.Only(i)), p.Diff(slope, i)
		inside := r.with(i, Side{Lo: Bound{lo, true}, Hi: Bound{hi, true}})
		defined := slices.Concat(
			e.definedness(g.Term, r.with(i, Side{Lo: Bound{Value: lo}, Hi: Bound{Value: hi}})), e.definedness(slope, inside), e.definedness(bend, inside))
		rules = append(rules, all(2, Reason{Rule: "concave", Variable: p.Var(i), Defined: len(defined)}, append(defined,
			inside.goal(p.Neg(bend), term.NonNegative), r.goal(p.Substitute(g.Term, i, lo), g.Want), r.goal(p.Substitute(g.Term, i, hi), g.Want))...))
	}
	return rules
}

// contacts uses Taylor's theorem at an end where a term in one variable has a zero of a higher order.
// That settles a stretch next to the end, and leaves the rest.
func (e *engine) contacts(g goal) []rule {
	if g.Term.Vars.Len() != 1 || !oneSided(g.Want) {
		return nil
	}
	p, i := e.pool, g.Term.Vars.Last()
	var rules []rule
	for _, high := range []bool{false, true} {
		end := *g.sides[i].end(high)
		if end.Value == nil || g.Want == term.Positive && !end.Open {
			continue
		}
		order, reach, work := search.Contact(e.ctx, g.Term, e.ranges(g.sides, g.Term.Vars), high)
		if e.work += work; order == 0 {
			continue
		}
		exact, to := search.Coefficients(p, g.Term, end.Value, max(2, order)), e.literal(big.NewFloat(reach))
		if len(exact) < order || slices.ContainsFunc(exact[:order], func(c *term.Term) bool { return !e.vanishes(c, region{}) }) {
			continue
		}
		if rest, ok := e.cut(g.sides[i], Bound{Value: to}, high); ok {
			why := Reason{Rule: "taylor", Variable: p.Var(i), Value: end.Value, Part: to, Order: order}
			rules = append(rules, all(min(order, 2), why, goal{g.Condition, g.with(i, rest)}))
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
