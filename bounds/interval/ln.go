package interval

import "math/big"

// Ln returns the natural logarithm of x, for x > 0.
func (x Interval) Ln(prec uint) (Interval, error) {
	if lo, hi := x.ends(); lo.Sign() <= 0 {
		return Interval{}, outside(hi.Sign() <= 0, "a logarithm needs an argument above 0")
	}
	return x.ln(prec), nil
}

// LnRat returns the natural logarithm of r, for r > 0. It keeps its accuracy however near r is to 1.
func LnRat(r *big.Rat, prec uint) (Interval, error) {
	n, bits := ratExponent(r)+1, prec+guardBits // 1/4 < r/2^n < 1
	if r.Sign() > 0 && -64 < n && n < 64 && bits <= maxTableBits {
		f := newFixed(bits).setRat(r, -n)
		if f.arg.BitLen() < int(f.table.bits) { // below 1/2
			n--
			f.setRat(r, -n)
		}
		if m := f.float64(&f.arg); (n != 0 || m < belowOne) && (n != 1 || 2*m > aboveOne) {
			return f.ln(n, prec), nil
		}
		f.release()
	}
	nearness := r.Denom().BitLen() - new(big.Int).Sub(r.Num(), r.Denom()).BitLen() // |r - 1| is about 2^-nearness
	return FromRat(r, prec+8+uint(max(0, nearness))).Ln(prec)
}

// ln returns the logarithm of x >= 0, where that of 0 is -Inf. The upper end of x is above 0.
func (x Interval) ln(prec uint) Interval {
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

// Outside 1 ± 2^-nearOneBits, a logarithm is too far from 0 to need bits beyond guardBits.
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
	bits := prec + guardBits
	if nearOne(v) {
		d := point(v).Sub(point(one), prec+8)
		if d.lo.Sign() == 0 || exponent(d.lo) < -int(prec)-4 {
			return ln1p(d, prec)
		}
		bits += uint(-exponent(d.lo))
	}
	if bits > maxTableBits {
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
	return newFixed(bits).set(v, -exponent(v)).ln(exponent(v), prec)
}

// ln encloses ln(m·2^n) for the argument 1/2 <= m < 1, and releases f. It writes that as n·ln 2 - ln P + ln(1 + z),
// where P is a product of factors whose logarithms are in the table, and z = m·P - 1 is tiny.
// The identity holds for any P, so floating point may choose it.
func (f *fixed) ln(n int, prec uint) Interval {
	defer f.release()
	if f.isShort() {
		if y, ok := f.table.shortLn(toShort(&f.arg), n); ok {
			return f.encloseShort(y, 0, prec)
		}
	}
	m := &f.arg                // off by less than 1 unit
	f.factor(1 / f.float64(m)) // P < 2.02
	z := f.result.Mul(m, &f.product)
	z.Rsh(z, f.productBits).Sub(z, f.table.one) // off by less than 4

	// ln(1 + z) = z·Σ (-z)^k/(k+1)
	sum, slack, ok := f.series(&lnSeries, z, -1)
	if !ok {
		return Interval{down.overflow(-1), up.overflow(1)}
	}
	// The slope of ln near 1 + z is below 2, so the 4 units of z become 8. The factor z shrinks
	// the error of the sum, the shift adds 1, ln P adds 12, and n·ln 2 adds 2.
	y := f.arg.Mul(z, sum)
	y.Rsh(y, f.table.bits).Sub(y, &f.lnProduct).Add(y, f.timesLn2(n))
	return f.enclose(y, slack+23, 0, prec)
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
	if half > maxTableBits {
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
