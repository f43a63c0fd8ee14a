package span

import "math"

// slack bounds the relative error of both series below. It is 16u, where u = 2⁻⁵³ bounds that of one rounding.
const slack = 0x1p-49

func widen(y float64) Span {
	e := mulUp(math.Abs(y), slack)
	return Span{addDown(y, -e), addUp(y, e)}
}

// Exp encloses eˣ.
func (x Span) Exp() Span { return Span{exp(x.Lo).Lo, exp(x.Hi).Hi} }

// Ln encloses the natural logarithm of x.
func (x Span) Ln() Span { return Span{ln(max(x.Lo, 0)).Lo, ln(max(x.Hi, 0)).Hi} }

// exp encloses eˣ = 2ᵏ·eʳ, where r = x − k·ln 2 and |r| < 0.35.
//
// The head of ln 2 has 32 bits and |k| < 2¹¹, so their product is exact. Each of the two subtractions
// errs by at most 0.35u and the tail's product by far less, so r errs by less than u, which changes eʳ
// by a factor within 1.01u of 1. In Horner's rule the term of degree i meets at most 2i + 2 roundings,
// its coefficient's included: in all Σ (2i + 2)·u·|r|ⁱ/i! = 2u(1 + |r|)e^|r| < 3.9u. The terms beyond
// degree 14 add less than 0.01u. As eʳ > 0.7, the relative error is below 7u.
// For −708 ≤ x ≤ 709 the result is a normal number, so scaling by 2ᵏ is exact.
func exp(x float64) Span {
	const (
		head = 0x1.62e42feep-1
		tail = math.Ln2 - head
	)
	switch {
	case x == 0:
		return Point(1)
	case x < -708:
		return Span{0, 0x1p-1021}
	case x > 709:
		return Span{0x1p1022, math.Inf(1)}
	}
	k := math.Round(x / math.Ln2)
	r := (x - float64(k*head)) - float64(k*tail)
	p := 0.0
	for _, c := range [...]float64{
		1.0 / 87178291200, 1.0 / 6227020800, 1.0 / 479001600, 1.0 / 39916800, 1.0 / 3628800, 1.0 / 362880,
		1.0 / 40320, 1.0 / 5040, 1.0 / 720, 1.0 / 120, 1.0 / 24, 1.0 / 6, 1.0 / 2, 1, 1,
	} {
		p = float64(p*r) + c
	}
	y := widen(p)
	y = Span{math.Ldexp(y.Lo, int(k)), math.Ldexp(y.Hi, int(k))}
	if x > 0 {
		y.Lo = max(y.Lo, 1)
	} else {
		y.Hi = min(y.Hi, 1)
	}
	return y
}

// ln encloses ln x = k·ln 2 + 2s·Σ s²ⁱ/(2i + 1), where x = 2ᵏ·m, s = (m − 1)/(m + 1) and |s| < 0.172.
//
// m − 1 is exact, so s has two roundings. The sum has positive terms, of which all but the first
// add up to less than 0.011: its relative error is below 1.2u, with the terms beyond i = 11. With the
// product, ln m has a relative error below 4.3u, and k·ln 2 has one below 2.1u. If k ≠ 0, then
// |ln m| ≤ 1.01·|ln x| and |k·ln 2| ≤ 2.01·|ln x|, so with the last sum the relative error is below 10u.
// Nothing underflows, since s is 0 or above 2⁻⁵⁵ in size.
func ln(x float64) Span {
	switch {
	case x == 0:
		return Span{math.Inf(-1), -744}
	case infinite(x):
		return Span{709, x}
	}
	m, k := math.Frexp(x)
	if m < math.Sqrt2/2 {
		m, k = m+m, k-1
	}
	s := (m - 1) / (m + 1)
	z, p := float64(s*s), 0.0
	for _, c := range [...]float64{
		1.0 / 23, 1.0 / 21, 1.0 / 19, 1.0 / 17, 1.0 / 15, 1.0 / 13, 1.0 / 11, 1.0 / 9, 1.0 / 7, 1.0 / 5, 1.0 / 3, 1,
	} {
		p = float64(p*z) + c
	}
	return widen(float64(float64(k)*math.Ln2) + float64((s+s)*p))
}
