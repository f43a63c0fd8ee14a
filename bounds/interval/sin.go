package interval

import (
	"math/big"
	"math/bits"

	"github.com/mebcheck/mebcheck/bounds/internal/fixed"
)

// maxAngleBits limits the angles that are reduced by 2π, which takes as many bits of π. Past it a sine is [-1, 1].
const maxAngleBits = 1 << 21

var unit = plusMinus(0)

// Sin returns sin x.
func (x Interval) Sin(prec uint) Interval { return x.sine(0, prec) }

// Cos returns cos x.
func (x Interval) Cos(prec uint) Interval { return x.sine(1, prec) }

// Tan returns tan x, for x other than an odd multiple of π/2.
func (x Interval) Tan(prec uint) (Interval, error) {
	// No end of an interval is a pole, so tan is never certainly undefined. Between two poles it increases.
	_, between := x.Cos(prec + 8).Sign()
	z := x.increasing(func(v *big.Float, prec uint) Interval {
		if !between {
			return unit
		}
		quotient, err := sinePoint(v, 0, prec+8).Quo(sinePoint(v, 1, prec+8), prec)
		between = err == nil
		return quotient
	}, prec)
	if !between {
		return Interval{}, outside(false, "tan has a pole at each odd multiple of pi/2")
	}
	return z, nil
}

// sine returns sin(x + quarters·π/2), where quarters is 0 or 1.
func (x Interval) sine(quarters int, prec uint) Interval {
	prec = max(prec, minPrec)
	lo, hi := x.ends()
	size := max(exponent(lo), exponent(hi), 0)
	if !x.IsBounded() || size > maxAngleBits {
		return unit
	}
	if x.IsPoint() {
		return sinePoint(lo, quarters, prec)
	}
	width := up.sub(hi, lo, slopePrec)
	if exponent(width) > 3 { // over a whole turn
		return unit
	}
	z := sinePoint(lo, quarters, prec)
	if _, certain := z.Sign(); certain && z.lo.Sign() != 0 && exponent(width) < exponent(z.lo)-int(prec)+4 {
		// One evaluation serves both ends, since the slope is at most 1.
		return z.Add(Interval{negated(width), width}, prec).clipped()
	}
	// The extremes are at the ends, or at a crest or a trough: 1 or 3 quarters past a whole number of turns.
	z = z.Hull(sinePoint(hi, quarters, prec))
	work := prec + uint(size) + 16
	turns := x.quoPositive(Pi(work).timesPow2(1), work)
	for _, peak := range []int{1, -1} {
		if turns.Add(FromInt64(int64(quarters-peak)).timesPow2(-2), work).HasWhole() {
			z = z.Hull(FromInt64(int64(peak)))
		}
	}
	return z
}

// timesPow2 returns x·2^e.
func (x Interval) timesPow2(e int) Interval {
	lo, hi := x.ends()
	return clamped(new(big.Float).SetMantExp(lo, e), new(big.Float).SetMantExp(hi, e))
}

// clipped returns the part of x in [-1, 1], for an x that holds a sine.
func (x Interval) clipped() Interval { return Interval{greater(x.lo, unit.lo), lesser(x.hi, unit.hi)} }

// nearlyOne returns an interval that holds [1 - v², 1], if that is 1 to prec bits.
// For such v it holds cos v, sin(v)/v and atan(v)/v, whose series alternate and fall.
func nearlyOne(v *big.Float, prec uint) (Interval, bool) {
	if v.Sign() == 0 {
		return point(one), true
	}
	if 2*exponent(v) > -int(prec)-2 {
		return Interval{}, false
	}
	return Interval{down.sub(one, pow2(1, -int(prec)-2), prec+2), one}, true
}

