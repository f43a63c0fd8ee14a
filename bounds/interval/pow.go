package interval

import (
	"math/big"
	"math/bits"
)

const negativePowerOfZero = "0 has no negative power"

// PowInt returns x^n. For n < 0 it needs x other than 0. It takes 0^0 to be 1.
func (x Interval) PowInt(n *big.Int, prec uint) (Interval, error) {
	if sign, certain := x.Sign(); n.Sign() < 0 && sign == 0 {
		return Interval{}, outside(certain, negativePowerOfZero)
	}
	return x.powWhole(fromInt(n), n.Bit(0) == 1, prec), nil
}

// powWhole returns x^n for a whole number n, where that is defined.
func (x Interval) powWhole(n Interval, odd bool, prec uint) Interval {
	lo, hi := x.ends()
	switch {
	case !odd || lo.Sign() >= 0:
		return x.Abs().powMagnitude(n, prec)
	case hi.Sign() <= 0:
		return x.Neg().powMagnitude(n, prec).Neg()
	}
	return Interval{zero, negated(lo)}.powMagnitude(n, prec).Neg().Hull(Interval{zero, hi}.powMagnitude(n, prec))
}

// Pow returns x^y. That is defined for x > 0, for x = 0 with y >= 0, and for x < 0 with a whole y.
func (x Interval) Pow(y Interval, prec uint) (Interval, error) {
	a, b := x.ends()
	c, d := y.ends()
	whole := y.IsPoint() && c.IsInt()
	if a.Sign() < 0 && !whole {
		certain := !y.HasWhole() && (b.Sign() < 0 || b.Sign() == 0 && d.Sign() < 0)
		return Interval{}, outside(certain, "a negative number has whole powers only")
	}
	if sign, certain := x.Sign(); sign == 0 && c.Sign() < 0 {
		return Interval{}, outside(certain && d.Sign() < 0, negativePowerOfZero)
	}
	if whole {
		// The lowest set bit of c has the value 2^(exponent - MinPrec).
		return x.powWhole(y, c.Sign() != 0 && exponent(c) == int(c.MinPrec()), prec), nil
	}
	return x.powMagnitude(y, prec), nil
}

// powMagnitude returns x^y for x >= 0, where that is defined.
func (x Interval) powMagnitude(y Interval, prec uint) Interval {
	_, b := x.ends()
	c, d := y.ends()
	if n, accuracy := c.Int64(); accuracy == big.Exact && y.IsPoint() && -1<<32 < n && n < 1<<32 {
		return x.bySquaring(n, prec)
	}
	if b.Sign() == 0 { // 0^0 = 1, and 0^y = 0 for y > 0
		return Interval{powerOfZero(d), powerOfZero(c)}
	}
	// exp turns an absolute error into a relative one, and only an argument below 2^30 gives a result in range.
	// Where x reaches 0 the logarithm is unbounded below, and the products and exp take the right limits.
	work := prec + 40
	return x.ln(work).Mul(y, work).Exp(prec)
}

func powerOfZero(y *big.Float) *big.Float {
	if y.Sign() == 0 {
		return one
	}
	return zero
}

// bySquaring returns x^n for x >= 0, and x > 0 if n < 0.
func (x Interval) bySquaring(n int64, prec uint) Interval {
	m := uint64(max(n, -n))
	work := prec + uint(bits.Len64(m)) + 8
	if n < 0 {
		x = point(one).quoPositive(x, work)
	}
	lo, hi := x.ends()
	return Interval{down.power(lo, m, work), up.power(hi, m, work)}.Round(prec)
}

// power bounds v^m for v >= 0. A product of numbers that are not negative grows with each of them,
// so rounding every step in one direction gives a bound.
func (d direction) power(v *big.Float, m uint64, prec uint) *big.Float {
	switch {
	case m == 0:
		return one
	case v.Sign() == 0 || v.IsInf():
		return v
	}
	z, spare := d.float(prec).Set(v), d.float(prec)
	times := func(factor *big.Float) { z, spare = spare.Set(d.clamp(spare.Mul(z, factor))), z }
	for i := bits.Len64(m) - 2; i >= 0; i-- {
		if times(z); m>>i&1 == 1 {
			times(v)
		}
	}
	return z
}
