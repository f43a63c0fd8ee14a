package interval

import (
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/internal/fixed"
)

// Exp returns e^x.
func (x Interval) Exp(prec uint) Interval {
	width, narrow := x.narrow(0, prec)
	if !narrow {
		return x.increasing(expPoint, prec)
	}
	// One evaluation serves both ends: e^hi = e^lo·e^w <= e^lo·(1 + w + w²) for the width w <= 1.
	z := expPoint(x.lo, prec)
	growth := up.add(width, pow2(1, 2*exponent(width)), slopePrec)
	return Interval{z.lo, up.add(z.hi, up.mul(z.hi, growth, slopePrec), prec)}
}

// ExpRat returns e^r.
func ExpRat(r *big.Rat, prec uint) Interval {
	if size := ratExponent(r); r.Sign() != 0 && -30 < size && size < 30 && prec+fixed.GuardBits <= fixed.MaxBits {
		return clamped(fixed.New(prec+fixed.GuardBits).SetRat(r, 0).Exp(prec))
	}
	// exp turns the absolute error of its argument into a relative one, and is out of range beyond 2^30.
	return FromRat(r, prec+32).Exp(prec)
}

// ratExponent returns e such that 2^(e-1) < |r| < 2^(e+1), for r other than 0.
func ratExponent(r *big.Rat) int {
	if r.IsInt() {
		return r.Num().BitLen() - 1
	}
	return r.Num().BitLen() - r.Denom().BitLen()
}

// slopePrec is the precision of the correction from one end of a narrow interval to the other.
const slopePrec = 60

// narrow reports whether x is no point, and yet so narrow on the scale 2^scale that a correction
// of slopePrec bits is as good as an evaluation at prec bits. If so, it bounds the width from above.
func (x Interval) narrow(scale int, prec uint) (width *big.Float, ok bool) {
	if x.IsPoint() || !x.IsBounded() || prec < slopePrec {
		return nil, false
	}
	width = up.sub(x.hi, x.lo, slopePrec)
	return width, !width.IsInf() && exponent(width) < scale-max(int(prec)-slopePrec+8, int(prec)/2+2)
}

// expPoint encloses e^v.
func expPoint(v *big.Float, prec uint) Interval {
	switch e := exponent(v); {
	case v.Sign() == 0:
		return point(one)
	case v.Sign() > 0 && (v.IsInf() || e > 30): // e^(2^30) is above 2^MaxExponent
		return Interval{down.overflow(1), up.overflow(1)}
	case v.IsInf() || e > 30:
		return Interval{zero, up.underflow(1)}
	case e < -int(prec)-2: // e^v lies between 1 and 1 + 2v, for |v| <= 1
		return point(one).Add(point(zero).Hull(point(pow2(v.Sign(), e+1))), prec)
	case prec+fixed.GuardBits > fixed.MaxBits:
		return expBurst(v, prec)
	}
	return clamped(fixed.New(prec+fixed.GuardBits).Set(v, 0).Exp(prec))
}

// expBurst encloses e^v at any precision by Brent's bit-burst method. It cuts r = v/2^h into pieces
// of doubling length, each of which has a series with small terms, and multiplies the sums.
func expBurst(v *big.Float, prec uint) Interval {
	const first = 16
	halvings := max(0, exponent(v)+first/2)
	work := prec + uint(halvings) + 32
	rest, _ := new(big.Float).SetMantExp(v, int(work)-halvings).Int(nil)

	// Cutting r to work bits moved it by less than 2^-work, and so e^r by a factor within 1 ± 2^(1-work).
	z := point(one).Add(plusMinus(1-int(work)), work)
	for bits := uint(first); rest.Sign() != 0; bits *= 2 {
		bits = min(bits, work)
		piece := new(big.Int).Abs(rest)
		piece.Rsh(piece, work-bits).Mul(piece, big.NewInt(int64(rest.Sign())))
		if piece.Sign() != 0 {
			rest.Sub(rest, new(big.Int).Lsh(piece, work-bits))
			z = z.Mul(expDyadic(piece, bits, work), work)
		}
	}
	for range halvings {
		z = z.Mul(z, work)
	}
	return z.Round(prec)
}
