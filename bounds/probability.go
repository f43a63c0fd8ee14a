package bounds

import (
	"context"
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/bounds/internal/enumerate"
)

// MaxExactSide is the largest side for which Pr[R, ε, l] is computed exactly.
const MaxExactSide = enumerate.MaxSide

// Exact is Pr[R, ε, l] itself.
type Exact struct {
	Probability expr.Enclosure `json:"probability"`
	Fraction    *big.Rat       `json:"fraction"` // the same, unless p is irrational
	Sets        int64          `json:"sets"`     // how many of the 2^n node sets have such a cover
	SecondOpinion
}

// ExactProbability finds every node set that has an l-cover of cost at most (1−ε)n/π, and adds their probabilities.
func ExactProbability(ctx context.Context, g Grid, eps, l *expr.Expr, digits int) (Exact, error) {
	c := newCalculator(ctx, digits)
	if g.Side > MaxExactSide {
		c.failf("the side is %d, and the exact probability has a limit of %d", g.Side, MaxExactSide)
	}
	c.grid(g)
	b := c.affordableFamilies(g, eps, l)
	if c.err != nil {
		return Exact{}, c.err
	}
	sets, err := enumerate.Covered(ctx, int(g.Side), b)
	if err != nil {
		return Exact{}, err
	}
	var e Exact
	total := zero
	for size, count := range sets.BySize() {
		e.Sets += count
		total = expr.Add(total, formula("count * p^k * (1-p)^(n-k)", expr.Vars{
			"count": expr.Int(count), "p": g.P, "k": expr.Int(int64(size)), "n": g.points(),
		}))
	}
	if g.At != nil {
		total = expr.Rat(sets.Probability(g.At))
	}
	if r, ok := total.Exact(); ok {
		e.Fraction = r
	}
	e.Probability = c.certify(total)
	e.SecondOpinion = c.opinion
	return answer(c, e)
}

// affordableFamilies turns the budget into whole numbers, with every comparison certified.
func (c *calculator) affordableFamilies(g Grid, eps, l *expr.Expr) enumerate.Budget {
	c.fraction("ε", eps)
	c.length("l", l)
	if c.err != nil {
		return enumerate.Budget{}
	}
	vars := expr.Vars{"B": budget.Substitute(expr.Vars{"eps": eps, "n": g.points()}), "l": l}
	var b enumerate.Budget
	for discs := range g.Side*g.Side + 1 {
		vars["a"] = expr.Int(discs)
		spare := c.whole("the budget that is left", formula("floor(B - a*l^2)", vars))
		if spare.Sign() < 0 {
			break
		}
		b.Spare = append(b.Spare, int(spare.Int64()))
	}
	// Where no least disc is affordable, nor is any other.
	if b.First = int(g.Side * g.Side); len(b.Spare) > 1 {
		b.First = int(c.whole("⌊l²⌋", formula("floor(l^2)", vars)).Int64())
	}
	return b
}
