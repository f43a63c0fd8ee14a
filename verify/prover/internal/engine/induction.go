package engine

import (
	"slices"

	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// counts reports whether t is a factorial, a binomial or a product.
func counts(t *term.Term) bool {
	return t.Op == term.Binomial || t.Op == term.Prod || t.Op == term.Call && t.Function == term.Factorial
}

// inductions proves a goal T ≥ 0 at the least value of a whole variable, and shows T(n + 1) ≥ λ·T(n) with λ ≥ 0.
// It tries λ = 1, and each λ that cancels a power, a factorial or a product.
func (f *facts) inductions(g goal) []rule {
	const maxFactors = 4
	p := f.pool
	var rules []rule
	for i := range g.Term.Vars.All() {
		side := g.sides[i]
		if !side.Whole || side.Lo.Value == nil || g.Want == term.NonZero {
			continue
		}
		r, successor := f.persisting(i, false), p.Add(p.Var(i), p.Int(1))
		base, next := f.substitute(r.goal(g.Term, g.Want), i, side.Lo.Value), f.substitute(r.goal(g.Term, g.Want), i, successor)
		if side.Hi.Value != nil {
			side.Hi.Value = p.Sub(side.Hi.Value, p.Int(1))
		}
		base.region, next.region = f.absorb(base.region), next.with(i, side)
		factors := []*term.Term{p.Int(1)}
		for _, part := range g.Term.Parts() {
			if factor := f.growth(part, i); factor != nil && !slices.Contains(factors, factor) && len(factors) < maxFactors {
				factors = append(factors, factor)
			}
		}
		for _, factor := range factors {
			defined := slices.Concat(f.definedness(g.Term, r), f.definedness(factor, next.region))
			goals := slices.Concat(defined, []goal{base, next.goal(p.Sub(next.Term, p.Mul(factor, g.Term)), g.Want|term.Zero)})
			if g.Want != term.Zero && !factor.Is(1) {
				goals = append(goals, next.goal(factor, g.Want))
			}
			rules = append(rules, all(2, Reason{Rule: "induction", Variable: p.Var(i), Value: factor, Defined: len(defined)}, goals...))
		}
	}
	return rules
}

// growth guesses the factor by which t grows when a variable grows by 1, or returns nil.
func (f *facts) growth(t *term.Term, index int) (factor *term.Term) {
	p := f.pool
	switch {
	case !t.Vars.Has(index):
	case t.Op == term.Pow && !t.A.Vars.Has(index) && !hasSum(t.A):
		if line := p.Coefficients(t.B, index); len(line) == 2 && !hasSum(t.B) {
			return p.Pow(t.A, line[1])
		}
	case counts(t):
		ratio := p.Div(p.Substitute(t, index, p.Add(p.Var(index), p.Int(1))), t)
		f.withAlgebra(ratio, func() { factor = f.algebra.Normal(ratio).Term() })
		if slices.ContainsFunc(factor.Parts(), counts) {
			return nil
		}
	}
	return factor
}
