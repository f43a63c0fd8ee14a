package bounds

import (
	"context"
	"math"
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/expr"
)

// The geometry of OCT, from (21) and (25): the leg of a triangle at the level i, the squared
// circumradius of the first octagon, and how much smaller the one inside such a triangle is.
var (
	leg          = expr.MustParse("sqrt(n) / ((2+sqrt(2)) * (1+sqrt(2))^i)")
	firstRadius2 = expr.MustParse("2*n / ((2+sqrt(2))^2 * (2-sqrt(2)))")
	shrink       = expr.MustParse("(sqrt(2)-1)^(i+2)")
	levelRadius2 = formula("first * shrink^2", expr.Vars{"first": firstRadius2, "shrink": shrink})

	// Both t_i and the paper's bound on it are at most 4·3^i, so the terms from the level i on
	// are at most those of a geometric series with the ratio 3/(1+√2)².
	seriesTail = formula("4*3^i*radius2 / (1 - 3/(1+sqrt(2))^2)", expr.Vars{"radius2": levelRadius2})

	paperLimit = expr.MustParse("pi*((64 - 45*sqrt(2))/(4*sqrt(2)) + (2 - sqrt(2))/2)")
	exactLimit = expr.MustParse("pi/(2*sqrt(2))")
)

// MaxSummedDigits is the most digits to which a series is summed term by term.
const MaxSummedDigits = 500

// MaxLevels limits the levels of OCT, and the terms of [PartialSums].
const MaxLevels = 2000

// Triangles returns t_i, the number of triangles at the level i of OCT, by the
// recurrence t_i = 2t_(i−1) + 3t_(i−2). It is 0 below the level 0.
func Triangles(i int) *big.Int {
	before, t := new(big.Int), new(big.Int)
	if i >= 0 {
		t.SetInt64(4)
	}
	for range i {
		before.Mul(before, big.NewInt(3)).Add(before, t).Add(before, t)
		before, t = t, before
	}
	return t
}

// leaves returns the number of triangles that are left when those at the levels
// below k have been split: t_k at the level k, and 3t_(k−1) at the next.
func leaves(k int) *big.Int {
	small := Triangles(k - 1)
	return small.Mul(small, big.NewInt(3)).Add(small, Triangles(k))
}

// paperTriangles is 3^(i+1) + 1, the bound (26) on t_i.
func paperTriangles(i int) *big.Int {
	t := new(big.Int).Exp(big.NewInt(3), big.NewInt(int64(i+1)), nil)
	return t.Add(t, big.NewInt(1))
}

// Ratios are the cost of OCT's octagons as a share of n/π, on a boundless grid.
type Ratios struct {
	Paper expr.Enclosure `json:"paper"` // with the paper's t_i ≤ 3^(i+1) + 1
	Exact expr.Enclosure `json:"exact"` // with the exact t_i
}

// Limits are the limits of the two series.
type Limits struct {
	Ratios            // summed from their terms; beyond MaxSummedDigits, the closed forms
	Terms      int    `json:"terms"`       // how many terms were summed before the tail was bounded
	ClosedForm Ratios `json:"closed_form"` // π((64−45√2)/(4√2) + (2−√2)/2) and π/(2√2)
	Agree      bool   `json:"agree"`       // whether each sum's enclosure meets that of its closed form
	SecondOpinion
}

// Series sums the two series of Theorem 4, and compares them with their closed forms.
func Series(ctx context.Context, digits int) (Limits, error) {
	c := newCalculator(ctx, digits)
	closed := Ratios{c.certify(paperLimit), c.certify(exactLimit)}
	if c.err != nil {
		return Limits{}, c.err
	}
	c.digits = min(digits, MaxSummedDigits) + 8
	l := Limits{ClosedForm: closed, Agree: true}
	l.Terms = int(math.Ceil(float64(c.digits) / math.Log10((3+2*math.Sqrt2)/3)))
	tail := unitRatio(seriesTail.Substitute(expr.Vars{"i": expr.Int(int64(l.Terms))}))
	sum := func(count func(int) *big.Int, closed expr.Enclosure) expr.Enclosure {
		head := partialSums(count, l.Terms)[l.Terms]
		sum := c.certify(head).Interval().Hull(c.certify(expr.Add(head, tail)).Interval())
		meet := sum.Sub(closed.Interval(), 64)
		l.Agree = l.Agree && meet.Lo().Sign() <= 0 && meet.Hi().Sign() >= 0
		if digits > MaxSummedDigits {
			return closed
		}
		return expr.NewEnclosure(sum, digits)
	}
	l.Ratios = Ratios{sum(paperTriangles, closed.Paper), sum(Triangles, closed.Exact)}
	l.SecondOpinion = c.opinion
	return answer(c, l)
}

// PartialSums returns the ratios with the first octagon and 0, 1, …, levels more levels.
func PartialSums(ctx context.Context, levels, digits int) ([]Ratios, error) {
	c := newCalculator(ctx, digits)
	if levels < 0 || levels > MaxLevels {
		c.failf("there are %d levels, and must be from 0 to the limit of %d", levels, MaxLevels)
		return nil, c.err
	}
	paper, exact := partialSums(paperTriangles, levels), partialSums(Triangles, levels)
	sums := make([]Ratios, levels+1)
	for i := range sums {
		sums[i] = Ratios{c.enclose(paper[i], digits), c.enclose(exact[i], digits)}
	}
	return answer(c, sums)
}

// partialSums returns the ratios with 0, 1, …, levels terms after the first octagon.
func partialSums(count func(int) *big.Int, levels int) []*expr.Expr {
	sum := firstRadius2.Substitute(expr.Vars{"n": one})
	sums := []*expr.Expr{unitRatio(sum)}
	for i := range levels {
		sum = expr.Add(sum, expr.Mul(integer(count(i)), levelRadius2.Substitute(expr.Vars{"n": one, "i": expr.Int(int64(i))})))
		// The sum has the form a + b√2. Writing it so keeps the formula small.
		if a, b, d, ok := sum.Quadratic(); ok {
			sum = formula("a + b*sqrt(d)", expr.Vars{"a": expr.Rat(a), "b": expr.Rat(b), "d": integer(d)})
		}
		sums = append(sums, unitRatio(sum))
	}
	return sums
}

// unitRatio is the ratio of a cost that is proportional to n.
func unitRatio(cost *expr.Expr) *expr.Expr {
	return asRatio.Substitute(expr.Vars{"cost": cost}).Substitute(expr.Vars{"n": one})
}
