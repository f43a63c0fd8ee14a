package span

import "math"

// The functions of this file are computed in the arithmetic of spans, so only their series need an argument.

// halfPi returns π/2 as an exact head of 33 bits, and a tail.
func halfPi() (head, tail Span) {
	const h = 0x1.921fb544p0
	return Point(h), Span{below(math.Pi/2 - h), above(math.Pi/2 - h)}
}

// Sin encloses sin x.
func (x Span) Sin() Span { return x.wave(0) }

// Cos encloses cos x.
func (x Span) Cos() Span { return x.wave(1) }

// wave encloses sin(x + quarters·π/2). Its extremes are at the ends of x, and where x is a multiple of π/2.
func (x Span) wave(quarters int64) Span {
	turns := x.Mul(Point(2)).Mul(Pi().Inv())
	if turns.Magnitude() > 0x1p50 || turns.Hi-turns.Lo > 5 {
		return Span{-1, 1}
	}
	y := wave(x.Lo, quarters)
	if x.Hi != x.Lo {
		y = y.Hull(wave(x.Hi, quarters))
	}
	for k := int64(math.Ceil(turns.Lo)); float64(k) <= turns.Hi; k++ {
		if phase := (k + quarters) & 3; phase%2 == 1 {
			y = y.Hull(Point(float64(2 - phase)))
		}
	}
	return y.Meet(Span{-1, 1})
}

// wave reduces x to r = x − k·π/2, and nests the series: cos r = 1 − r²/(1·2)·(1 − r²/(3·4)·(…)), and likewise
// for sin(r)/r. By Lagrange's remainder, the innermost bracket is a number from −1 to 1, whatever r is.
func wave(x float64, quarters int64) Span {
	k := math.Round(x / (math.Pi / 2))
	head, tail := halfPi()
	r := Point(x).Add(Point(-k).Mul(head)).Add(Point(-k).Mul(tail))
	phase := (int64(k) + quarters) & 3
	y, minusSquare := Span{-1, 1}, r.PowInt(2).Neg()
	for n := 21 - phase%2; n > 1; n -= 2 {
		y = Point(1).Add(minusSquare.Mul(inverse(float64(n * (n - 1)))).Mul(y))
	}
	if phase%2 == 0 {
		y = y.Mul(r)
	}
	if phase >= 2 {
		return y.Neg()
	}
	return y
}

// Atan encloses the arctangent of x.
func (x Span) Atan() Span { return Span{atan(x.Lo).Lo, atan(x.Hi).Hi} }

func atan(x float64) Span {
	switch {
	case x < 0:
		return atan(-x).Neg()
	case x > 1:
		return Pi().Mul(Point(0.5)).Add(smallAtan(inverse(x)).Neg())
	}
	return smallAtan(Point(x))
}

// smallAtan halves the angle, by atan x = 2·atan(x/(1 + √(1 + x²))), until x < 0.2. The series then alternates
// with falling terms, so what is left of it lies between 0 and its next term.
func smallAtan(x Span) Span {
	one, factor := Point(1), 1.0
	for ; x.Hi > 0.2; factor *= 2 {
		x = x.Mul(one.Add(one.Add(x.PowInt(2)).Sqrt()).Inv())
	}
	y, minusSquare := Span{0, 1}, x.PowInt(2).Neg()
	for n := 25.0; n > 0; n -= 2 {
		y = inverse(n).Add(minusSquare.Mul(y))
	}
	return y.Mul(x).Mul(Point(factor))
}

// Asin encloses the arcsine of x, which is 2·atan(x/(1 + √((1 − x)(1 + x)))).
func (x Span) Asin() Span {
	at := func(a float64) Span {
		x, one := Point(max(-1, min(1, a))), Point(1)
		return x.Mul(one.Add(one.Add(x.Neg()).Mul(one.Add(x)).Sqrt()).Inv()).Atan().Mul(Point(2))
	}
	return Span{at(x.Lo).Lo, at(x.Hi).Hi}
}
