package bounds

import (
	"math"
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/bounds/internal/search"
)

// log2Lemma3 is (15), plus the union bound on the chance that some region has too
// few nodes: Pr ≤ 2^λ·ρ^⌈n/t⌉ + t·e^(−δ² p_min ⌊n/t⌋/2).
//
// The step to (15) takes λ to fall as q rises, which it does only where g > 0.
// Elsewhere λ is positive, so the bound is above 1, and true.
var log2Lemma3 = newSwept(log2Sum(
	formula("lambda + ceil(n/t)*log_rho", expr.Vars{"lambda": lambda.formula.Substitute(theoremParts), "log_rho": logRho}),
	formula("log2(t) + sparse/ln(2)", expr.Vars{"sparse": sparseRegion})))

// Lemma3Answer is the paper's proof of Theorem 2 before its constants are rounded
// off, at the best δ and t that were found. They are empty at p_max = 1.
type Lemma3Answer struct {
	Answer
	Delta Value    `json:"delta,omitempty"`
	T     *big.Int `json:"t"`
}

func (c *calculator) lemma3(s setting) Lemma3Answer {
	if s.certain {
		return Lemma3Answer{Answer: c.conclude(nil, c.ofLemma3(s))}
	}
	route := s.sketch.route()
	t, delta, _ := route.best()
	var a Lemma3Answer
	a.Delta = shortest(delta, func(delta float64) float64 { return route.bound(t, delta) })
	a.T, _ = big.NewFloat(t).Int(nil)
	if !c.less(zero, a.Delta.Expr()) || !c.less(a.Delta.Expr(), one) || a.T.Sign() < 1 || c.less(s.N, integer(a.T)) {
		c.failf("the Lemma 3 route is %w: the search ended at δ = %s and t = %d, where it does not hold", expr.ErrUndecided, a.Delta, a.T)
	}
	vars := s.vars()
	vars["delta"], vars["t"] = a.Delta.Expr(), integer(a.T)
	a.Answer = c.conclude(new(c.certifyAt(log2Lemma3, vars)), c.ofLemma3(s))
	return a
}

// A route is the Lemma 3 route in float64 and natural logarithms.
type route struct {
	sketch
	fixed float64 // f·n + log(4n)
	gain  float64 // g·n at δ = 0
}

func (k sketch) route() route {
	f := k.keep / (math.Pi * k.l * k.l) * (math.Log(64*math.E*math.Pi/k.keep) + 6*math.Log(k.l))
	grown := 1/(2*k.l*k.l) + 1/(math.Sqrt2*k.l)
	g := k.pMin * (k.eps - k.keep*grown*(2+grown))
	return route{k, f*k.n + math.Log(4*k.n), g * k.n}
}

// loss is the first term's exponent at δ = 1.
func (r route) loss(t float64) float64 { return r.fixed + math.Ln2*(t+math.Ceil(r.n/t)*r.logRho) }

func (r route) bound(t, delta float64) float64 {
	if delta <= 0 || delta >= 1 {
		return math.Inf(1)
	}
	return search.LogSum(r.loss(t)-(1-delta)*r.gain, math.Log(t)-delta*delta/2*r.pMin*math.Floor(r.n/t))
}

// bestAt returns the best δ for one t, and the bound there.
func (r route) bestAt(t float64) (delta, bound float64) {
	// Above this δ the first term is above 1. If it always is, no δ matters.
	lo, hi := 0.0, min(1, 1-r.loss(t)/r.gain)
	if r.gain <= 0 || hi <= 0 {
		lo, hi = 0.001, 0.999
	}
	return search.Minimize(func(delta float64) float64 { return r.bound(t, delta) }, lo, hi)
}

// best returns the best t and δ that it finds, and the bound there.
func (r route) best() (t, delta, bound float64) {
	// Beyond the minimum of t + n·log ρ/t both terms rise. At ρ = 1 that leaves t = 1.
	most := max(1, min(r.n, math.Ceil(math.Sqrt(r.n*r.logRho))))
	t = 1
	if most > 1 {
		logT, _ := search.Minimize(func(logT float64) float64 {
			_, bound := r.bestAt(math.Round(math.Exp(logT)))
			return bound
		}, 0, math.Log(most))
		t = math.Round(math.Exp(logT))
	}
	delta, bound = r.bestAt(t)
	for middle, step := t, -8.0; step <= 8; step++ {
		if near := middle + step; near >= 1 && near <= most {
			if d, b := r.bestAt(near); b < bound {
				t, delta, bound = near, d, b
			}
		}
	}
	return t, delta, bound
}
