package quadratic

import "math/big"

// Sqrt returns √x, if x >= 0 and the root has the form a + b√d.
func (x Number) Sqrt() (Number, bool) {
	a, rational := x.rationalPart(), x.b == nil
	if x.Sign() < 0 {
		return Number{}, false
	}
	if rational {
		if r, ok := Root(a, 2); ok {
			return Number{a: r}, true
		}
		return radical(a), true
	}
	// (u + v√d)² = a + b√d means that u² = (a ± √norm)/2 and v = b/(2u).
	n, ok := Root(x.norm(), 2)
	if !ok {
		return Number{}, false
	}
	half := big.NewRat(1, 2)
	for _, s := range []*big.Rat{n, new(big.Rat).Neg(n)} {
		if u, ok := Root(mul(add(a, s), half), 2); ok && u.Sign() != 0 {
			z := Number{u, new(big.Rat).Quo(mul(x.b, half), u), x.d}
			if z.Sign() < 0 {
				z = z.Neg()
			}
			return z, true
		}
	}
	return Number{}, false
}

// radical returns √(p/q) = √(pq)/q for a positive p/q that is no square.
// Small square factors move out of the root, for legibility only.
func radical(r *big.Rat) Number {
	d, outside := new(big.Int).Mul(r.Num(), r.Denom()), uint64(1)
	if d.IsUint64() {
		n := d.Uint64()
		for p := uint64(2); p < 32; p++ {
			for n%(p*p) == 0 {
				n, outside = n/(p*p), outside*p
			}
		}
		d.SetUint64(n)
	}
	return Number{nil, new(big.Rat).SetFrac(new(big.Int).SetUint64(outside), r.Denom()), d}
}

// Root returns the k-th root of r, if r >= 0, k >= 1 and that root is rational.
func Root(r *big.Rat, k int) (*big.Rat, bool) {
	if r.Sign() < 0 || k < 1 {
		return nil, false
	}
	num, ok := wholeRoot(r.Num(), k)
	if !ok {
		return nil, false
	}
	den, ok := wholeRoot(r.Denom(), k)
	if !ok {
		return nil, false
	}
	return new(big.Rat).SetFrac(num, den), true
}

// wholeRoot finds the root by Newton's method from above, and confirms it by raising it to the power k.
func wholeRoot(n *big.Int, k int) (*big.Int, bool) {
	if n.BitLen() <= 1 {
		return n, true
	}
	if k >= n.BitLen() || n.TrailingZeroBits()%uint(k) != 0 {
		return nil, false
	}
	r := floorRoot(n, k)
	return r, new(big.Int).Exp(r, big.NewInt(int64(k)), nil).Cmp(n) == 0
}

// floorRoot returns ⌊n^(1/k)⌋ for n >= 1.
func floorRoot(n *big.Int, k int) *big.Int {
	size := (n.BitLen() + k - 1) / k // the root is below 2^size
	power, t := big.NewInt(int64(k)), new(big.Int)
	if size <= 24 {
		r := new(big.Int)
		for i := size - 1; i >= 0; i-- {
			if t.Exp(r.SetBit(r, i, 1), power, nil).Cmp(n) > 0 {
				r.SetBit(r, i, 0)
			}
		}
		return r
	}
	// The root of the leading bits gives a start that is above the root, and has half of its bits right.
	low := uint(size / 2)
	r := floorRoot(new(big.Int).Rsh(n, low*uint(k)), k)
	r.Add(r, big.NewInt(1)).Lsh(r, low)
	less := big.NewInt(int64(k - 1))
	for {
		next := new(big.Int).Quo(n, t.Exp(r, less, nil))
		next.Add(next, t.Mul(r, less)).Quo(next, power)
		if next.Cmp(r) >= 0 {
			return r
		}
		r = next
	}
}
