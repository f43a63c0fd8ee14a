package expr

import (
	"math"
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/interval"
	"github.com/mebcheck/mebcheck/internal/quadratic"
)

// argumentBits is the precision added to an exact argument of a power or of exp, which magnify its error.
const argumentBits = 32

func (ev *evaluator) sqrt(x value) (z value, err error) {
	if z = ev.exactPow(x, rational(big.NewRat(1, 2))); !z.exact {
		ev.chargeProducts(40)
		z.bounds, err = x.enclose(ev.prec).Sqrt(ev.prec)
	}
	return z, err
}

func (ev *evaluator) pow(x, y value) (z value, err error) {
	if x.has(formExp) && x.number.Is(1) {
		return ev.exp(y), nil
	}
	if z = ev.exactPow(x, y); z.exact {
		return z, nil
	}
	if n, ok := y.whole(); ok {
		ev.chargeProducts(4 * min(n.BitLen(), 64))
		z.bounds, err = x.enclose(ev.prec+argumentBits).PowInt(n, ev.prec)
	} else {
		ev.chargeSeries()
		ev.chargeSeries()
		z.bounds, err = x.enclose(ev.prec+argumentBits).Pow(y.enclose(ev.prec+argumentBits), ev.prec)
	}
	if err == nil && z.bounds.IsPoint() && (x.is(0) || x.is(1) || x.is(-1) || y.is(0)) {
		return settle(z.bounds), nil
	}
	return z, err
}

// exactPow returns x^y if it can find that exactly. Otherwise it returns the form of x^y, if any, without bounds.
func (ev *evaluator) exactPow(x, y value) value {
	var z value
	switch {
	case !y.exact:
		return value{}
	case x.exact:
		z = value{form: formPower, base: new(x.number), number: y.number}
	case x.has(formPower) || x.has(formExp): // (a^b)^y = a^(b·y) for a > 0
		product := ev.mul(exactly(x.number), y)
		if !product.exact {
			return value{}
		}
		z = value{form: x.form, base: x.base, number: product.number}
	}
	if r, ok := z.number.Rat(); ok && z.has(formPower) {
		if power, ok := ev.rationalPow(*z.base, r); ok {
			return exactly(power)
		}
	}
	if x.exact && x.number.Sign() <= 0 {
		return value{}
	}
	return z
}

// rationalPow returns x^(p/q) as the p-th power of an exact q-th root.
func (ev *evaluator) rationalPow(x quadratic.Number, r *big.Rat) (z quadratic.Number, ok bool) {
	if r.Num().BitLen() > 30 || r.Denom().BitLen() > 20 {
		return z, false
	}
	p, q := r.Num().Int64(), int(r.Denom().Int64())
	if z, ok = ev.exactRoot(x, q); !ok {
		return z, false
	}
	bits, divisorBits := int(min(int64(z.Bits())*max(p, -p), maxExactBits+1)), 0
	if _, isRat := z.Rat(); !isRat {
		divisorBits = 8 * bits
	}
	if !ev.affords(bits, divisorBits) {
		return z, false
	}
	if p < 0 {
		z, ok = z.Inv()
	}
	return z.Pow(uint64(max(p, -p))), ok
}

func (ev *evaluator) exactRoot(x quadratic.Number, q int) (quadratic.Number, bool) {
	if q == 1 {
		return x, true
	}
	if !ev.affords(x.Bits(), 8*x.Bits()) || x.Sign() < 0 {
		return x, false
	}
	ok := true
	for ; q%2 == 0 && ok; q /= 2 {
		x, ok = x.Sqrt()
	}
	r, isRat := x.Rat()
	if !ok || q == 1 || !isRat {
		return x, ok && q == 1
	}
	r, ok = quadratic.Root(r, q)
	return quadratic.FromRat(r), ok
}

func (ev *evaluator) exp(x value) value {
	switch {
	case x.is(0):
		return integer(1)
	case x.has(formLn):
		return exactly(x.number)
	}
	ev.chargeSeries()
	if r, ok := x.rat(); ok {
		return x.formed(formExp, interval.ExpRat(r, ev.prec))
	}
	return x.formed(formExp, x.enclose(ev.prec+argumentBits).Exp(ev.prec))
}

func (ev *evaluator) ln(x value) (value, error) {
	switch {
	case x.is(1):
		return integer(0), nil
	case x.has(formExp):
		return exactly(x.number), nil
	case x.logarithm != nil:
		return within(*x.logarithm), nil
	}
	ev.chargeSeries()
	if r, ok := x.rat(); ok {
		bounds, err := interval.LnRat(r, ev.prec)
		return x.formed(formLn, bounds), err
	}
	bounds, err := x.enclose(ev.prec).Ln(ev.prec)
	return x.formed(formLn, bounds), err
}

// log returns the logarithm of x to a base, which the given function encloses.
func (ev *evaluator) log(x value, base int64, enclose func(interval.Interval, uint) (interval.Interval, error)) (value, error) {
	if x.has(formPower) { // log(a^b) = b·log(a)
		z, err := ev.log(exactly(*x.base), base, enclose)
		return ev.mul(exactly(x.number), z), err
	}
	if !x.exact && x.logarithm == nil {
		ev.chargeSeries()
		ev.chargeSeries()
		bounds, err := enclose(x.bounds, ev.prec)
		return within(bounds), err
	}
	above, err := ev.ln(x)
	if err != nil {
		return value{}, err
	}
	below, _ := ev.ln(integer(base)) // 2 or 10
	return ev.div(above, below)
}

// exactLog returns the logarithm of x to a base, which lies within bounds. It is exact if it is a
// fraction p/q with a small q. Floating point proposes one, and x^q = base^p confirms it.
func (ev *evaluator) exactLog(x, base quadratic.Number, bounds interval.Interval) value {
	guess, _ := bounds.Lo().Float64()
	for q := int64(1); q <= 12 && math.Abs(guess) <= maxExactBits; q++ {
		multiple := float64(guess * float64(q))
		p := math.Round(multiple)
		if math.Abs(multiple-p) > 1e-7 {
			continue
		}
		left, leftOK := ev.rationalPow(x, big.NewRat(q, 1))
		right, rightOK := ev.rationalPow(base, big.NewRat(int64(p), 1))
		if leftOK && rightOK && left.Equal(right) {
			return rational(big.NewRat(int64(p), q))
		}
		break
	}
	return within(bounds)
}
