package engine

import (
	"math/big"

	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// gap is a set of rational numbers between two, with lo < hi, or with lo = hi and both closed.
type gap struct {
	lo, hi         *big.Rat
	loOpen, hiOpen bool
}

func (g gap) has(r *big.Rat) bool {
	lo, hi := r.Cmp(g.lo), g.hi.Cmp(r)
	return (lo > 0 || lo == 0 && !g.loOpen) && (hi > 0 || hi == 0 && !g.hiOpen)
}

func (g gap) empty() bool {
	order := g.lo.Cmp(g.hi)
	return order > 0 || order == 0 && (g.loOpen || g.hiOpen)
}

// simplest applies pick, which needs lo < hi and 0 ≤ lo, to any gap.
func (g gap) simplest(pick func(gap) *big.Rat) *big.Rat {
	switch zero := new(big.Rat); {
	case g.has(zero):
		return zero
	case g.lo.Cmp(g.hi) == 0:
		return g.lo
	case g.lo.Sign() < 0:
		return zero.Neg(pick(gap{new(big.Rat).Neg(g.hi), new(big.Rat).Neg(g.lo), g.hiOpen, g.loOpen}))
	}
	return pick(g)
}

// firstMultiple returns the least multiple of unit that is not below the gap.
func (g gap) firstMultiple(unit *big.Rat) *big.Rat {
	r := roundDown(g.lo, unit)
	if g.loOpen || r.Cmp(g.lo) < 0 {
		r.Add(r, unit)
	}
	return r
}

func roundDown(r, unit *big.Rat) *big.Rat {
	multiple := new(big.Rat).SetInt(term.FloorOf(new(big.Rat).Quo(r, unit)))
	return multiple.Mul(multiple, unit)
}

// decade returns a power of ten a little above |r|, for r ≠ 0.
func decade(r *big.Rat) *big.Rat {
	const log10Of2 = 0.30103
	n := int64(float64(r.Num().BitLen()-r.Denom().BitLen()+1)*log10Of2) + 1
	power := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(max(n, -n)), nil))
	if n < 0 {
		return power.Inv(power)
	}
	return power
}

func tenth(r *big.Rat) *big.Rat { return new(big.Rat).Mul(r, big.NewRat(1, 10)) }

// decimal returns a number of g with few significant digits.
func (g gap) decimal() *big.Rat {
	return g.simplest(func(g gap) *big.Rat {
		if one := big.NewRat(1, 1); g.has(one) {
			return one
		}
		unit := decade(new(big.Rat).Sub(g.hi, g.lo))
		for ; ; unit = tenth(unit) {
			if r := g.firstMultiple(unit); g.has(r) {
				return r
			}
		}
	})
}

// fraction returns the number of g with the least denominator, from the continued fraction that its ends share.
func (g gap) fraction() *big.Rat {
	return g.simplest(func(g gap) *big.Rat {
		n := g.firstMultiple(big.NewRat(1, 1))
		if g.has(n) {
			return n
		}
		n.Sub(n, big.NewRat(1, 1))
		rest := gap{lo: new(big.Rat).Sub(g.hi, n), hi: new(big.Rat).Sub(g.lo, n), loOpen: g.hiOpen, hiOpen: g.loOpen}
		rest.lo.Inv(rest.lo)
		if rest.hi.Sign() == 0 {
			rest.hi.Add(rest.lo, big.NewRat(2, 1))
		} else {
			rest.hi.Inv(rest.hi)
		}
		return n.Add(n, new(big.Rat).Inv(rest.fraction()))
	})
}
