package interval

import (
	"math"
	"math/big"
)

// MaxExponent limits the ends of intervals: a finite end other than 0 has a magnitude from
// 2^-MaxExponent up to 2^MaxExponent. Beyond these, an end moves outward: to the limit, to 0 or to infinity.
//
// Twice the limit is within the range of big.Float, so no single operation of big.Float
// overflows or underflows, which it would do without regard to the rounding mode.
const MaxExponent = 1_000_000_000

// minPrec is the least precision used. To big.Float, 0 would mean the arguments' precision.
const minPrec = 2

// direction is the way an end is rounded. Its methods return a bound on that side of the true result.
type direction int

const (
	down direction = -1
	up   direction = 1
)

// float returns a receiver that rounds in the direction d.
func (d direction) float(prec uint) *big.Float {
	mode := big.ToNegativeInf
	if d == up {
		mode = big.ToPositiveInf
	}
	return new(big.Float).SetMode(mode).SetPrec(max(prec, minPrec))
}

// exponent returns e such that 2^(e-1) <= |v| < 2^e, or 0 if v is 0 or infinite.
func exponent(v *big.Float) int { return v.MantExp(nil) }

// pow2 returns sign * 2^e.
func pow2(sign, e int) *big.Float {
	v := new(big.Float).SetInt64(int64(sign))
	return v.SetMantExp(v, e)
}

// clamp moves v in the direction d until it is within MaxExponent.
func (d direction) clamp(v *big.Float) *big.Float {
	switch e := exponent(v); {
	case e > MaxExponent:
		return d.overflow(v.Sign())
	case e <= -MaxExponent:
		return d.underflow(v.Sign())
	}
	return v
}

// overflow bounds a number of the given sign whose magnitude is at least 2^MaxExponent.
func (d direction) overflow(sign int) *big.Float {
	if sign == int(d) {
		return new(big.Float).SetInf(sign < 0)
	}
	return pow2(sign, MaxExponent-1)
}

// underflow bounds a number of the given sign whose magnitude is at most 2^-MaxExponent.
func (d direction) underflow(sign int) *big.Float {
	if sign == int(d) {
		return pow2(sign, -MaxExponent)
	}
	return zero
}

func (d direction) round(v *big.Float, prec uint) *big.Float { return d.clamp(d.float(prec).Set(v)) }

func (d direction) float64(v *big.Float) float64 {
	f, _ := v.Float64()
	if big.NewFloat(f).Cmp(v) == -int(d) {
		return math.Nextafter(f, math.Inf(int(d)))
	}
	return f
}

// add bounds a + b. They are not infinities of opposite signs.
func (d direction) add(a, b *big.Float, prec uint) *big.Float {
	return d.clamp(d.float(prec).Add(standIn(a, b, prec), standIn(b, a, prec)))
}

// sub bounds a - b. They are not infinities of the same sign.
func (d direction) sub(a, b *big.Float, prec uint) *big.Float {
	if a.Sign() == 0 { // Float.Sub would round b and then negate it, which is the wrong way
		return d.round(negated(b), prec)
	}
	return d.clamp(d.float(prec).Sub(standIn(a, b, prec), standIn(b, a, prec)))
}

// standIn returns a, or if a is far smaller than b, a larger number that leaves b ± a the same at prec bits.
// big.Float aligns its operands bit by bit, so 1 + 2^-1e9 would take 125 MB.
func standIn(a, b *big.Float, prec uint) *big.Float {
	// Both b and the candidates for the result are multiples of 2^(far+1). So every a of one sign
	// with |a| <= 2^far gives the same rounded result.
	far := exponent(b) - int(max(prec, b.Prec(), minPrec)) - 4
	if exponent(a) < far && a.Sign() != 0 && b.Sign() != 0 && !a.IsInf() {
		return pow2(a.Sign(), far)
	}
	return a
}

// mul bounds a * b, where 0 times infinity is 0.
func (d direction) mul(a, b *big.Float, prec uint) *big.Float {
	if a.Sign() == 0 || b.Sign() == 0 {
		return zero
	}
	return d.clamp(d.float(prec).Mul(a, b))
}

// quo bounds a / b. The divisor is not 0, and they are not both infinite.
func (d direction) quo(a, b *big.Float, prec uint) *big.Float {
	return d.clamp(d.float(prec).Quo(a, b))
}

func negated(v *big.Float) *big.Float {
	if v.Sign() == 0 {
		return zero
	}
	return new(big.Float).Neg(v)
}

func lesser(a, b *big.Float) *big.Float {
	if a.Cmp(b) <= 0 {
		return a
	}
	return b
}

func greater(a, b *big.Float) *big.Float {
	if a.Cmp(b) >= 0 {
		return a
	}
	return b
}
