package bounds

import (
	"context"
	"math"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/bounds/internal/discsum"
	"github.com/mebcheck/mebcheck/bounds/internal/search"
)

var (
	// affordable is the budget B at which the direct bound equals the failure probability.
	affordable = formula("(beta*n + ln(failure) - n*per_point)/theta", directParts)
	// asRatio turns a cost into a share of n/π.
	asRatio = expr.MustParse("cost*pi/n")
)

// A FloorQuestion asks what every l-cover of a random grid costs, except with the probability Failure.
type FloorQuestion struct{ N, L, PMin, PMax, Failure *expr.Expr }

// A CostFloor says that, except with the given probability, every l-cover costs at
// least Cost, which is Ratio·n/π. The lower end of each is the certified floor. It says
// nothing of a cover, or a broadcast, that has a positive range below l, or of the
// broadcast of a source that is the only node.
type CostFloor struct {
	Ratio expr.Enclosure `json:"ratio"` // from 0 to 1
	Cost  expr.Enclosure `json:"cost"`
	SecondOpinion
}

// Floor inverts the direct bound: it finds the largest 1−ε whose bound is at most the failure probability.
func Floor(ctx context.Context, q FloorQuestion, digits int) (CostFloor, error) {
	c := newCalculator(ctx, digits)
	// ε plays no part.
	s := c.pose(Question{N: q.N, Eps: expr.MustParse("1/2"), L: q.L, PMin: q.PMin, PMax: q.PMax})
	if c.failure(q.Failure); c.err != nil {
		return CostFloor{}, c.err
	}
	vars := expr.Vars{"cost": c.floor(s, q.Failure), "n": q.N}
	f := CostFloor{
		Ratio: c.certify(formula("min(ratio, 1)", expr.Vars{"ratio": asRatio}).Substitute(vars)),
		Cost:  c.certify(formula("min(cost, n/pi)", vars)),
	}
	f.SecondOpinion = c.opinion
	return answer(c, f)
}

// floor returns a cost that a cover undercuts with at most the failure probability.
func (c *calculator) floor(s setting, failure *expr.Expr) *expr.Expr {
	// The empty set has a cover that costs nothing, and every other set needs a disc.
	logFailure := formula("log2(failure)", expr.Vars{"failure": failure})
	if sign, decided := c.compare(log2Empty.Substitute(expr.Vars{"n": s.N, "p": s.PMin}), logFailure); !decided || sign > 0 {
		return zero
	}
	k, d := s.sketch, c.discs(s)
	spare := k.beta + c.float(logFailure)*math.Ln2/k.n
	best := func(last int) (eta, cost float64) {
		d.Last = last
		eta, ratio := d.Minimize(func(eta, logSum float64) float64 {
			return (k.perPoint(logSum) - spare) / (k.beta * (1 + eta))
		}, math.Inf(-1))
		return eta, -ratio * k.n / math.Pi
	}
	// A sum that ends at the class last holds for costs below last + 1, and a shorter
	// sum gives a higher floor. Find the last class that the floor itself reaches.
	last := max(d.First, int(min(k.n/math.Pi, discsum.Listed)))
	eta, cost := best(last)
	if _, end := d.Estimate(eta); cost < float64(last) && (end == discsum.NoTail || cost < float64(end)) && end != 0 && c.err == nil {
		beyond, err := search.First(int64(max(cost, float64(d.First)))+1, int64(last)+1, func(last int64) (bool, error) {
			_, cost := best(int(last))
			return cost < float64(last), c.ctx.Err()
		})
		c.fail(err)
		last = int(beyond) - 1
		eta, _ = best(last)
	}
	chosen, sum := c.boundSum(d, eta)
	vars := s.vars()
	vars["eta"], vars["S"], vars["failure"] = chosen.Expr(), sum, failure
	floor := affordable.Substitute(vars)
	if last < discsum.Listed {
		floor = formula("min(cost, next)", expr.Vars{"cost": floor, "next": expr.Int(int64(last) + 1)})
	}
	return formula("max(cost, l^2)", expr.Vars{"cost": floor, "l": s.L})
}
