package bounds

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/bounds/internal/search"
)

// A Parameter is an input of a question that could be raised.
type Parameter string

// The parameters.
const (
	L   Parameter = "l"
	N   Parameter = "n"
	Eps Parameter = "eps"
)

// Check returns the error that [Bound] or [Floor] would give for this value of the parameter, at a fraction of their cost.
func (p Parameter) Check(ctx context.Context, value *expr.Expr) error {
	c := newCalculator(ctx, expr.DefaultDigits)
	c.parameter(p, value)
	return c.err
}

func (c *calculator) parameter(p Parameter, value *expr.Expr) {
	switch p {
	case N:
		c.count("n", value, 1)
	case Eps:
		c.fraction("ε", value)
	case L:
		c.length("l", value)
	default:
		c.fail(p.unknown())
	}
}

func (p Parameter) unknown() error { return fmt.Errorf("%q is not a parameter: use l, n or eps", p) }

// Least returns the least value of a parameter at which a method says something, with the rest
// of the question kept, or the empty value if there is none within the limits. The question's own
// value of that parameter is ignored. l and ε have 4 significant digits, and n has 12.
//
// That the value is enough is certified. That no smaller one is rests on a search.
// The direct bound has no least n: it is below 1 either at every n, or only at small ones.
func Least(ctx context.Context, q Question, m Method, p Parameter) (Value, error) {
	if new(Bounds).Of(m) == nil {
		return "", fmt.Errorf("%q is not a method: use one of %v", m, Methods())
	}
	if p != L && p != N && p != Eps {
		return "", p.unknown()
	}
	c := newCalculator(ctx, expr.DefaultDigits)
	s := c.pose(q.with(p, map[Parameter]*expr.Expr{L: one, N: one, Eps: minMargin}[p]))
	if m == Direct && p == N {
		return "", c.err
	}
	return answer(c, c.least(s, m, p))
}

// LeastFor is [Least] for the direct bound, which is the strongest, to be at most a failure probability. The parameter is L or Eps.
func LeastFor(ctx context.Context, q Question, p Parameter, failure *expr.Expr) (Value, error) {
	if p != L && p != Eps {
		return "", fmt.Errorf("%q has no least value for a failure probability: use l or eps", p)
	}
	c := newCalculator(ctx, expr.DefaultDigits)
	s := c.pose(q.with(p, map[Parameter]*expr.Expr{L: one, Eps: minMargin}[p]))
	if c.failure(failure); c.err != nil {
		return "", c.err
	}
	level := formula("log2(failure)", expr.Vars{"failure": failure})
	perPoint, limit := c.float(level)*math.Ln2/s.sketch.n, c.enclose(level, c.digits).Interval().Lo()
	return answer(c, c.climb(s, p, func(k sketch) bool { return k.direct(perPoint) <= perPoint }, func(s setting) bool {
		bound := c.direct(s).Log2Probability
		return c.err == nil && bound.Interval().Hi().Cmp(limit) <= 0
	}))
}

func (q Question) with(p Parameter, value *expr.Expr) Question {
	*map[Parameter]**expr.Expr{L: &q.L, N: &q.N, Eps: &q.Eps}[p] = value
	return q
}

func (c *calculator) least(s setting, m Method, p Parameter) Value {
	if c.err != nil || s.certain && m != Direct {
		return ""
	}
	return c.climb(s, p, func(k sketch) bool { return k.says(m) }, func(s setting) bool { return c.says(s, m) })
}

// climb bisects on the sketch, and then moves to where the certified answer changes.
func (c *calculator) climb(s setting, p Parameter, seems func(sketch) bool, holds func(setting) bool) Value {
	steps, rung := ladder(p)
	first, err := search.First(0, steps, func(i int64) (bool, error) {
		return seems(s.sketch.with(p, rung(i))), c.ctx.Err()
	})
	c.fail(err)
	if first == steps {
		return ""
	}
	first, err = search.FirstNear(0, first, steps, func(i int64) (bool, error) {
		at := c.pose(s.with(p, rung(i).Expr()))
		enough := c.err == nil && holds(at)
		return enough, c.err
	})
	if c.fail(err); c.err != nil || first == steps {
		return ""
	}
	return rung(first)
}

// ladder numbers the values that a parameter may take, in rising order.
func ladder(p Parameter) (steps int64, rung func(int64) Value) {
	const decade = 9000 // the numbers of 4 digits
	low := int(math.Round(math.Log10(MinMargin)))
	fourDigits := func(i int64) Value { return decimal(1000+i%decade, low-3+int(i/decade)) }
	decades := func(upTo float64) int64 { return int64(math.Round(math.Log10(upTo))) - int64(low) }
	switch p {
	case L:
		return decades(MaxL)*decade + 1, fourDigits
	case N:
		const small, wide = 100_000_000_000, 900_000_000_000
		return small + (decades(MaxN)-decades(small))*wide, func(i int64) Value {
			if i++; i < small {
				return decimal(i, 0)
			}
			return decimal(small+(i-small)%wide, int((i-small)/wide))
		}
	}
	// Above 0.9 it is 1−ε that has 4 digits.
	tenth := decades(0.1) * decade
	turn := tenth + 8000
	return turn + tenth + 1, func(i int64) Value {
		if i < turn {
			return fourDigits(i)
		}
		r := complement(fourDigits(tenth - (i - turn)))
		places, _ := r.FloatPrec()
		return Value(r.FloatString(places))
	}
}

// complement is 1 − v, for a decimal v.
func complement(v Value) *big.Rat {
	r, _ := new(big.Rat).SetString(string(v))
	return r.Sub(big.NewRat(1, 1), r)
}

func (k sketch) with(p Parameter, v Value) sketch {
	switch p {
	case L:
		k.l = v.Float64()
	case N:
		k.n = v.Float64()
	case Eps:
		k.eps = v.Float64()
		k.keep, _ = complement(v).Float64()
	}
	return k
}

// says guesses whether a method says something.
func (k sketch) says(m Method) bool {
	switch m {
	case Theorem2:
		if k.delta == 0 {
			k.delta = k.bestDelta().Float64()
			k.rest = 1 - k.delta
		}
		return k.theorem2(k.delta, k.rest) < 0
	case Lemma3:
		_, _, bound := k.route().best()
		return k.l >= math.SqrtE && bound < 0
	}
	return k.direct(0) < 0
}

func (c *calculator) says(s setting, m Method) bool {
	switch {
	case c.err != nil:
		return false
	case m == Theorem2:
		return c.theorem2(s).Says()
	case m == Lemma3:
		return c.lemma3(s).Says()
	}
	return c.direct(s).Says()
}
