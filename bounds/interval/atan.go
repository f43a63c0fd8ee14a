package interval

import (
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/internal/fixed"
)

// Atan returns the arctangent of x.
func (x Interval) Atan(prec uint) Interval {
	lo, _ := x.ends()
	width, narrow := x.narrow(min(0, exponent(lo)), prec)
	if !narrow || exponent(width) > min(0, exponent(lo))-int(prec)+4 {
		return x.increasing(atanPoint, prec)
	}
	// One evaluation serves both ends, since the slope is at most 1.
	z := atanPoint(lo, prec)
	return Interval{z.lo, up.add(z.hi, width, prec)}
}

// Asin returns the arcsine of x, for x from -1 to 1.
func (x Interval) Asin(prec uint) (Interval, error) {
	if err := x.checkUnit("asin"); err != nil {
		return Interval{}, err
	}
	return x.increasing(func(v *big.Float, prec uint) Interval {
		// asin v = 2·atan(v/(1 + √((1-v)(1+v)))), in which nothing cancels.
		work := prec + 8
		root := point(one).Sub(point(v), work).Mul(point(one).Add(point(v), work), work).increasing(sqrtPoint, work)
		return point(v).quoPositive(root.Add(point(one), work), work).Atan(prec).timesPow2(1)
	}, prec), nil
}

// Acos returns the arccosine of x, for x from -1 to 1.
func (x Interval) Acos(prec uint) (Interval, error) {
	if err := x.checkUnit("acos"); err != nil {
		return Interval{}, err
	}
	return x.Neg().increasing(func(v *big.Float, prec uint) Interval {
		// acos(-v) = 2·atan √((1+v)/(1-v)), in which nothing cancels.
		work := prec + 8
		ratio, err := point(one).Add(point(v), work).Quo(point(one).Sub(point(v), work), work)
		if err != nil { // v = 1
			return Pi(prec)
		}
		return ratio.increasing(sqrtPoint, work).Atan(prec).timesPow2(1)
	}, prec), nil
}

func (x Interval) checkUnit(function string) error {
	if unit.Contains(x) {
		return nil
	}
	least, _ := x.Abs().ends()
	return outside(least.Cmp(one) > 0, function+" needs an argument from -1 to 1")
}

// atanPoint encloses atan v, for v from -infinity to infinity.
func atanPoint(v *big.Float, prec uint) Interval {
	if v.Sign() < 0 {
		return atanPoint(negated(v), prec).Neg()
	}
	if v.IsInf() || exponent(v) > 30 { // atan v = π/2 - atan(1/v)
		work := prec + 8
		return Pi(work).timesPow2(-1).Sub(Interval{down.quo(one, v, work), up.quo(one, v, work)}.Atan(work), prec)
	}
	if factor, ok := nearlyOne(v, prec); ok {
		return point(v).Mul(factor, prec)
	}
	// The methods bound the absolute error, so a result near 0 needs more bits.
	return atanWithin(v, prec+fixed.GuardBits+uint(max(0, -exponent(v))), prec)
}

// atanWithin encloses atan v for 0 < v < 2^30, with an error near 2^-bits.
func atanWithin(v *big.Float, bits, prec uint) Interval {
	if bits <= fixed.MaxBits {
		return moderate(fixed.New(bits).Set(v, 0).Atan(prec))
	}
	// atan v = y + atan z for z = tan(atan v - y), and any y less than π/2 from atan v.
	// One with a third of the bits makes z so small that atan z = z·(1 - [0, z²]) is enough.
	y := atanWithin(v, bits/3+32, bits/3+32).lo
	sin, cos := sineWithin(y, 0, bits, bits), sineWithin(y, 1, bits, bits)
	z, err := point(v).Mul(cos, bits).Sub(sin, bits).Quo(point(v).Mul(sin, bits).Add(cos, bits), bits)
	if err != nil { // which a good y prevents
		return plusMinus(1)
	}
	size := z.Abs().hi
	return point(y).Add(z.Mul(Interval{down.sub(one, up.mul(size, size, slopePrec), bits), one}, bits), prec)
}
