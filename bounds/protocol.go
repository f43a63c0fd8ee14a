package bounds

import (
	"context"

	"github.com/mebcheck/mebcheck/bounds/expr"
)

// amortizedSteps has the form of Theorem 10. A message crosses fewer than K cells. Each takes one
// step a phase (33), and over all phases its counter, which starts at −1, passes L + 1 values (32).
// The slowest path changes from phase to phase, so this is no bound for every set of nodes. It is proved
// to hold with high probability for the wide cells of Lemma 5: from K = 20 on, and for fewer with 2L/T more.
var amortizedSteps = expr.MustParse("K*(L + 1)/T + K")

// AmortizedSteps is a curve of Theorem 10's form for the mean steps of the first T phases of
// the protocol, without colours, on a grid of K × K cells with at most L points each. With K = √n/λ
// and L = λ² it is about l√n/(2√2·T) + 2√2·√n/l. It is a proved bound, with high probability, only
// for K ≥ 20 equal cells as wide as Lemma 5 asks.
func AmortizedSteps(ctx context.Context, k, l, t, digits int) (expr.Enclosure, error) {
	c := newCalculator(ctx, digits)
	vars := expr.Vars{"K": expr.Int(int64(k)), "L": expr.Int(int64(l)), "T": expr.Int(int64(t))}
	for _, name := range []string{"K", "L", "T"} {
		c.count(name, vars[name], 1)
	}
	return answer(c, c.certify(amortizedSteps.Substitute(vars)))
}

// Lifetime bounds from above the number of broadcasts, with ranges of at least l, that nodes with the
// given total charge can pay for: each costs at least the floor. It holds except with the question's
// failure probability, and is nil where the floor is 0.
func Lifetime(ctx context.Context, q FloorQuestion, charge *expr.Expr, digits int) (*expr.Enclosure, error) {
	f, err := Floor(ctx, q, digits)
	if err != nil || f.Cost.Interval().Lo().Sign() <= 0 {
		return nil, err
	}
	c := newCalculator(ctx, digits)
	if c.given("the charge", charge) && c.less(charge, zero) {
		c.reject("the charge", charge, "at least 0")
	}
	if c.err != nil {
		return nil, c.err
	}
	least, _ := f.Cost.Interval().Lo().Rat(nil)
	return answer(c, new(c.certify(formula("floor(charge/cost)", expr.Vars{"charge": charge, "cost": expr.Rat(least)}))))
}