// sinePoint encloses sin(v + quarters·π/2), for |v| < 2^maxAngleBits.
func sinePoint(v *big.Float, quarters int, prec uint) Interval {
	if factor, ok := nearlyOne(v, prec); ok && quarters == 0 {
		return point(v).Mul(factor, prec)
	} else if ok {
		return factor.Round(prec)
	}
	// The methods bound the absolute error, so a result near 0 needs more bits. It is not 0, since π is irrational.
	extra := 0
	if quarters == 0 {
		extra = max(0, -exponent(v))
	}
	for {
		z := sineWithin(v, quarters, prec+fixed.GuardBits+uint(extra), prec)
		if _, certain := z.Sign(); !certain {
			extra = 2*extra + int(prec)
		} else if lost := -exponent(z.lo); lost > extra+nearOneBits {
			extra = lost
		} else {
			return z.clipped()
		}
	}
}

// sineWithin encloses sin(v + quarters·π/2) with an error near 2^-bits.
func sineWithin(v *big.Float, quarters int, bits, prec uint) Interval {
	if exponent(v) <= 30 && bits <= fixed.MaxBits {
		return moderate(fixed.New(bits).Set(v, 0).Sine(quarters, prec))
	}
	// v = n·π/2 + r holds for any whole n. This one makes |r| < 0.8.
	work := bits + uint(max(0, exponent(v))) + 8
	halfPi := Pi(work).timesPow2(-1)
	n := down.whole(point(v).quoPositive(halfPi, work).Add(point(pow2(1, -1)), work).lo)
	r := point(v).Sub(halfPi.Mul(point(n), work), bits)
	whole, _ := n.Int(nil)
	quarters += int(whole.Mod(whole, big.NewInt(4)).Int64())
	var z Interval
	if bits <= fixed.MaxBits {
		z = moderate(fixed.New(bits).Set(r.lo, 0).Sine(quarters, bits))
	} else {
		sin, cos := sinCosBurst(r.lo, bits)
		z = [4]Interval{sin, cos, sin.Neg(), cos.Neg()}[quarters%4]
	}
	width := up.sub(r.hi, r.lo, slopePrec) // the slope is at most 1
	return z.Add(Interval{negated(width), width}, prec)
}

// sinCosBurst encloses sin v and cos v for |v| < 1, with an error near 2^-bits, by the bit-burst method of expBurst.
func sinCosBurst(v *big.Float, bits uint) (sin, cos Interval) {
	work := bits + 16
	rest, _ := new(big.Float).SetMantExp(v, int(work)).Int(nil)
	rest.Abs(rest)
	// Cutting v to work bits moved it by less than 2^-work. The pair starts as that of such an angle.
	sin, cos = plusMinus(-int(work)), point(one).Add(plusMinus(-int(work)), work)
	for length := uint(8); rest.Sign() != 0; length *= 2 {
		length = min(length, work)
		if piece := new(big.Int).Rsh(rest, work-length); piece.Sign() != 0 {
			rest.Sub(rest, new(big.Int).Lsh(piece, work-length))
			s, c := sinCosDyadic(piece, length, work)
			sin, cos = sin.Mul(c, work).Add(cos.Mul(s, work), work), cos.Mul(c, work).Sub(sin.Mul(s, work), work)
		}
	}
	if v.Sign() < 0 {
		sin = sin.Neg()
	}
	return sin, cos
}

// sinCosDyadic encloses sin x and cos x for x = p/2^shift with 0 <= x < 1, each with a width below 2^(6-prec).
func sinCosDyadic(p *big.Int, shift, prec uint) (sin, cos Interval) {
	// sin x = x·Σ Π -x²/(2j·(2j+1)). The terms alternate and fall, so the tail from n on is below term n.
	// With x < 2^-s that is below 2^-small, where small adds 2s + 2·⌊log2 2k⌋ for k up to n.
	s, n := int(shift)-p.BitLen(), int64(0)
	for small := 0; small <= int(prec) || n < 2; {
		n++
		small += 2 * (s + bits.Len64(uint64(n)))
	}
	square := new(big.Int).Mul(p, p)
	square.Neg(square)
	sum := hypergeometric{shift: 2 * shift, ratio: func(j int64) (_, _ *big.Int) { return square, big.NewInt(2 * j * (2*j + 1)) }}.sum(n, prec)
	sin = sum.Mul(fromInt(p).timesPow2(-int(shift)), prec)
	return sin, point(one).Sub(sin.Mul(sin, prec), prec).increasing(sqrtPoint, prec) // cos x > 1/2
}
