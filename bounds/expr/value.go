package expr

import (
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/interval"
	"github.com/mebcheck/mebcheck/internal/quadratic"
)

// value is what is known of a subexpression that is certainly defined: the number itself, or an interval around it.
type value struct {
	exact  bool
	form   form              // if not exact
	number quadratic.Number  // if exact, the value; with a form, its argument
	base   *quadratic.Number // of formPower; above 0
	bounds interval.Interval // if not exact

	logarithm *interval.Interval // of a positive value outside the range of intervals; see huge.go
}

// form is what is known exactly of a value that is not exact. With it, undoing a power or a logarithm
// gives an exact value again: ln(e^2), (2^(1/3))^3 and ln(8)/ln(2). So does sin(pi/6).
type form uint8

const (
	formNone  form = iota
	formPower      // base^number
	formExp        // exp(number)
	formLn         // ln(number)
	formPi         // number·π
)

func (v value) has(f form) bool { return v.form == f }

// formed returns the value f(v), which lies within bounds.
func (v value) formed(f form, bounds interval.Interval) value {
	if !v.exact {
		return within(bounds)
	}
	return value{form: f, number: v.number, bounds: bounds}
}

// sameForm reports whether the forms of v and w show that they are equal.
func (v value) sameForm(w value) bool {
	return v.form != formNone && v.form == w.form && v.number.Equal(w.number) && (v.base == nil || v.base.Equal(*w.base))
}

func exactly(x quadratic.Number) value { return value{exact: true, number: x} }
func rational(r *big.Rat) value        { return exactly(quadratic.FromRat(r)) }
func integer(n int64) value            { return exactly(quadratic.FromInt64(n)) }
func wholeValue(n *big.Int) value      { return rational(new(big.Rat).SetInt(n)) }
func within(x interval.Interval) value { return value{bounds: x} }

// rat returns v, which must not be changed, if it is known to be rational.
func (v value) rat() (*big.Rat, bool) {
	if !v.exact {
		return nil, false
	}
	return v.number.Rat()
}

// whole returns v, which must not be changed, if it is known to be a whole number.
func (v value) whole() (*big.Int, bool) {
	r, ok := v.rat()
	if !ok || !r.IsInt() {
		return nil, false
	}
	return r.Num(), true
}

func (v value) is(n int64) bool { return v.exact && v.number.Is(n) }

func (v value) sign() (sign int, certain bool) {
	if v.exact {
		return v.number.Sign(), true
	}
	if v.logarithm != nil {
		return 1, true
	}
	return v.bounds.Sign()
}

func (v value) neg() value {
	if v.exact {
		return exactly(v.number.Neg())
	}
	if v.has(formPi) {
		return value{form: formPi, number: v.number.Neg(), bounds: v.bounds.Neg()}
	}
	return within(v.bounds.Neg())
}

func (v value) negIf(negate bool) value {
	if negate {
		return v.neg()
	}
	return v
}

// multipleOfPi returns v·π, which lies within bounds.
func (v value) multipleOfPi(bounds interval.Interval) value {
	if v.is(0) {
		return v
	}
	return v.formed(formPi, bounds)
}

// enclose returns an interval around v. For an exact v it has the sign of v, and nearly prec good bits.
func (v value) enclose(prec uint) interval.Interval {
	if !v.exact {
		return v.bounds
	}
	if r, ok := v.number.Rat(); ok {
		return interval.FromRat(r, prec)
	}
	a, b, d := v.number.Parts()
	if a.Sign() == -b.Sign() {
		// The two parts would cancel. Those of the reciprocal, (a - b√d)/(a² - b²d), have one sign.
		inverse, _ := v.number.Inv()
		x, _ := interval.FromInt64(1).Quo(exactly(inverse).enclose(prec+4), prec) // irrational, so not 0
		return x
	}
	root, _ := interval.FromRat(new(big.Rat).SetInt(d), prec+4).Sqrt(prec + 4) // d > 1
	return interval.FromRat(b, prec+4).Mul(root, prec+4).Add(interval.FromRat(a, prec+4), prec)
}

// settle makes a value exact if its interval is one point of moderate size.
func settle(x interval.Interval) value {
	if x.IsPoint() {
		if lo := x.Lo(); max(lo.MantExp(nil), -lo.MantExp(nil)) <= maxExactBits {
			r, _ := lo.Rat(nil)
			return rational(r)
		}
	}
	return within(x)
}
