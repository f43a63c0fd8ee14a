package engine

import (
	"math/big"
	"slices"

	"github.com/mebcheck/mebcheck/verify/prover/internal/search"
	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// cases removes the innermost kink, floor, or power of 0 or −1 from a term, and tells the two signs of a term apart.
func (f *facts) cases(g goal) []rule {
	p := f.pool
	var rules []rule
	if g.Want == term.NonZero {
		why := Reason{Rule: "sign"}
		rules = append(rules, all(0, why, g.goal(g.Term, term.Positive)), all(0, why, g.goal(g.Term, term.Negative)))
	}
	for _, part := range g.Term.Parts() {
		put := func(value *term.Term, r region) goal { return r.goal(p.Replace(g.Term, part, value), g.Want) }
		where := func(t *term.Term, want term.Signs) region {
			return f.tighten(g.assuming(f.upright(term.Condition{Term: t, Want: want})))
		}
		switch {
		case part.Vars == 0:
		case part.Op == term.Abs:
			why := Reason{Rule: "cases", Part: part, Value: part.A}
			return append(rules, all(1, why, put(part.A, where(part.A, term.NonNegative)), put(p.Neg(part.A), where(part.A, term.Negative))))
		case part.Op == term.Min:
			excess := p.Sub(part.A, part.B)
			why := Reason{Rule: "cases", Part: part, Value: excess}
			return append(rules, all(1, why, put(part.B, where(excess, term.NonNegative)), put(part.A, where(excess, term.Negative))))
		case part.Op == term.Pow && part.A.Is(-1):
			return append(rules, all(1, Reason{Rule: "parity", Part: part}, put(p.Int(1), g.region), put(p.Int(-1), g.region)))
		case part.Op == term.Pow && part.B.Vars != 0 && f.Signs(part.A) == term.NonNegative:
			// Where the base is 0, the power is defined only for an exponent that is positive or 0.
			zero := func(want term.Signs) region {
				return f.tighten(where(part.A, term.NonPositive).assuming(f.upright(term.Condition{Term: part.B, Want: want})))
			}
			rules = append(rules, all(1, Reason{Rule: "base", Part: part, Value: part.A},
				goal{g.Condition, where(part.A, term.Positive)}, put(p.Int(0), zero(term.Positive)), put(p.Int(1), zero(term.NonPositive))))
		case part.Op == term.Floor && len(g.sides) < term.MaxVars:
			// ⌊u⌋ is u − θ, for some θ with 0 ≤ θ < 1.
			theta := p.Var(len(g.sides))
			r := g.widened(Side{Lo: Bound{Value: p.Int(0)}, Hi: Bound{p.Int(1), true}})
			return append(rules, all(1, Reason{Rule: "floor", Part: part, Variable: theta}, put(p.Sub(part.A, theta), r)))
		}
	}
	return rules
}

func isWave(t *term.Term) bool {
	return t.Op == term.Call && t.Vars != 0 && (t.Function == term.Sin || t.Function == term.Cos)
}

// circles forgets all of a sine and a cosine of one angle but that their squares add up to 1.
func (e *engine) circles(g goal) []rule {
	p, parts := e.pool, g.Term.Parts()
	k := slices.IndexFunc(parts, isWave)
	if k < 0 || len(g.sides)+2 > term.MaxVars {
		return nil
	}
	angle, sin, cos := parts[k].A, p.Var(len(g.sides)), p.Var(len(g.sides)+1)
	t, side := p.Replace(p.Replace(g.Term, p.Call(term.Sin, angle), sin), p.Call(term.Cos, angle), cos), Side{Lo: Bound{Value: p.Int(-1)}, Hi: Bound{Value: p.Int(1)}}
	r := g.widened(side).widened(side)
	if t.Vars&angle.Vars != 0 {
		return nil // The angle matters elsewhere too.
	}
	if (sin.Vars|cos.Vars)&^t.Vars == 0 {
		r = r.assuming(term.Condition{Term: p.Sub(p.Add(p.Mul(sin, sin), p.Mul(cos, cos)), p.Int(1)), Want: term.Zero})
	}
	return []rule{all(2, Reason{Rule: "circle", Part: angle, Variable: sin, Value: cos}, r.goal(t, g.Want))}
}

// cuts divides the region: between the places that a search could not settle, at a simple number or
// a constant of the term that lies in one, and along a diagonal on which the term is zero.
func (e *engine) cuts(g goal, left []search.Box) []rule {
	p := e.pool
	var rules []rule
	for i := range g.Term.Vars.All() {
		cutAt := func(cost int, at *term.Term) {
			lower, ok := e.cut(g.sides[i], Bound{Value: at}, true)
			upper, ok2 := e.cut(g.sides[i], Bound{at, g.sides[i].Whole}, false)
			if ok && ok2 && lower != g.sides[i] && upper != g.sides[i] {
				why := Reason{Rule: "cut", Variable: p.Var(i), Value: at}
				rules = append(rules, all(cost, why, goal{g.Condition, g.with(i, lower)}, goal{g.Condition, g.with(i, upper)}))
			}
		}
		if at := e.divide(left, i); at != nil && !g.sides[i].Whole {
			cutAt(1, at)
			continue
		}
		if at := e.landmark(g.sides[i], p.Int(1)); at != nil {
			cutAt(2, at)
		}
		if at := e.rim(g, i); at != nil {
			cutAt(1, at)
		}
		if slices.ContainsFunc(g.Term.Parts(), isWave) {
			if at := e.landmark(g.sides[i], p.Pi()); at != nil && !at.Is(0) {
				cutAt(2, at)
			}
		}
		for _, part := range g.Term.Parts() {
			if part.Vars == 0 && part.Op != term.Const && len(rules) < 8 && e.constantDefined(part) {
				cutAt(3, part)
			}
		}
		for j := range (g.Term.Vars & (term.Only(i) - 1)).All() {
			if g.freeOf(term.Only(i)|term.Only(j)).sameGiven(g.region) && e.vanishes(p.Substitute(g.Term, i, p.Var(j)), g.region) {
				excess := p.Sub(p.Var(i), p.Var(j))
				rules = append(rules, all(1, Reason{Rule: "order", Variable: p.Var(i), Value: p.Var(j)},
					goal{g.Condition, g.assuming(term.Condition{Term: excess, Want: term.NonNegative})},
					goal{g.Condition, g.assuming(term.Condition{Term: p.Neg(excess), Want: term.Positive})}))
			}
		}
	}
	return rules
}

// rim returns a number near a face on which a term of several variables is 0, or nil. Calculus may do
// between the two, and a search beyond.
func (e *engine) rim(g goal, index int) *term.Term {
	p, s := e.pool, g.sides[index]
	if g.Term.Vars.Len() < 2 || s.Whole || s.Lo.Value == nil || s.Hi.Value == nil {
		return nil
	}
	for _, high := range []bool{false, true} {
		if end := s.end(high).Value; e.vanishes(p.Substitute(g.Term, index, end), g.freeOf(term.Only(index))) {
			return p.Add(end, p.Div(p.Sub(s.end(!high).Value, end), p.Int(32)))
		}
	}
	return nil
}

func (r region) sameGiven(s region) bool { return len(r.given) == len(s.given) }

func (e *engine) vanishes(t *term.Term, r region) (zero bool) {
	f := e.facts(r)
	f.withAlgebra(t, func() { zero = f.algebra.Normal(t).Signs() == term.Zero })
	return zero
}

// landmark returns a multiple of a positive unit inside a side that is too simple to be there by chance, or nil.
func (e *engine) landmark(s Side, unit *term.Term) *term.Term {
	for _, end := range []*Bound{&s.Lo, &s.Hi} {
		if end.Value != nil {
			end.Value = e.simplified(e.pool.Div(end.Value, unit))
		}
	}
	g, ok := e.inside(s, new(big.Float).SetInf(true), new(big.Float).SetInf(false))
	if g.loOpen, g.hiOpen = true, true; !ok || g.empty() {
		return nil
	}
	width := new(big.Rat).Sub(g.hi, g.lo)
	for _, r := range []*big.Rat{g.fraction(), g.decimal()} {
		// A gap of width w holds a fraction of denominator about 1/√w, and a decimal of about 1/w.
		chance := new(big.Rat).Mul(width, new(big.Rat).SetInt(r.Denom()))
		if _, isDecimal := r.FloatPrec(); !isDecimal {
			chance.Mul(chance, new(big.Rat).SetInt(r.Denom()))
		}
		if term.Bits(r) <= 3 || chance.Cmp(big.NewRat(1, 10)) < 0 {
			return e.pool.Mul(e.pool.Rat(r), unit)
		}
	}
	return nil
}
