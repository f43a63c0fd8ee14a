package interval

import (
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/internal/fixed"
)

// Ln returns the natural logarithm of x, for x > 0.
func (x Interval) Ln(prec uint) (Interval, error) {
	if lo, hi := x.ends(); lo.Sign() <= 0 {
		return Interval{}, outside(hi.Sign() <= 0, "a logarithm needs an argument above 0")
	}
	return x.ln(prec), nil
}

// LnRat returns the natural logarithm of r, for r > 0. It keeps its accuracy however near r is to 1.
func LnRat(r *big.Rat, prec uint) (Interval, error) {
	n, bits := ratExponent(r)+1, prec+fixed.GuardBits // 1/4 < r/2^n < 1
	if r.Sign() > 0 && -64 < n && n < 64 && bits <= fixed.MaxBits {
		w := fixed.New(bits).SetRat(r, -n)
		if w.Float64() < 0.5 {
			n--
			w.SetRat(r, -n)
		}
		if m := w.Float64(); (n != 0 || m < belowOne) && (n != 1 || 2*m > aboveOne) {
			return moderate(w.Ln(n, prec)), nil
		}
		w.Release()
	}
	nearness := r.Denom().BitLen() - new(big.Int).Sub(r.Num(), r.Denom()).BitLen() // |r - 1| is about 2^-nearness
	return FromRat(r, prec+8+uint(max(0, nearness))).Ln(prec)
}

// ln returns the logarithm of x >= 0, where that of 0 is -Inf. The upper end of x is above 0.
func (x Interval) ln(prec uint) Interval {
	if x.lo == x.hi {
		return lnPoint(x.lo, max(prec, minPrec))
	}
	width, narrow := x.narrow(exponent(x.lo)-nearOneBits, prec)
	if !narrow || x.lo.Sign() == 0 || nearOne(x.lo) {
		return x.increasing(lnPoint, prec)
	}
	// One evaluation serves both ends: ln is concave, so ln hi <= ln lo + width/lo.
	z := lnPoint(x.lo, prec)
	return Interval{z.lo, up.add(z.hi, up.quo(width, down.round(x.lo, slopePrec), slopePrec), prec)}
}

// Log2 returns the logarithm of x to base 2, for x > 0.
func (x Interval) Log2(prec uint) (Interval, error) {
	z, err := x.log(ln2, prec)
	if err != nil {
		return Interval{}, err
	}
	// At a power of two the end is exact.
	if x.lo.MinPrec() == 1 {
		z.lo = FromInt64(int64(exponent(x.lo) - 1)).Round(prec).lo
	}
	if x.hi.MinPrec() == 1 {
		z.hi = FromInt64(int64(exponent(x.hi) - 1)).Round(prec).hi
	}
	return z, nil
}

// Log10 returns the logarithm of x to base 10, for x > 0.
func (x Interval) Log10(prec uint) (Interval, error) { return x.log(ln10, prec) }

func (x Interval) log(lnBase func(prec uint) Interval, prec uint) (Interval, error) {
	ln, err := x.Ln(prec + 8)
	if err != nil {
		return Interval{}, err
	}
	return ln.quoPositive(lnBase(prec+8), prec), nil
}

// Outside 1 ± 2^-nearOneBits, a logarithm is too far from 0 to need bits beyond fixed.GuardBits.
const (
	nearOneBits = 4
	belowOne    = 1 - 1.0/(1<<nearOneBits)
	aboveOne    = 1 + 1.0/(1<<nearOneBits)
)

var nearOneEnds = Interval{big.NewFloat(belowOne), big.NewFloat(aboveOne)}

func nearOne(v *big.Float) bool { return uint(exponent(v)) <= 1 && nearOneEnds.Contains(point(v)) }

// lnPoint encloses ln v, for v from 0 to infinity.
func lnPoint(v *big.Float, prec uint) Interval {
	if v.Sign() == 0 || v.IsInf() {
		return point(new(big.Float).SetInf(v.Sign() == 0))
	}
	// The methods below bound the absolute error, so a result near 0 needs more bits.
	bits := prec + fixed.GuardBits
	if nearOne(v) {
		d := point(v).Sub(point(one), prec+8)
		if d.lo.Sign() == 0 || exponent(d.lo) < -int(prec)-4 {
			return ln1p(d, prec)
		}
		bits += uint(-exponent(d.lo))
	}
	if bits > fixed.MaxBits {
		return lnNewton(v, bits, prec)
	}
	return lnTable(v, bits, prec)
}

// ln1p encloses ln(1 + d) for d > -1 by d/(1 + d) <= ln(1 + d) <= d, which is tight for tiny d.
func ln1p(d Interval, prec uint) Interval {
	least := point(d.lo).quoPositive(point(d.lo).Add(point(one), prec+8), prec)
	return Interval{least.lo, up.round(d.hi, prec)}
}

func lnTable(v *big.Float, bits, prec uint) Interval {
	n := exponent(v)
	return moderate(fixed.New(bits).Set(v, -n).Ln(n, prec))
}

// lnNewton encloses ln v with an error near 2^-bits, as y + ln(v·e^-y). The identity holds for any y,
// and one with half the bits makes the last term tiny.
func lnNewton(v *big.Float, bits, prec uint) Interval {
	// The factor 2^n is kept apart, since e^-y for all of v could be out of range.
	n := exponent(v)
	if n == 1 {
		n = 0
	}
	m, half := new(big.Float).SetMantExp(v, -n), bits/2+16
	var y *big.Float
	if half > fixed.MaxBits {
		y = lnNewton(m, half, half).lo
	} else {
		y = lnTable(m, half, half).lo
	}
	d := point(m).Mul(expPoint(negated(y), bits), bits).Sub(point(one), bits)
	z := point(y).Add(ln1p(d, half), bits)
	if n != 0 {
		z = z.Add(ln2(bits).Mul(FromInt64(int64(n)), bits), bits)
	}
	return z.Round(prec)
}
