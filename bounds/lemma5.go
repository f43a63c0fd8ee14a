package bounds

import (
	"context"
	"math"
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/bounds/interval"
)

// The limits of Lemma 5's exact failure probability.
const (
	maxFillingSteps = 10_000_000 // products of probabilities, at 20 digits; fewer at more
	maxScannedWidth = 2000       // the width from which [LeastC] scans downward
)

var (
	// wellFilled is γλ², with γ = p_min/2.
	wellFilled = expr.MustParse("p_min/2 * width^2")
	// chernoff bounds the chance that a count whose mean is at least mu stays under m.
	chernoff = expr.MustParse("exp(-max(mu - m, 0)^2 / (2*mu))")
	// paperC is the least c that Lemma 5 allows.
	paperC = expr.MustParse("16/p_min")
)

// Filling is Lemma 5 on one grid: how likely is it that some cell has fewer than γλ² nodes?
type Filling struct {
	Nodes   int64          `json:"nodes"`   // ⌈γλ²⌉, the fewest that a cell may have
	Failure expr.Enclosure `json:"failure"` // the exact probability
	// Chernoff is the lemma's proof: the sum over the cells of Chernoff's bound. It may be above 1.
	Chernoff expr.Enclosure `json:"chernoff"`
	SecondOpinion
}

// Lemma5 returns the exact failure probability of Lemma 5, 1 − Π Pr[count ≥ γλ²], and Chernoff's bound on it.
func Lemma5(ctx context.Context, cells Cells, digits int) (Filling, error) {
	c := newCalculator(ctx, digits)
	f := c.filling(cells)
	f.SecondOpinion = c.opinion
	return answer(c, f)
}

func (c *calculator) filling(cells Cells) Filling {
	width, kinds := c.cut(cells)
	if c.err != nil {
		return Filling{}
	}
	pMin := cells.P
	for _, k := range kinds {
		for _, s := range k.patch {
			if cells.At != nil && (pMin == nil || s.p.Number().Cmp(pMin.Number()) < 0) {
				pMin = s.p
			}
		}
	}
	m := wellFilled.Substitute(expr.Vars{"p_min": pMin, "width": expr.Rat(width)})
	nodes := c.whole("⌈γλ²⌉", formula("ceil(m)", expr.Vars{"m": m}))
	if nodes.Sign() == 0 {
		return Filling{}
	}
	// The slack covers the roundings of 2^64 factors, twice over.
	prec := uint(math.Ceil(float64(c.digits)*math.Log2(10))) + 160
	c.limitSteps(kinds, nodes, prec)
	var failure interval.Interval
	var bounds []*expr.Expr
	for _, k := range kinds {
		if c.err != nil {
			return Filling{}
		}
		failure = either(failure, anyOf(c.fewerThan(k.patch, nodes.Int64(), prec), k.cells, prec), prec)
		var points int64
		for _, s := range k.patch {
			points += s.count
		}
		bound := chernoff.Substitute(expr.Vars{"mu": expr.Mul(expr.Int(points), pMin), "m": m})
		bounds = append(bounds, expr.Mul(integer(k.cells), bound))
	}
	return Filling{Nodes: nodes.Int64(), Failure: expr.NewEnclosure(failure, c.digits), Chernoff: c.certify(fold(expr.Add, bounds))}
}

// limitSteps refuses a computation that would take more than about ten seconds.
func (c *calculator) limitSteps(kinds []kind, nodes *big.Int, prec uint) {
	m, _ := nodes.Float64()
	var steps float64
	for _, k := range kinds {
		for i, s := range k.patch {
			terms := min(m, float64(s.count)+1)
			if steps += 8 * terms; i > 0 {
				steps += m * terms
			}
		}
	}
	if steps*max(1, math.Pow(float64(prec)/1000, 1.5)) > maxFillingSteps {
		c.failf("the exact failure probability needs more than the limit of %d steps: take narrower cells, or fewer digits", maxFillingSteps)
	}
}

// fewerThan is the probability that a patch has fewer than m nodes: the lower tail of a
// sum of binomial counts. Every term is positive, so nothing cancels.
func (c *calculator) fewerThan(p patch, m int64, prec uint) interval.Interval {
	counts := []interval.Interval{interval.FromInt64(1)} // Pr[count = 0], Pr[count = 1], …
	for _, s := range p {
		next := c.binomial(s, min(m, s.count+1), prec)
		joint := make([]interval.Interval, min(m, int64(len(counts)+len(next)-1)))
		for i, a := range counts {
			for j, b := range next[:min(len(next), len(joint)-i)] {
				joint[i+j] = joint[i+j].Add(a.Mul(b, prec), prec)
			}
		}
		counts = joint
	}
	var sum interval.Interval
	for _, x := range counts {
		sum = sum.Add(x, prec)
	}
	return sum.Min(interval.FromInt64(1))
}

// binomial returns C(count, k)·p^k·(1−p)^(count−k) for k below terms.
func (c *calculator) binomial(s share, terms int64, prec uint) []interval.Interval {
	p, err := s.p.Enclose(c.ctx, nil, prec+160) // 1−p may cancel down to MinMargin
	c.fail(err)
	q := interval.FromInt64(1).Sub(p, prec)
	mass := make([]interval.Interval, terms)
	mass[0] = interval.FromInt64(1)
	for k := int64(1); k < terms && c.err == nil; k++ {
		mass[k], err = mass[k-1].Mul(p, prec).Mul(interval.FromInt64(s.count-k+1), prec).Quo(interval.FromInt64(k), prec)
		c.fail(err)
	}
	power, err := q.PowInt(big.NewInt(s.count-terms+1), prec)
	c.fail(err)
	for k := terms - 1; k >= 0; k-- {
		mass[k], power = mass[k].Mul(power, prec), power.Mul(q, prec)
	}
	return mass
}

// either is the probability that one of two independent events happens. Unlike
// 1 − (1−a)(1−b) it keeps the digits of tiny probabilities.
func either(a, b interval.Interval, prec uint) interval.Interval {
	certain := interval.FromInt64(1)
	likely := certain.Sub(certain.Sub(a, prec).Mul(certain.Sub(b, prec), prec), prec)
	if likely.Lo().Cmp(big.NewFloat(0.25)) > 0 {
		return likely
	}
	return a.Add(b.Mul(certain.Sub(a, prec), prec), prec)
}

// anyOf is the probability that one of so many independent events happens, each with the probability p.
func anyOf(p interval.Interval, events *big.Int, prec uint) interval.Interval {
	var total interval.Interval
	for bit := events.BitLen() - 1; bit >= 0; bit-- {
		if total = either(total, total, prec); events.Bit(bit) == 1 {
			total = either(total, p, prec)
		}
	}
	return total
}
