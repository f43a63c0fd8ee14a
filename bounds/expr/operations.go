package expr

import (
	"math"
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/interval"
	"github.com/mebcheck/mebcheck/internal/quadratic"
)

// Exact arithmetic gives way to intervals past a size, and once a pass has spent its allowance on large numbers.
const (
	maxExactBits   = 1 << 20
	smallExactBits = 1 << 9 // always affordable
	maxExactWork   = 4e8
)

// affords reports whether an exact operation on numbers of these sizes is worth doing, and charges for it.
// The cost is that of the greatest common divisor, which is quadratic.
func (ev *evaluator) affords(bits, divisorBits int) bool {
	if bits <= smallExactBits {
		return true
	}
	cost := float64(bits) * (1 + float64(divisorBits)/2000)
	if bits > maxExactBits || ev.exactWork+cost > maxExactWork {
		return false
	}
	ev.exactWork += cost
	return true
}

// affordsBoth reports whether x and y are exact, and their exact sum or product is worth computing.
func (ev *evaluator) affordsBoth(x, y value) bool {
	if !x.exact || !y.exact {
		return false
	}
	bits := x.number.Bits() + y.number.Bits()
	_, xWhole := x.whole()
	if _, yWhole := y.whole(); xWhole && yWhole {
		return ev.affords(bits, 0)
	}
	return ev.affords(bits, bits)
}

func (ev *evaluator) add(x, y value) value {
	if ev.affordsBoth(x, y) {
		if z, ok := x.number.Add(y.number); ok {
			return exactly(z)
		}
	}
	return within(x.enclose(ev.prec).Add(y.enclose(ev.prec), ev.prec))
}

func (ev *evaluator) mul(x, y value) value {
	if x.is(0) || y.is(0) {
		return integer(0)
	}
	if ev.affordsBoth(x, y) {
		if z, ok := x.number.Mul(y.number); ok {
			return exactly(z)
		}
	}
	ev.chargeProducts(2)
	return within(x.enclose(ev.prec).Mul(y.enclose(ev.prec), ev.prec))
}

// chargeProducts counts the work of n multiplications.
func (ev *evaluator) chargeProducts(n int) {
	bits := float64(ev.prec)
	ev.work += float64(float64(n) * bits * math.Sqrt(bits) / 40)
}

func (ev *evaluator) div(x, y value) (value, error) {
	if ev.affordsBoth(x, y) {
		if inverse, ok := y.number.Inv(); ok {
			if z, ok := x.number.Mul(inverse); ok {
				return exactly(z), nil
			}
		}
	}
	ev.chargeProducts(4)
	z, err := x.enclose(ev.prec).Quo(y.enclose(ev.prec), ev.prec)
	if x.is(0) {
		return x, err
	}
	return within(z), err
}

func (ev *evaluator) sqrt(x value) (value, error) {
	if x.exact && ev.affords(x.number.Bits(), 8*x.number.Bits()) {
		if z, ok := x.number.Sqrt(); ok {
			return exactly(z), nil
		}
	}
	ev.chargeProducts(40)
	z, err := x.enclose(ev.prec).Sqrt(ev.prec)
	return within(z), err
}

func (ev *evaluator) pow(x, y value) (value, error) {
	if z, ok := ev.exactPow(x, y); ok {
		return exactly(z), nil
	}
	// A power multiplies the relative error of x by y.
	const guard = 32
	var z interval.Interval
	var err error
	if n, ok := y.whole(); ok {
		ev.chargeProducts(4 * min(n.BitLen(), 64))
		z, err = x.enclose(ev.prec+guard).PowInt(n, ev.prec)
	} else {
		ev.chargeSeries()
		ev.chargeSeries()
		z, err = x.enclose(ev.prec+guard).Pow(y.enclose(ev.prec+guard), ev.prec)
	}
	if err == nil && (x.is(0) || x.is(1) || x.is(-1) || y.is(0)) {
		return settle(z), nil
	}
	return within(z), err
}

