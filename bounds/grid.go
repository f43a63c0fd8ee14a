package bounds

import (
	"context"
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/expr"
)

// MaxVaryingSide limits a Grid whose probability varies from point to point.
const MaxVaryingSide = 1000

// maxShares limits the different probabilities of a grid, and those of its cells. Each becomes a formula.
const maxShares = 100_000

// A Grid is the random model: Side × Side points, each a node independently. Set either P or At.
type Grid struct {
	Side int64
	P    *expr.Expr              // the probability of every point, in (0, 1]
	At   func(x, y int) *big.Rat // the probability of each point, in [0, 1]
}

func (g Grid) points() *expr.Expr { return expr.Pow(expr.Int(g.Side), expr.Int(2)) }

// grid checks a grid.
func (c *calculator) grid(g Grid) {
	switch {
	case g.Side < 1:
		c.failf("the side is %d, and must be at least 1", g.Side)
	case g.At == nil:
		c.probability("p", g.P)
	case g.P != nil:
		c.failf("the grid has both one probability and one for each point: give either")
	case g.Side > MaxVaryingSide:
		c.failf("the side is %d, and has a limit of %d where the probability varies", g.Side, MaxVaryingSide)
	default:
		c.varying(g)
	}
}

// varying checks the probability of each point.
func (c *calculator) varying(g Grid) {
	different := map[ratKey]bool{}
	for i := 0; i < int(g.Side*g.Side) && c.err == nil; i++ {
		x, y := i%int(g.Side), i/int(g.Side)
		if p := g.At(x, y); p == nil || p.Sign() < 0 || p.Num().Cmp(p.Denom()) > 0 {
			c.failf("the probability of the point (%d, %d) is %v, and must be from 0 to 1", x, y, p)
		} else if different[keyOf(p)] = true; len(different) > maxShares {
			c.failf("the grid has more than the limit of %d different probabilities: take a smaller side", maxShares)
		}
	}
}

// A patch is a set of points, of which count have each probability.
type patch []share

type share struct {
	p     *expr.Expr
	count int64
}

// patch returns the points with x0 ≤ x < x1 and y0 ≤ y < y1 of a grid whose probability varies.
func (g Grid) patch(x0, x1, y0, y1 int) patch {
	var shares patch
	index := map[ratKey]int{}
	for y := y0; y < y1; y++ {
		for x := x0; x < x1; x++ {
			p := g.At(x, y)
			key := keyOf(p)
			if _, known := index[key]; !known {
				index[key], shares = len(shares), append(shares, share{p: expr.Rat(p)})
			}
			shares[index[key]].count++
		}
	}
	return shares
}

// A ratKey is equal for equal fractions, and cheap for small ones.
type ratKey struct {
	num, denom int64
	long       string
}

func keyOf(p *big.Rat) ratKey {
	if p.Denom().IsInt64() {
		return ratKey{num: p.Num().Int64(), denom: p.Denom().Int64()}
	}
	return ratKey{long: p.String()}
}

var noNode = expr.MustParse("(1-p)^count")

// empty is Π(1−p_i), the probability that a patch has no node.
func (p patch) empty() *expr.Expr {
	factors := make([]*expr.Expr, len(p))
	for i, s := range p {
		factors[i] = noNode.Substitute(expr.Vars{"p": s.p, "count": expr.Int(s.count)})
	}
	return fold(expr.Mul, factors)
}

// fold joins one or more formulas as a balanced tree.
func fold(join func(x, y *expr.Expr) *expr.Expr, terms []*expr.Expr) *expr.Expr {
	if len(terms) == 1 {
		return terms[0]
	}
	return join(fold(join, terms[:len(terms)/2]), fold(join, terms[len(terms)/2:]))
}

// EmptyProbability returns Π(1−p_i). The empty set has a cover that costs nothing, so every Pr[R, ε, l]
// is at least that. On a very large grid it underflows; [Bounds] has its logarithm.
func EmptyProbability(ctx context.Context, g Grid, digits int) (expr.Enclosure, error) {
	c := newCalculator(ctx, digits)
	if c.grid(g); c.err != nil {
		return expr.Enclosure{}, c.err
	}
	empty := noNode.Substitute(expr.Vars{"p": g.P, "count": g.points()})
	if g.At != nil {
		empty = g.patch(0, int(g.Side), 0, int(g.Side)).empty()
	}
	return answer(c, c.enclose(empty, digits))
}
