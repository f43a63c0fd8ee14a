package span

import "math"

// tiny is a size above which the rounding error of a product, a quotient or a root cannot underflow.
const tiny = 0x1p-900

func below(x float64) float64 { return math.Nextafter(x, math.Inf(-1)) }
func above(x float64) float64 { return math.Nextafter(x, math.Inf(1)) }

func infinite(x float64) bool { return math.IsInf(x, 0) }

// addDown returns the largest float64 that is at most a + b. Neither may be +Inf.
func addDown(a, b float64) float64 {
	s := a + b
	if infinite(s) {
		return below(s)
	}
	if math.Abs(a) < math.Abs(b) {
		a, b = b, a
	}
	// Dekker: with |a| ≥ |b|, s − a is exact, so this compares a + b with s.
	if b < s-a {
		return below(s)
	}
	return s
}

func addUp(a, b float64) float64 { return -addDown(-a, -b) }

// mulDown returns a lower bound of a·b, where 0·∞ is 0.
func mulDown(a, b float64) float64 {
	if a == 0 || b == 0 {
		return 0
	}
	p := float64(a * b)
	switch {
	case p == 0 && (a > 0) == (b > 0):
		return 0
	case infinite(p), math.Abs(p) < tiny, math.FMA(a, b, -p) < 0:
		return below(p)
	}
	return p
}

func mulUp(a, b float64) float64 { return -mulDown(-a, b) }

// inverse encloses 1/a, for 0 ≤ a ≤ +Inf.
func inverse(a float64) Span {
	switch {
	case a == 0:
		return Span{math.MaxFloat64, math.Inf(1)}
	case infinite(a):
		return Span{}
	}
	q := 1 / a
	if infinite(q) || q < tiny {
		return Span{below(q), above(q)}
	}
	return around(q, math.FMA(q, a, -1))
}

// root encloses √a, for 0 ≤ a ≤ +Inf.
func root(a float64) Span {
	r := math.Sqrt(a)
	switch {
	case a == 0:
		return Span{}
	case infinite(a), a < tiny:
		return Span{below(r), above(r)}
	}
	return around(r, math.FMA(r, r, -a))
}

// around encloses the number that rounded to x. The sign of excess is that of x minus the number.
func around(x, excess float64) Span {
	switch {
	case excess > 0:
		return Span{below(x), x}
	case excess < 0:
		return Span{x, above(x)}
	}
	return Span{x, x}
}
