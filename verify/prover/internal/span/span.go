package span

import (
	"math"
	"math/big"
)

// Span is the real numbers from Lo to Hi. Lo is never +Inf, Hi is never -Inf, and neither is NaN.
type Span struct{ Lo, Hi float64 }

// Entire returns the whole real line.
func Entire() Span { return Span{math.Inf(-1), math.Inf(1)} }

// Point returns the span of one finite number.
func Point(x float64) Span { return Span{x, x} }

// Between encloses the numbers from lo to hi.
func Between(lo, hi *big.Float) Span {
	l, lAccuracy := lo.Float64()
	h, hAccuracy := hi.Float64()
	return Span{around(l, float64(lAccuracy)).Lo, around(h, float64(hAccuracy)).Hi}
}

// Rat encloses r.
func Rat(r *big.Rat) Span {
	return Between(
		new(big.Float).SetPrec(53).SetMode(big.ToNegativeInf).SetRat(r),
		new(big.Float).SetPrec(53).SetMode(big.ToPositiveInf).SetRat(r))
}

// Pi encloses π, which the constant math.Pi gives to over 60 digits.
func Pi() Span { return Span{below(math.Pi), above(math.Pi)} }

// Magnitude returns the largest absolute value in x.
func (x Span) Magnitude() float64 { return max(-x.Lo, x.Hi) }

// Hull returns the least span that holds x and y.
func (x Span) Hull(y Span) Span { return Span{min(x.Lo, y.Lo), max(x.Hi, y.Hi)} }

// Meet returns what x and y have in common, which must not be nothing.
func (x Span) Meet(y Span) Span { return Span{max(x.Lo, y.Lo), min(x.Hi, y.Hi)} }

// Neg returns −x.
func (x Span) Neg() Span { return Span{-x.Hi, -x.Lo} }

// Add encloses x + y.
func (x Span) Add(y Span) Span { return Span{addDown(x.Lo, y.Lo), addUp(x.Hi, y.Hi)} }

// Mul encloses x·y.
func (x Span) Mul(y Span) Span {
	switch {
	case x.Lo >= 0 && y.Lo >= 0:
		return Span{mulDown(x.Lo, y.Lo), mulUp(x.Hi, y.Hi)}
	case x.Lo < 0 && x.Hi <= 0:
		return x.Neg().Mul(y).Neg()
	case y.Lo < 0 && y.Hi <= 0:
		return x.Mul(y.Neg()).Neg()
	}
	return Span{min(mulDown(x.Lo, y.Hi), mulDown(x.Hi, y.Lo)), max(mulUp(x.Lo, y.Lo), mulUp(x.Hi, y.Hi))}
}

// Inv encloses 1/x.
func (x Span) Inv() Span {
	switch {
	case x.Lo >= 0 && x.Hi > 0:
		return Span{inverse(x.Hi).Lo, inverse(x.Lo).Hi}
	case x.Hi <= 0 && x.Lo < 0:
		return x.Neg().Inv().Neg()
	}
	return Entire()
}

// Abs returns |x|.
func (x Span) Abs() Span { return Span{max(x.Lo, -x.Hi, 0), x.Magnitude()} }

// Min returns the range of the smaller of x and y.
func (x Span) Min(y Span) Span { return Span{min(x.Lo, y.Lo), min(x.Hi, y.Hi)} }

// Floor returns the range of ⌊x⌋.
func (x Span) Floor() Span { return Span{math.Floor(x.Lo), math.Floor(x.Hi)} }

// Sqrt encloses √x.
func (x Span) Sqrt() Span { return Span{root(max(x.Lo, 0)).Lo, root(max(x.Hi, 0)).Hi} }

// PowInt encloses xⁿ, for n > math.MinInt64. It takes 0⁰ as 1.
func (x Span) PowInt(n int64) Span {
	if n < 0 {
		return x.PowInt(-n).Inv()
	}
	if n%2 == 0 {
		x = x.Abs()
	}
	// Now the power does not decrease on x.
	return Span{signedPower(x.Lo, n, true), signedPower(x.Hi, n, false)}
}

// signedPower bounds aⁿ from below or above. If a is negative, n is odd.
func signedPower(a float64, n int64, down bool) float64 {
	if a < 0 {
		return -signedPower(-a, n, !down)
	}
	mul := mulUp
	if down {
		mul = mulDown
	}
	p := 1.0
	for ; n > 1; n /= 2 {
		if n%2 == 1 {
			p = mul(p, a)
		}
		a = mul(a, a)
	}
	if n == 1 {
		p = mul(p, a)
	}
	return p
}
