package expr

import (
	"math"
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/interval"
	"github.com/mebcheck/mebcheck/internal/quadratic"
)

// form is what is known exactly of a value that is not exact. With it, undoing a power or a logarithm
// gives an exact value again: ln(e^2), (2^(1/3))^3 and ln(8)/ln(2).
type form struct {
	kind           formKind
	base, exponent quadratic.Number // the base is above 0
}

type formKind uint8

const (
	formPower formKind = iota // base^exponent
	formExp                   // e^exponent
	formLn                    // ln(base)
)

// equal reports whether f and g are the same form, and so stand for the same number. Nil equals nothing.
func (f *form) equal(g *form) bool {
	return f != nil && g != nil && f.kind == g.kind && f.base.Equal(g.base) && f.exponent.Equal(g.exponent)
}

func (v value) has(kind formKind) bool { return v.form != nil && v.form.kind == kind }

func (ev *evaluator) sqrt(x value) (value, error) {
	half := rational(big.NewRat(1, 2))
	z, f := ev.exactPow(x, half)
	if z.exact {
		return z, nil
	}
	ev.chargeProducts(40)
	bounds, err := x.enclose(ev.prec).Sqrt(ev.prec)
	return value{bounds: bounds, form: f}, err
}

func (ev *evaluator) pow(x, y value) (value, error) {
	if x.has(formExp) && x.form.exponent.Is(1) {
		return ev.exp(y), nil
	}
	z, f := ev.exactPow(x, y)
	if z.exact {
		return z, nil
	}
	const guard = 32 // a power multiplies the relative error of x by y
	var bounds interval.Interval
	var err error
	if n, ok := y.whole(); ok {
		ev.chargeProducts(4 * min(n.BitLen(), 64))
		bounds, err = x.enclose(ev.prec+guard).PowInt(n, ev.prec)
	} else {
		ev.chargeSeries()
		ev.chargeSeries()
		bounds, err = x.enclose(ev.prec+guard).Pow(y.enclose(ev.prec+guard), ev.prec)
	}
	if err == nil && bounds.IsPoint() && (x.is(0) || x.is(1) || x.is(-1) || y.is(0)) {
		return settle(bounds), nil
	}
	return value{bounds: bounds, form: f}, err
}

// exactPow returns x^y if it can find that exactly, and otherwise the form of x^y, or nil.
func (ev *evaluator) exactPow(x, y value) (value, *form) {
	if !y.exact {
		return value{}, nil
	}
	f := form{formPower, x.number, y.number}
	switch {
	case x.has(formPower) || x.has(formExp): // (a^b)^y = a^(b·y) for a > 0
		product := ev.mul(exactly(x.form.exponent), y)
		if !product.exact {
			return value{}, nil
		}
		f = form{x.form.kind, x.form.base, product.number}
	case !x.exact:
		return value{}, nil
	}
	if r, ok := f.exponent.Rat(); ok && f.kind == formPower {
		if z, ok := ev.rationalPow(f.base, r); ok {
			return exactly(z), nil
		}
	}
	if x.exact && x.number.Sign() <= 0 {
		return value{}, nil
	}
	return value{}, new(f)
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
		return exactly(x.form.base)
	}
	ev.chargeSeries()
	z := within(x.enclose(ev.prec + 32).Exp(ev.prec)) // exp turns the absolute error of x into a relative one
	if x.exact {
		z.form = &form{kind: formExp, exponent: x.number}
	}
	return z
}

func (ev *evaluator) ln(x value) (value, error) {
	switch {
	case x.is(1):
		return integer(0), nil
	case x.has(formExp):
		return exactly(x.form.exponent), nil
	}
	ev.chargeSeries()
	bounds, err := ev.logArgument(x).Ln(ev.prec)
	z := within(bounds)
	if x.exact {
		z.form = &form{kind: formLn, base: x.number}
	}
	return z, err
}

// logArgument encloses x. If x is exact and very near 1, it keeps ev.prec bits of the difference.
func (ev *evaluator) logArgument(x value) interval.Interval {
	bounds := x.enclose(ev.prec)
	if !x.exact || !bounds.Contains(interval.FromInt64(1)) {
		return bounds
	}
	difference, _ := x.number.Add(quadratic.FromInt64(-1))
	return x.enclose(ev.prec + uint(max(0, -exactly(difference).enclose(8).Hi().MantExp(nil))))
}

// log returns the logarithm of x to a base, which the given function encloses.
func (ev *evaluator) log(x value, base int64, enclose func(interval.Interval, uint) (interval.Interval, error)) (value, error) {
	if x.has(formPower) { // log(a^b) = b·log(a)
		z, err := ev.log(exactly(x.form.base), base, enclose)
		return ev.mul(exactly(x.form.exponent), z), err
	}
	ev.chargeSeries()
	ev.chargeSeries()
	bounds, err := enclose(ev.logArgument(x), ev.prec)
	if err != nil || !x.exact {
		return within(bounds), err
	}
	return ev.exactLog(x.number, quadratic.FromInt64(base), bounds), nil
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
