package bounds

import (
	"math"
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/bounds/internal/discsum"
	"github.com/mebcheck/mebcheck/bounds/internal/search"
)

// The direct bound, ln Pr ≤ −βn + θB + n·ln(1 + p_max·S), for any θ = βπ(1+η) ≥ 0.
// S is the sum of package discsum. docs/direct-bound.md has the proof.
var (
	beta        = expr.MustParse("-ln(1-p_min)")
	budget      = expr.MustParse("(1-eps)*n/pi")
	theta       = formula("beta*pi*(1+eta)", expr.Vars{"beta": beta})
	perPoint    = expr.MustParse("ln(1 + p_max*S)")
	directParts = expr.Vars{"beta": beta, "theta": theta, "B": budget, "per_point": perPoint}
	log2Direct  = formula("(-beta*n + theta*B + n*per_point)/ln(2)", directParts)

	// A term of S whose disc costs x is at most e^h(x), where h(x) = βπ(√(2x) + 1/2 − ηx),
	// because N(x) ≤ π(√x + 1/√2)². h is concave, so beyond k it falls at least at the
	// rate s = −h′(k) = βπ(η − 1/√(2k)), which has to be positive. Terms at k, k+1, … then
	// sum to at most e^h(k)/(1 − e^−s) ≤ e^h(k)·(1 + 1/s). That is lead = 1, and
	// lead = 2 allows one more term at k. Raising an exponent to −1000 keeps it in range.
	tailRate  = formula("beta*pi*(eta - 1/sqrt(2*k))", directParts)
	tailBound = formula("exp(max(beta*pi*(sqrt(2*k) + 1/2 - eta*k), -1000)) * (lead + 1/s)", expr.Vars{"beta": beta, "s": tailRate})
	headBound = expr.MustParse("factor*exp(max(shift, -1000))")
)

// DirectAnswer is the direct bound, which has no hypothesis.
type DirectAnswer struct {
	Answer
	Certificate
}

// A Certificate lets anyone check a direct bound: take θ = βπ(1+η), and confirm that the sum is at most Sum.
type Certificate struct {
	Eta Value          `json:"eta"`
	Sum expr.Enclosure `json:"sum"`
}

func (c *calculator) direct(s setting) DirectAnswer {
	vars := s.vars()
	cost := budget.Substitute(vars)
	if c.less(cost, expr.Mul(s.L, s.L)) {
		// Not even one disc is affordable. The sum is empty, θ = 0 is best, and only the empty set is left.
		return DirectAnswer{c.conclude(new(c.certify(log2Empty.Substitute(expr.Vars{"n": s.N, "p": s.PMin}))), nil), Certificate{Eta: "-1"}}
	}
	d := c.discs(s)
	d.Last = c.classBelow(cost)
	found, _ := d.Minimize(s.sketch.directLoss, math.Inf(-1))
	eta, sum := c.boundSum(d, found)
	vars["eta"], vars["S"] = eta.Expr(), sum
	return DirectAnswer{c.conclude(new(c.certify(log2Direct.Substitute(vars))), nil), Certificate{eta, c.enclose(sum, c.digits)}}
}

// directLoss is what the direct bound's logarithm, per point, has above −βε.
func (k sketch) directLoss(eta, logSum float64) float64 {
	return k.beta*eta*k.keep + k.perPoint(logSum)
}

func (k sketch) perPoint(logSum float64) float64 { return search.LogSum(0, math.Log(k.pMax)+logSum) }

// discs is the sum S of one setting.
type discs struct {
	discsum.Sum
	l2, pMin *expr.Expr
}

// discs prepares the sum, with no limit on the budget. An l² that is not known to be rational
// gives way to a rational just below it, which allows more covers and so keeps the bound true.
func (c *calculator) discs(s setting) discs {
	if !c.enclose(beta.Substitute(s.vars()), 20).Accurate() {
		c.failf("the direct bound is %w: p_min cannot be evaluated to 20 digits", expr.ErrUndecided)
	}
	square := expr.Pow(s.L, expr.Int(2))
	l2, exact := square.Exact()
	if !exact {
		l2, _ = c.enclose(square, 30).Interval().Lo().Rat(nil)
	}
	d := discs{discsum.Sum{Beta: s.sketch.beta, First: listed(l2), Last: discsum.Listed}, expr.Rat(l2), s.PMin}
	d.L2, _ = l2.Float64()
	return d
}

// classBelow is at least ⌊cost⌋, or else discsum.Listed.
func (c *calculator) classBelow(cost *expr.Expr) int {
	above, _ := c.enclose(cost, 30).Interval().Hi().Rat(nil)
	return listed(above)
}

// listed is min(⌊x⌋, discsum.Listed), for x ≥ 0.
func listed(x *big.Rat) int {
	if x.Cmp(big.NewRat(discsum.Listed, 1)) >= 0 {
		return discsum.Listed
	}
	return int(new(big.Int).Quo(x.Num(), x.Denom()).Int64())
}

// boundSum rounds η to a decimal, and returns it with a formula that is at least S there.
func (c *calculator) boundSum(d discs, found float64) (Value, *expr.Expr) {
	if c.err != nil {
		return "0", zero
	}
	// Upward, since S can rise steeply on the other side.
	_, eta := around(found+1e-9*math.Abs(found), 6)
	if !c.less(expr.Int(-1), eta.Expr()) {
		c.failf("the direct bound is %w: the search ended at η = %s, where θ is not positive", expr.ErrUndecided, eta)
		return "0", zero
	}
	_, head, tail := c.splitSum(d, eta)
	return eta, expr.Add(head, tail)
}

// splitSum returns formulas that are at least the head and the tail of S, and where the head ends, as [discsum.Sum.Estimate] does.
func (c *calculator) splitSum(d discs, eta Value) (end int, head, tail *expr.Expr) {
	_, end = d.Estimate(eta.Float64())
	vars := expr.Vars{"p_min": d.pMin, "eta": eta.Expr(), "k": expr.Int(int64(end)), "lead": one}
	head, tail = zero, zero
	if end == 0 {
		vars["k"], vars["lead"] = d.l2, expr.Int(2)
	} else {
		factor, shift := d.Head(eta.Float64(), end)
		head = headBound.Substitute(expr.Vars{"factor": dyadic(factor), "shift": dyadic(shift)})
	}
	if end != discsum.NoTail {
		if !c.less(zero, tailRate.Substitute(vars)) {
			c.failf("the direct bound is %w: its sum does not converge at η = %s", expr.ErrUndecided, eta)
		}
		tail = tailBound.Substitute(vars)
	}
	return end, head, tail
}

// direct is about the direct bound's logarithm per point. It returns as soon as it finds one below the goal.
func (k sketch) direct(goal float64) float64 {
	cost := k.keep * k.n / math.Pi
	if k.l*k.l > cost {
		return -k.beta
	}
	sum := discsum.Sum{Beta: k.beta, L2: k.l * k.l, First: int(min(k.l*k.l, discsum.Listed)), Last: int(min(cost, discsum.Listed))}
	_, loss := sum.Minimize(k.directLoss, k.beta*k.eps+goal)
	return loss - k.beta*k.eps
}
