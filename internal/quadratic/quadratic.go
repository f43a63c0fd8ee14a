// Package quadratic is exact arithmetic on numbers a + b√d, with rational a and b.
package quadratic

import "math/big"

// Number is a + b√d. It is immutable, and its zero value is 0.
//
// Operations that take two numbers report false if the result has no such form that they can find,
// as for √2 + √3.
type Number struct {
	a *big.Rat // nil stands for 0
	b *big.Rat // nil for a rational number, and never 0
	d *big.Int // above 1 and not a square, so a number with a b is irrational
}

// FromRat returns r, which must not be changed afterwards.
func FromRat(r *big.Rat) Number { return Number{a: r} }

// FromInt64 returns n.
func FromInt64(n int64) Number { return Number{a: Whole(n)} }

func build(a, b *big.Rat, d *big.Int) Number {
	if b.Sign() == 0 {
		return Number{a: a}
	}
	return Number{a, b, d}
}

// Parts returns a, b and d, which must not be changed. For a rational number, b is 0 and d is 1.
func (x Number) Parts() (a, b *big.Rat, d *big.Int) {
	if x.b == nil {
		return x.rationalPart(), new(big.Rat), big.NewInt(1)
	}
	return x.rationalPart(), x.b, x.d
}

func (x Number) rationalPart() *big.Rat {
	if x.a == nil {
		return new(big.Rat)
	}
	return x.a
}

// Rat returns x, which must not be changed, if it is rational, and otherwise nil.
func (x Number) Rat() (*big.Rat, bool) {
	if x.b != nil {
		return nil, false
	}
	return x.rationalPart(), true
}

// Is reports whether x is n.
func (x Number) Is(n int64) bool {
	a, rational := x.rationalPart(), x.b == nil
	return rational && a.IsInt() && a.Num().IsInt64() && a.Num().Int64() == n
}

// Equal reports whether x is y.
func (x Number) Equal(y Number) bool {
	if (x.b == nil) != (y.b == nil) || x.rationalPart().Cmp(y.rationalPart()) != 0 {
		return false
	}
	if x.b == nil {
		return true
	}
	xb, yb, _, ok := common(x, y)
	return ok && xb.Cmp(yb) == 0
}

// Bits returns the size of x in memory.
func (x Number) Bits() int {
	if x.b == nil {
		return ratBits(x.a)
	}
	return ratBits(x.a) + ratBits(x.b) + x.d.BitLen()
}

func ratBits(r *big.Rat) int {
	switch {
	case r == nil:
		return 0
	case r.IsInt():
		return r.Num().BitLen()
	}
	return r.Num().BitLen() + r.Denom().BitLen()
}

// Sign returns -1, 0 or 1.
func (x Number) Sign() int {
	a, rational := x.rationalPart(), x.b == nil
	switch {
	case rational:
		return a.Sign()
	case a.Sign() == -x.b.Sign() && x.norm().Sign() > 0: // a² > b²d
		return a.Sign()
	}
	return x.b.Sign()
}

// norm returns a² - b²d, which is 0 only for x = 0.
func (x Number) norm() *big.Rat {
	a, b, d := x.Parts()
	n := mul(a, a)
	return n.Sub(n, mul(mul(b, b), new(big.Rat).SetInt(d)))
}

// Neg returns -x.
func (x Number) Neg() Number {
	a, rational := x.rationalPart(), x.b == nil
	if rational {
		return Number{a: new(big.Rat).Neg(a)}
	}
	return Number{new(big.Rat).Neg(a), new(big.Rat).Neg(x.b), x.d}
}

// common writes the irrational parts of x and y as xb√d and yb√d.
func common(x, y Number) (xb, yb *big.Rat, d *big.Int, ok bool) {
	switch {
	case x.b == nil:
		return new(big.Rat), y.b, y.d, true
	case y.b == nil:
		return x.b, new(big.Rat), x.d, true
	case x.d.Cmp(y.d) == 0:
		return x.b, y.b, x.d, true
	}
	ratio, ok := Root(new(big.Rat).SetFrac(y.d, x.d), 2)
	if !ok {
		return nil, nil, nil, false
	}
	return x.b, mul(y.b, ratio), x.d, true
}

// Add returns x + y.
func (x Number) Add(y Number) (Number, bool) {
	xa, ya := x.rationalPart(), y.rationalPart()
	if x.b == nil && y.b == nil {
		return Number{a: add(xa, ya)}, true
	}
	xb, yb, d, ok := common(x, y)
	if !ok {
		return Number{}, false
	}
	return build(add(xa, ya), add(xb, yb), d), true
}

// Mul returns x * y.
func (x Number) Mul(y Number) (Number, bool) {
	xa, ya := x.rationalPart(), y.rationalPart()
	if x.b == nil && y.b == nil {
		return Number{a: mul(xa, ya)}, true
	}
	xb, yb, d, ok := common(x, y)
	switch {
	case ok:
		return build(add(mul(xa, ya), mul(mul(xb, yb), new(big.Rat).SetInt(d))), add(mul(xa, yb), mul(xb, ya)), d), true
	case xa.Sign() == 0 && ya.Sign() == 0:
		// The product of the radicands is no square, since their ratio is none.
		return Number{nil, mul(x.b, y.b), new(big.Int).Mul(x.d, y.d)}, true
	}
	return Number{}, false
}

// Inv returns 1/x, or false for 0.
func (x Number) Inv() (Number, bool) {
	a, rational := x.rationalPart(), x.b == nil
	switch {
	case rational && a.Sign() == 0:
		return Number{}, false
	case rational:
		return Number{a: new(big.Rat).Inv(a)}, true
	}
	n := x.norm()
	b := new(big.Rat).Quo(x.b, n)
	return Number{new(big.Rat).Quo(a, n), b.Neg(b), x.d}, true
}

// Quo returns x / y. It reports false for y = 0 too.
func (x Number) Quo(y Number) (Number, bool) {
	if x.b == nil && y.b == nil && y.Sign() != 0 {
		return Number{a: quo(x.rationalPart(), y.a)}, true
	}
	inverse, ok := y.Inv()
	if !ok {
		return Number{}, false
	}
	return x.Mul(inverse)
}

// Pow returns x^n, where 0^0 is 1.
func (x Number) Pow(n uint64) Number {
	if a, rational := x.Rat(); rational {
		// Powers of coprime numbers are coprime, so the fraction needs no reducing.
		k, z := new(big.Int).SetUint64(n), big.NewRat(1, 2)
		z.Num().Exp(a.Num(), k, nil)
		z.Denom().Exp(a.Denom(), k, nil)
		return Number{a: z}
	}
	z := FromInt64(1)
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			z, _ = z.Mul(x) // one field, so this cannot fail
		}
		if n > 1 {
			x, _ = x.Mul(x)
		}
	}
	return z
}
