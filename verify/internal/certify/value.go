package certify

import (
	"cmp"
	"maps"
	"math/big"
	"slices"
)

// A factor is a polynomial of content 1. If it is an atom, it is a variable or a function's value, which algebra does not open.
type factor struct {
	poly     poly
	term     *term
	id       int
	atom     int    // its place in a monomial, or -1
	base     poly   // of a root: the atom to the power degree is this
	degree   int    //
	relation string // the fact that says so
	studied  bool   // its standard bounds are known
}

// A value is a number times powers of factors. A nil one stands for a failure, and spreads.
type value struct {
	c      *big.Rat
	powers map[*factor]int
}

func constant(c *big.Rat) *value { return &value{c, map[*factor]int{}} }

func (f *factor) value() *value { return &value{rat(1), map[*factor]int{f: 1}} }

func (v *value) factors() []*factor {
	return slices.SortedFunc(maps.Keys(v.powers), func(a, b *factor) int { return cmp.Compare(a.id, b.id) })
}

func (v *value) isZero() bool { return v != nil && v.c.Sign() == 0 }

// product writes c times the powers, with the terms that show gives for the factors.
func (v *value) product(c *big.Rat, show func(*factor) *term) *term {
	sides := map[bool]*term{true: integer(c.Num()), false: integer(c.Denom())}
	for _, f := range v.factors() {
		k := v.powers[f]
		sides[k > 0] = times(sides[k > 0], raised(show(f), max(k, -k)))
	}
	if sides[false].text == "1" {
		return sides[true]
	}
	return apply("/", sides[true], sides[false])
}

func (v *value) term() *term { return v.product(v.c, func(f *factor) *term { return f.term }) }

func times(a, b *term) *term {
	if a.text == "1" {
		return b
	}
	return apply("*", a, b)
}

func raised(t *term, k int) *term {
	if k == 1 {
		return t
	}
	return apply("^", t, number(k))
}

func (l *lemma) write(p poly) *term {
	sum := zero
	for _, sign := range []int{1, -1} {
		for _, m := range p.monomials() {
			if p[m].Sign() != sign {
				continue
			}
			t := fraction(new(big.Rat).Abs(p[m]))
			for i := range len(m) {
				if m[i] > 0 {
					t = times(t, raised(l.atoms[i].term, int(m[i])))
				}
			}
			switch {
			case sum == zero && sign > 0:
				sum = t
			case sum == zero:
				sum = apply("neg", t)
			default:
				sum = apply(map[int]string{1: "+", -1: "-"}[sign], sum, t)
			}
		}
	}
	return sum
}

func (l *lemma) enter(f *factor) *factor {
	for _, old := range l.factors {
		if old.term.text == f.term.text {
			return old
		}
	}
	if f.id, l.factors = len(l.factors), append(l.factors, f); f.atom >= 0 {
		l.atoms = append(l.atoms, f)
	}
	l.normals[f.term.text] = normal{v: f.value()}
	return f
}

func (l *lemma) atom(t *term) *factor {
	return l.enter(&factor{poly: poly{single(len(l.atoms)): rat(1)}, term: t, atom: len(l.atoms)})
}

// maxBits limits the numbers that algebra works with.
const maxBits = 1 << 14

// mul returns v·w^k.
func (l *lemma) mul(v, w *value, k int) *value {
	if v == nil || w == nil || w.isZero() && k < 0 || (w.c.Num().BitLen()+w.c.Denom().BitLen())*max(k, -k) > maxBits {
		return nil
	}
	n := big.NewInt(int64(max(k, -k)))
	c := new(big.Rat).SetFrac(new(big.Int).Exp(w.c.Num(), n, nil), new(big.Int).Exp(w.c.Denom(), n, nil))
	if k < 0 {
		c.Inv(c)
	}
	out := &value{c.Mul(c, v.c), maps.Clone(v.powers)}
	if out.isZero() {
		return constant(c)
	}
	for f, j := range w.powers {
		if out.powers[f] += j * k; out.powers[f] == 0 {
			delete(out.powers, f)
		}
	}
	for _, f := range out.factors() {
		if j := out.powers[f]; f.base != nil && (j < 0 || j >= f.degree) {
			rest := (j%f.degree + f.degree) % f.degree
			if out.powers[f] = rest; rest == 0 {
				delete(out.powers, f)
			}
			return l.mul(out, l.factorise(f.base), (j-rest)/f.degree)
		}
	}
	return out
}

// expand multiplies out v over the powers in common.
func expand(v *value, common map[*factor]int) poly {
	p, powers := poly{"": v.c}, maps.Clone(v.powers)
	for f, k := range common {
		powers[f] -= k
	}
	for f, k := range powers {
		for range k {
			p = poly{}.plus(p, f.poly)
		}
	}
	return p
}

// add returns v + k·w.
func (l *lemma) add(v, w *value, k int) *value {
	if w = l.mul(constant(rat(k)), w, 1); v == nil || w == nil {
		return nil
	}
	if v.isZero() {
		return w
	} else if w.isZero() {
		return v
	}
	common := map[*factor]int{}
	for _, f := range slices.Concat(v.factors(), w.factors()) {
		if least := min(v.powers[f], w.powers[f]); least != 0 {
			common[f] = least
		}
	}
	return l.mul(l.factorise(expand(v, common).plus(expand(w, common), poly{"": rat(1)})), &value{rat(1), common}, 1)
}

// reduce lowers the powers of roots.
func (l *lemma) reduce(p poly) poly {
	for _, f := range slices.Backward(l.atoms) {
		for f.base != nil && len(p.coefficients(f.atom)) > f.degree {
			next := poly{}
			for m, c := range p {
				if low, ok := m.times(single(f.atom), -f.degree); ok {
					next = next.plus(poly{low: c}, f.base)
				} else {
					next = next.plus(poly{m: c}, poly{"": rat(1)})
				}
			}
			p = next
		}
	}
	return p
}

// factorise divides p by the factors that have been met so far.
func (l *lemma) factorise(p poly) *value {
	if p = l.reduce(p); p == nil || l.ctx.Err() != nil {
		return nil
	} else if len(p) == 0 {
		return constant(rat(0))
	}
	v := constant(nil)
	for _, f := range slices.Concat(l.atoms, l.factors) {
		for q := p.over(f.poly); q != nil; q = p.over(f.poly) {
			p = q
			v.powers[f]++
		}
	}
	if v.c = p.content(); len(p) > 1 {
		p = p.scaled(new(big.Rat).Inv(v.c))
		v.powers[l.enter(&factor{poly: p, term: l.write(p), atom: -1})]++
	}
	return v
}
