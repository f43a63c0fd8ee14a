package bounds

import (
	"context"

	"github.com/mebcheck/mebcheck/bounds/expr"
)

// The exponent of Lemma 3, λ = (f − g)·n + log(4n) + t, and the least l for which the lemma holds.
var (
	lambdaF = newSwept(expr.MustParse("(1-eps)/(pi*l^2) * log2(64*e*pi*l^6/(1-eps))"))
	lambdaG = newSwept(expr.MustParse("q*log2(e) * (1 - (1-eps)*(1 + 1/(2*l^2) + 1/(sqrt(2)*l))^2)"))
	lambda  = newSwept(formula("(f - g)*n + log2(4*n) + t", expr.Vars{"f": lambdaF.formula, "g": lambdaG.formula}))
	rootE   = expr.MustParse("sqrt(e)")
)

// LambdaArgs are the arguments of λ: n points in t regions, each with a share of
// nodes of at least q, and covers with radii of at least l and a cost of at most (1−ε)n/π.
type LambdaArgs struct{ N, Q, Eps, L, T *expr.Expr }

// LambdaValue is λ = (F − G)·n + log₂(4n) + t.
type LambdaValue struct {
	Value   expr.Enclosure `json:"value"`
	F       expr.Enclosure `json:"f"`
	G       expr.Enclosure `json:"g"`
	Applies bool           `json:"applies"` // l ≥ √e and t ≤ n, as Lemma 3 needs
	SecondOpinion
}

// Lambda evaluates λ(n, q, ε, l, t) of Lemma 3: at most the share 2^λ of the
// node sets with given counts in the regions have such a cover.
func Lambda(ctx context.Context, a LambdaArgs, digits int) (LambdaValue, error) {
	c := newCalculator(ctx, digits)
	c.count("n", a.N, 1)
	if c.given("q", a.Q) && (c.less(a.Q, zero) || c.less(one, a.Q)) {
		c.reject("q", a.Q, "from 0 to 1")
	}
	c.fraction("ε", a.Eps)
	c.length("l", a.L)
	c.count("t", a.T, 1)
	vars := expr.Vars{"n": a.N, "q": a.Q, "eps": a.Eps, "l": a.L, "t": a.T}
	sign, decided := c.compare(a.L, rootE)
	v := LambdaValue{
		Value:   c.certifyAt(lambda, vars),
		F:       c.certifyAt(lambdaF, vars),
		G:       c.certifyAt(lambdaG, vars),
		Applies: decided && sign >= 0 && !c.less(a.N, a.T),
	}
	v.SecondOpinion = c.opinion
	return answer(c, v)
}
