package bounds

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/mebcheck/mebcheck/bounds/expr"
)

// SecondOpinion is part of every result whose formulas were also evaluated by bigfloat.
type SecondOpinion struct {
	// Agreed counts the values that bigfloat confirms, and Unchecked those for which it reached none to compare.
	Agreed    int `json:"bigfloat_agreed"`
	Unchecked int `json:"bigfloat_unchecked"`
	// Disagreements describes each value of bigfloat's that lies outside its enclosure.
	// One of the two evaluators is then at fault.
	Disagreements []string `json:"disagreements,omitempty"`
}

// Join returns the second opinion on two results together.
func (o SecondOpinion) Join(other SecondOpinion) SecondOpinion {
	return SecondOpinion{o.Agreed + other.Agreed, o.Unchecked + other.Unchecked, slices.Concat(o.Disagreements, other.Disagreements)}
}

// A calculator evaluates the formulas of one answer. After its first error it
// returns zeros, so that a computation can be written straight through.
type calculator struct {
	ctx     context.Context
	digits  int
	err     error
	opinion SecondOpinion
}

func newCalculator(ctx context.Context, digits int) *calculator {
	c := &calculator{ctx: ctx, digits: digits}
	if digits < 1 || digits > expr.MaxDigits {
		c.failf("%d digits were asked for: give from 1 to the limit of %d", digits, expr.MaxDigits)
	}
	return c
}

// fail records an error, unless it is nil or not the first.
func (c *calculator) fail(err error) {
	if c.err == nil {
		c.err = err
	}
}

func (c *calculator) failf(format string, args ...any) { c.fail(fmt.Errorf(format, args...)) }

// answer returns a result, unless its calculator has failed.
func answer[T any](c *calculator, result T) (T, error) {
	if c.err != nil {
		var none T
		return none, c.err
	}
	return result, nil
}

// enclose evaluates a formula for use inside a computation.
func (c *calculator) enclose(e *expr.Expr, digits int) expr.Enclosure {
	if c.err != nil {
		return expr.Enclosure{}
	}
	value, err := expr.Eval(c.ctx, e, digits)
	c.fail(err)
	return value
}

// certify evaluates a formula for a result, and takes the second opinion.
func (c *calculator) certify(e *expr.Expr) expr.Enclosure {
	value := c.enclose(e, c.digits)
	if c.err == nil {
		c.consult(e, value)
	}
	return value
}

// swept is a formula that sweeps evaluate at many points, and whose value is never exact. It is compiled on first use.
type swept struct {
	formula  *expr.Expr
	compiled func() expr.Compiled
}

func newSwept(e *expr.Expr) swept {
	return swept{e, sync.OnceValue(func() expr.Compiled { return expr.Compile(context.Background(), e) })}
}

// certifyAt is certify for a swept formula.
func (c *calculator) certifyAt(f swept, vars expr.Vars) (value expr.Enclosure) {
	if c.err == nil {
		value, c.err = f.compiled().Eval(c.ctx, vars, c.digits)
	}
	if c.err == nil {
		c.consult(f.formula.Substitute(vars), value)
	}
	return value
}

// consult records what bigfloat makes of a formula's enclosure.
func (c *calculator) consult(e *expr.Expr, value expr.Enclosure) {
	err := expr.CrossCheck(c.ctx, e, value)
	switch _, disagrees := errors.AsType[*expr.Disagreement](err); {
	case err == nil:
		c.opinion.Agreed++
	case disagrees:
		c.opinion.Disagreements = append(c.opinion.Disagreements, err.Error())
	case errors.Is(err, expr.ErrNoOpinion):
		c.opinion.Unchecked++
	default:
		c.fail(err)
	}
}

// float is the value of a formula. Where its enclosure is accurate, it is right to within 2^-52 of its size.
func (c *calculator) float(e *expr.Expr) float64 { return c.enclose(e, 20).Float64() }

// compare returns the sign of a − b, or false if it cannot be decided.
func (c *calculator) compare(a, b *expr.Expr) (sign int, decided bool) {
	if c.err != nil {
		return 0, false
	}
	sign, err := expr.Compare(c.ctx, a, b)
	if !errors.Is(err, expr.ErrUndecided) {
		c.fail(err)
	}
	return sign, err == nil
}

// less reports whether a is certainly below b.
func (c *calculator) less(a, b *expr.Expr) bool {
	sign, decided := c.compare(a, b)
	return decided && sign < 0
}

// whole evaluates a formula whose value is a whole number, such as a ceiling.
func (c *calculator) whole(name string, e *expr.Expr) *big.Int {
	// Enough digits for any whole number that the limits allow.
	value := c.enclose(e, 400).Interval()
	if !value.IsPoint() {
		c.failf("%s is %w: it lies in %s, and its argument may be a whole number", name, expr.ErrUndecided, value)
		return new(big.Int)
	}
	z, _ := value.Lo().Int(nil)
	return z
}

// negative reports whether an enclosure is certainly below 0.
func negative(e expr.Enclosure) bool { return e.Interval().Hi().Sign() < 0 }

func integer(z *big.Int) *expr.Expr { return expr.Rat(new(big.Rat).SetInt(z)) }

// dyadic is the exact value of a finite float64.
func dyadic(x float64) *expr.Expr { return expr.Rat(new(big.Rat).SetFloat64(x)) }

// formula parses text, in which the given names stand for their formulas.
func formula(text string, parts expr.Vars) *expr.Expr { return expr.MustParse(text).Substitute(parts) }

var (
	zero = expr.Int(0)
	one  = expr.Int(1)
)
