package certify

import (
	"cmp"
	"maps"
	"math/big"
	"slices"
	"strings"
)

// A monomial has a byte for the exponent of each atom, and does not end in 0.
type monomial string

func (m monomial) degree(atom int) int {
	if atom >= len(m) {
		return 0
	}
	return int(m[atom])
}

// times returns m·n^k, unless an exponent leaves the range of a byte.
func (m monomial) times(n monomial, k int) (monomial, bool) {
	out := make([]byte, max(len(m), len(n)))
	for i := range out {
		d := m.degree(i) + k*n.degree(i)
		if d < 0 || d > 255 {
			return "", false
		}
		out[i] = byte(d)
	}
	return monomial(strings.TrimRight(string(out), "\x00")), true
}

func single(atom int) monomial { return monomial(strings.Repeat("\x00", atom) + "\x01") }

func order(m, n monomial) int {
	for i := max(len(m), len(n)) - 1; i >= 0; i-- {
		if c := cmp.Compare(m.degree(i), n.degree(i)); c != 0 {
			return c
		}
	}
	return 0
}

// A poly is a polynomial in atoms, without zero coefficients. A nil one stands for one that grew too large.
type poly map[monomial]*big.Rat

func rat(n int) *big.Rat { return big.NewRat(int64(n), 1) }

func (p poly) monomials() []monomial { return slices.SortedFunc(maps.Keys(p), order) }

func (p poly) lead() monomial { return slices.MaxFunc(slices.Collect(maps.Keys(p)), order) }

// plus adds q·r to p, in place.
func (p poly) plus(q, r poly) poly {
	const maxProducts = 20000
	if p == nil || q == nil || r == nil || len(q)*len(r) > maxProducts {
		return nil
	}
	for m, a := range q {
		for n, b := range r {
			k, ok := m.times(n, 1)
			if !ok {
				return nil
			}
			c := new(big.Rat).Mul(a, b)
			if p[k] != nil {
				c.Add(c, p[k])
			}
			if p[k] = c; c.Sign() == 0 {
				delete(p, k)
			}
		}
	}
	return p
}

func (p poly) scaled(c *big.Rat) poly { return poly{}.plus(p, poly{"": c}) }

// over returns p/q, or nil if there is a remainder.
func (p poly) over(q poly) poly {
	rest, quotient, lead := maps.Clone(p), poly{}, q.lead()
	for len(rest) > 0 {
		top := rest.lead()
		m, ok := top.times(lead, -1)
		if !ok {
			return nil
		}
		quotient[m] = new(big.Rat).Quo(rest[top], q[lead])
		if rest = rest.plus(q, poly{m: new(big.Rat).Neg(quotient[m])}); rest == nil {
			return nil
		}
	}
	return quotient
}

// content is the number by which p is a multiple of a polynomial with coprime whole coefficients and a positive lead.
func (p poly) content() *big.Rat {
	top, bottom := new(big.Int), big.NewInt(1)
	for _, c := range p {
		top.GCD(nil, nil, top, c.Num())
		bottom.Mul(bottom, new(big.Int).Quo(c.Denom(), new(big.Int).GCD(nil, nil, bottom, c.Denom())))
	}
	if p[p.lead()].Sign() < 0 {
		top.Neg(top)
	}
	return new(big.Rat).SetFrac(top, bottom)
}

// coefficients splits p by the powers of an atom.
func (p poly) coefficients(atom int) (all []poly) {
	for m, c := range p {
		for len(all) <= m.degree(atom) {
			all = append(all, poly{})
		}
		rest, _ := m.times(single(atom), -m.degree(atom))
		all[m.degree(atom)][rest] = c
	}
	return all
}
