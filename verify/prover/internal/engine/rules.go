package engine

import (
	"slices"

	"github.com/mebcheck/mebcheck/verify/prover/internal/algebra"
	"github.com/mebcheck/mebcheck/verify/prover/internal/search"
	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// rules lists the ways to prove g, an upright goal of which a search has left some boxes, apart from the algebraic ones.
// Costs only order the search: cheap rules are tried to a greater depth.
func (f *facts) rules(g goal, left []search.Box, normal bool) []rule {
	rules := slices.Concat(
		f.logarithms(g), f.equations(g), f.boundaries(g), f.monotonicity(g), f.concavity(g), f.contacts(g), f.cases(g), f.cuts(g, left),
		f.inversions(g), f.inductions(g), f.citations(g), f.aroundZero(g, left, normal), f.circles(g))
	for i := range rules {
		if !normal {
			rules[i].cost++
		}
		rules[i].normal = normal && rules[i].why.Rule == "cut" && !slices.ContainsFunc(g.Term.Parts(), hingesOnSigns)
	}
	return rules
}

// hingesOnSigns reports whether the normal form of an operation may be simpler on a part of a region.
func hingesOnSigns(t *term.Term) bool {
	if t.Op == term.Pow {
		_, whole := t.B.Integer()
		return !whole
	}
	return t.Vars != 0 && !slices.Contains([]term.Op{term.Var, term.Add, term.Mul, term.Exp}, t.Op) && !isWave(t)
}

func all(cost int, why Reason, goals ...goal) rule { return rule{cost: cost, why: why, goals: goals} }

// algebraic lists the rules that come from g's normal form, and reports whether g has that form already.
// A rule without goals is a proof.
func (f *facts) algebraic(g goal, normal bool) ([]rule, bool) {
	form := f.algebra.Normal(g.Term)
	if form.Signs().Within(g.Want) {
		return []rule{all(0, Reason{Rule: "algebra", Value: form.Term()})}, true
	}
	sign, factors := form.Factors()
	want := g.Want.Mul(sign)
	if len(factors) == 0 || sign == term.Zero {
		return f.contradictions(g), true
	}
	if len(factors) > 1 || factors[0].Even {
		return f.factorwise(g, want, factors, Reason{Rule: "factors", Value: form.Term()}), false
	}
	only := factors[0].Form
	if t := only.Term(); !normal && t != g.Term {
		return []rule{{0, Reason{Rule: "factors", Value: form.Term()}, []goal{g.goal(t, want)}, true}}, false
	}
	if !oneSided(want) {
		return nil, true
	}
	if want.Has(term.Negative) {
		only, want = only.Neg(), want.Neg()
	}
	return slices.Concat(f.quadratics(g.region, only, want), f.squarings(g.region, only, want)), true
}

// factorwise lists the ways to show that a product has the signs want, from the signs of its factors.
func (e *engine) factorwise(g goal, want term.Signs, factors []algebra.Factor, why Reason) []rule {
	const maxUnknown = 4
	var rules []rule
	var shared []goal // that a factor is not zero
	var unknown []*term.Term
	product := e.pool.Int(1)
	for _, x := range factors {
		switch t := x.Term(); {
		case want == term.Zero:
			rules = append(rules, rule{1, why, []goal{g.goal(t, want)}, true})
		case want != term.NonZero && !x.Even && !x.Signs().Within(term.NonNegative):
			unknown, product = append(unknown, t), e.pool.Mul(product, t)
		case !want.Has(term.Zero):
			shared = append(shared, g.goal(t, term.NonZero))
		}
	}
	if want == term.Zero {
		return rules
	}
	if product != g.Term {
		rules = append(rules, rule{1, why, append(slices.Clone(shared), g.goal(product, want)), true})
	}
	if len(unknown) < 2 || len(unknown) > maxUnknown {
		return rules
	}
	// Choose a sign for each factor but the last, whose sign is then forced.
	for choice := range 1 << (len(unknown) - 1) {
		goals, last := slices.Clone(shared), want
		for i, t := range unknown[1:] {
			signs := beyond(want.Strict())
			if choice>>i&1 == 1 {
				signs, last = signs.Neg(), last.Neg()
			}
			goals = append(goals, g.goal(t, signs))
		}
		rules = append(rules, rule{1, why, append(goals, g.goal(unknown[0], last)), true})
	}
	return rules
}

// quadratics completes the square: 4a·(az² + bz + c) = (2az + b)² + 4ac − b².
func (e *engine) quadratics(r region, form algebra.Form, want term.Signs) []rule {
	p := e.pool
	var rules []rule
	for _, q := range form.Quadratics() {
		c, b, a, why := q[0], q[1], q[2], Reason{Rule: "square", Part: q[3]}
		slack := r.goal(p.Sub(p.Mul(p.Int(4), p.Mul(a, c)), p.Mul(b, b)), want)
		cost := 2
		if e.vanishes(slack.Term, r) {
			cost = 0 // It is a perfect square.
		}
		// If a = 0, then b = 0 and c is left.
		rules = append(rules, all(cost, why, r.goal(a, term.Positive), slack), all(cost, why, r.goal(a, want), r.goal(c, want), slack))
	}
	return rules
}

// squarings removes square roots: u + v has the sign of u² − v² where u ≥ 0, if that is not negative.
func (e *engine) squarings(r region, form algebra.Form, want term.Signs) []rule {
	p := e.pool
	summands := form.Summands()
	if !slices.ContainsFunc(summands, algebra.Form.HasRoot) {
		return nil
	}
	var rules []rule
	for _, first := range []func(algebra.Form) bool{
		algebra.Form.HasRoot,
		func(s algebra.Form) bool { return !s.HasRoot() },
		func(s algebra.Form) bool { return s.Signs().Within(term.NonNegative) },
	} {
		u, v := p.Int(0), p.Int(0)
		for _, s := range summands {
			if first(s) {
				u = p.Add(u, s.Term())
			} else {
				v = p.Add(v, s.Term())
			}
		}
		if !u.Is(0) && !v.Is(0) {
			rules = append(rules, all(2, Reason{Rule: "squaring", Part: u, Value: v}, r.goal(u, term.NonNegative), r.goal(p.Sub(p.Mul(u, u), p.Mul(v, v)), want)))
		}
	}
	return rules
}

// logarithms compares two positive sides by their logarithms, if there is a variable in an exponent or a factorial.
func (f *facts) logarithms(g goal) []rule {
	p := f.pool
	exponential := func(t *term.Term) bool {
		return slices.ContainsFunc(t.Parts(), func(t *term.Term) bool {
			return t.Vars != 0 && (t.Op == term.Exp || t.Op == term.Pow && t.B.Vars != 0 || counts(t))
		})
	}
	if !exponential(g.Term) {
		return nil
	}
	// The sides are those that the term is written with, or else its summands with and without an exponential.
	var with, without []*term.Term
	for _, s := range f.summands(g.Term, 4) {
		if exponential(s) {
			with = append(with, s)
		} else {
			without = append(without, s)
		}
	}
	for _, sides := range [][]*term.Term{f.summands(g.Term, 1), {p.Total(with), p.Total(without)}} {
		if len(sides) == 2 && f.Signs(sides[0]).Strict() && f.Signs(sides[0]) == f.Signs(sides[1]).Neg() {
			if f.Signs(sides[0]) == term.Negative {
				slices.Reverse(sides)
			}
			return []rule{all(1, Reason{Rule: "logarithms"}, g.goal(p.Sub(p.Ln(sides[0]), p.Ln(p.Neg(sides[1]))), g.Want))}
		}
	}
	return nil
}

// summands returns terms that add up to t, by opening its additions down to a depth.
func (e *engine) summands(t *term.Term, depth int) (list []*term.Term) {
	switch {
	case t.Op == term.Add && depth > 0:
		return append(e.summands(t.A, depth-1), e.summands(t.B, depth-1)...)
	case t.Op == term.Mul && t.A.Is(-1):
		for _, s := range e.summands(t.B, depth) {
			list = append(list, e.pool.Neg(s))
		}
		return list
	}
	return []*term.Term{t}
}

// contradictions shows that a region is empty: one side condition fails wherever the others hold.
func (e *engine) contradictions(g goal) []rule {
	var rules []rule
	for i, c := range slices.Backward(g.given) {
		rest := region{g.sides, slices.Delete(slices.Clone(g.given), i, i+1)}
		if c.Term.Vars != 0 {
			rules = append(rules, all(1, Reason{Rule: "contradiction"}, rest.goal(c.Term, term.AnySign&^c.Want)))
		}
	}
	return rules
}
