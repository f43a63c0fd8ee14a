package bounds

import (
	"math"
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/bounds/internal/search"
)

// The formulas of Theorem 2. n_min is assumed at the start of its proof.
var (
	logRho       = expr.MustParse("log2((1-p_min)/p_min * p_max/(1-p_max))")
	leastShare   = expr.MustParse("(1-delta)*p_min")
	theoremParts = expr.Vars{"log_rho": logRho, "q": leastShare}

	regionCount = formula("ceil(100*(log_rho + 1) / (3*eps*q))", theoremParts)
	minRadius   = formula("5*(1-eps)^(1/6) / (eps*q)", theoremParts)
	minPoints   = formula("1000/9 * ((log_rho + 1) / (delta*q*eps))^2", theoremParts)

	// sparseRegion is the logarithm of Chernoff's bound on the chance that one region has too few nodes.
	sparseRegion = expr.MustParse("-delta^2/2 * p_min * floor(n/t)")
	log2Theorem2 = newSwept(log2Sum(
		formula("-q*eps*n/100 + log2(4*n) + t", theoremParts),
		formula("(sparse + t)/ln(2)", expr.Vars{"sparse": sparseRegion})))
)

// Theorem2Answer is Theorem 2 as printed, with the hypothesis l ≥ √e that the paper's proof
// needs as well. T and NMin are nil at p_max = 1.
type Theorem2Answer struct {
	Answer
	Delta expr.Enclosure  `json:"delta"`
	T     *big.Int        `json:"t"`
	LMin  expr.Enclosure  `json:"l_min"`
	NMin  *expr.Enclosure `json:"n_min"`
}

func (c *calculator) theorem2(s setting) Theorem2Answer {
	vars := s.vars()
	if vars["delta"] = s.Delta; s.Delta == nil {
		vars["delta"] = s.sketch.bestDelta().Expr()
	}
	radius := c.atLeast("l >= l_min", s.L, minRadius.Substitute(vars))
	a := Theorem2Answer{Delta: c.enclose(vars["delta"], c.digits), LMin: radius.Limit}
	if s.certain {
		a.Answer = c.conclude(nil, append([]Hypothesis{radius}, c.ofLemma3(s)...))
		return a
	}
	points := c.atLeast("n >= n_min", s.N, minPoints.Substitute(vars))
	a.T, a.NMin = c.whole("t", regionCount.Substitute(vars)), &points.Limit
	vars["t"] = integer(a.T)
	a.Answer = c.conclude(new(c.certifyAt(log2Theorem2, vars)), append([]Hypothesis{radius, points}, c.ofLemma3(s)...))
	return a
}

// slack lets a sketch accept a tie that its rounding would turn into a failure.
const slack = 1 + 1e-13

// regions is the t of Theorem 2 before rounding, times 1−δ.
func (k sketch) regions() float64 { return 100 * (k.logRho + 1) / (3 * k.eps * k.pMin) }

// radius is l_min times 1−δ.
func (k sketch) radius() float64 { return 5 * math.Pow(k.keep, 1.0/6) / (k.eps * k.pMin) }

// spread is the least δ(1−δ) at which n ≥ n_min.
func (k sketch) spread() float64 { return math.Sqrt(1000/9.0/k.n) * (k.logRho + 1) / (k.eps * k.pMin) }

// theorem2 is about the natural logarithm of the bound, or +Inf where the theorem does not apply. rest is 1−δ.
func (k sketch) theorem2(delta, rest float64) float64 {
	if k.l*slack < math.SqrtE || k.l*rest*slack < k.radius() || delta*rest*slack < k.spread() {
		return math.Inf(1)
	}
	t := math.Ceil(k.regions() / rest / slack)
	return k.theorem2At(delta, rest, t, math.Floor(k.n/t))
}

func (k sketch) theorem2At(delta, rest, t, perRegion float64) float64 {
	return search.LogSum(
		math.Ln2*(t-rest*k.pMin*k.eps*k.n/100)+math.Log(4*k.n),
		t-delta*delta/2*k.pMin*perRegion)
}

// bestDelta searches the δ at which the theorem applies. If there is none, it returns 1/2.
func (k sketch) bestDelta() Value {
	const fallback = "0.5"
	// Both ends are drawn in a little, so that the certified comparisons agree.
	lo := slack * 2 * k.spread() / (1 + math.Sqrt(1-4*slack*k.spread()))
	hi := 1 - max(lo, slack*k.radius()/k.l, 1e-12)
	if !(lo <= hi) || k.l*slack < math.SqrtE {
		return fallback
	}
	bound := func(delta float64) float64 {
		if delta < lo || delta > hi {
			return math.Inf(1)
		}
		return k.theorem2(delta, 1-delta)
	}
	best, _ := search.Minimize(func(delta float64) float64 {
		t := k.regions() / (1 - delta)
		return k.theorem2At(delta, 1-delta, t, k.n/t)
	}, lo, hi)
	// The rounding of t and n/t makes a sawtooth of that smooth curve. Try the teeth nearby.
	const teeth = 40
	least, middle := bound(best), math.Ceil(k.regions()/(1-best))
	for t := max(1, middle-teeth); t <= middle+teeth && t < 1e9; t++ {
		from, to := max(lo, 1-k.regions()/(t-1)), min(hi, 1-k.regions()/t)
		if from > to {
			continue
		}
		inside, _ := search.Golden(bound, from, to, 20)
		for _, delta := range []float64{inside, to} {
			if value := bound(delta); value < least {
				best, least = delta, value
			}
		}
	}
	if delta := shortest(best, bound); !math.IsInf(bound(delta.Float64()), 1) {
		return delta
	}
	return fallback
}