// exactPow returns x^(p/q) as the p-th power of an exact q-th root.
func (ev *evaluator) exactPow(x, y value) (z quadratic.Number, ok bool) {
	r, ok := y.rat()
	if !ok || !x.exact || r.Num().BitLen() > 30 || r.Denom().BitLen() > 20 {
		return z, false
	}
	p, q := r.Num().Int64(), int(r.Denom().Int64())
	if z, ok = ev.exactRoot(x.number, q); !ok {
		return z, false
	}
	if p < 0 {
		if z, ok = z.Inv(); !ok {
			return z, false
		}
		p = -p
	}
	bits, divisorBits := int(min(int64(z.Bits())*p, maxExactBits+1)), 0
	if _, isRat := z.Rat(); !isRat {
		divisorBits = bits
	}
	if !ev.affords(bits, divisorBits) {
		return z, false
	}
	return z.Pow(uint64(p)), true
}

func (ev *evaluator) exactRoot(x quadratic.Number, q int) (quadratic.Number, bool) {
	if q == 1 {
		return x, true
	}
	if x.Sign() < 0 || !ev.affords(x.Bits(), 8*x.Bits()) {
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
	if x.is(0) {
		return integer(1)
	}
	// exp turns the absolute error of x into a relative one.
	return within(x.enclose(ev.prec + 32).Exp(ev.prec))
}

func (ev *evaluator) log(op Op, x value) (value, error) {
	if x.is(1) {
		return integer(0), nil
	}
	logarithm, base := interval.Interval.Ln, int64(0)
	switch op {
	case OpLog2:
		logarithm, base = interval.Interval.Log2, 2
	case OpLog10:
		logarithm, base = interval.Interval.Log10, 10
	}
	if base != 0 && x.exact {
		if r, ok := ev.exactLog(x.number, base); ok {
			return rational(r), nil
		}
	}
	z, err := logarithm(x.enclose(ev.prec), ev.prec)
	return within(z), err
}

// exactLog returns the logarithm of x to base 2 or 10, if x is a whole power of √base.
func (ev *evaluator) exactLog(x quadratic.Number, base int64) (*big.Rat, bool) {
	if x.Sign() <= 0 || !ev.affords(x.Bits(), 0) {
		return nil, false
	}
	result := big.NewRat(1, 1)
	r, ok := x.Rat()
	if !ok && r.Sign() == 0 {
		r, ok = x.Pow(2).Rat()
		result.SetFrac64(1, 2)
	}
	if !ok || !r.IsInt() && r.Num().BitLen() > 1 {
		return nil, false
	}
	n := r.Num()
	if !r.IsInt() {
		n = r.Denom()
		result.Neg(result)
	}
	k := big.NewInt(int64(n.TrailingZeroBits())) // base^k has k factors 2
	if new(big.Int).Exp(big.NewInt(base), k, nil).Cmp(n) != 0 {
		return nil, false
	}
	return result.Mul(result, new(big.Rat).SetInt(k)), true
}

func abs(x value) value {
	switch {
	case !x.exact:
		return within(x.bounds.Abs())
	case x.number.Sign() < 0:
		return x.neg()
	}
	return x
}

func (ev *evaluator) min(x, y value) value {
	if x.exact || y.exact {
		switch sign, certain := ev.add(x, y.neg()).sign(); {
		case certain && sign <= 0:
			return x
		case certain:
			return y
		}
		ev.wavered = true
	}
	return within(x.enclose(ev.prec).Min(y.enclose(ev.prec)))
}

func (ev *evaluator) floor(x value) value {
	if r, ok := x.rat(); ok {
		return rational(new(big.Rat).SetInt(new(big.Int).Div(r.Num(), r.Denom())))
	}
	z := settle(x.enclose(ev.prec).Floor())
	ev.wavered = ev.wavered || !z.exact
	return z
}
