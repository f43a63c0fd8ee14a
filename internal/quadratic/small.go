package quadratic

import "math/big"

// Most numbers in formulas are small, and big.Rat spends far longer on reducing them than on the arithmetic.
// So the operations on rationals here work in int64 where every numerator and denominator is below 2^31.

// Whole returns n, at the cost of one allocation.
func Whole(n int64) *big.Rat {
	z := new(struct {
		big.Rat
		words [2]big.Word
	})
	z.Num().SetBits(z.words[:0]).SetInt64(n)
	return &z.Rat
}

// small returns r as n/d, if both are below 2^31 in magnitude.
func small(r *big.Rat) (n, d int64, ok bool) {
	switch {
	case r.Num().BitLen() > 31:
		return 0, 0, false
	case r.IsInt():
		return r.Num().Int64(), 1, true
	}
	return r.Num().Int64(), r.Denom().Int64(), r.Denom().BitLen() <= 31
}

// Fraction returns n/d in lowest terms, for d other than 0, and neither at math.MinInt64.
func Fraction(n, d int64) *big.Rat {
	g := d
	for rest := n % g; rest != 0; {
		g, rest = rest, g%rest
	}
	if (g < 0) != (d < 0) {
		g = -g
	}
	z := Whole(n / g)
	if d != g {
		z.SetInt(z.Num()).Denom().SetInt64(d / g) // SetInt gives z a denominator of its own to set
	}
	return z
}

func add(x, y *big.Rat) *big.Rat {
	a, b, xSmall := small(x)
	if c, d, ySmall := small(y); xSmall && ySmall {
		return Fraction(a*d+c*b, b*d)
	}
	return new(big.Rat).Add(x, y)
}

func mul(x, y *big.Rat) *big.Rat {
	a, b, xSmall := small(x)
	if c, d, ySmall := small(y); xSmall && ySmall {
		return Fraction(a*c, b*d)
	}
	return new(big.Rat).Mul(x, y)
}

// quo needs y other than 0.
func quo(x, y *big.Rat) *big.Rat {
	a, b, xSmall := small(x)
	if c, d, ySmall := small(y); xSmall && ySmall {
		return Fraction(a*d, b*c)
	}
	return new(big.Rat).Quo(x, y)
}
