package term

import (
	"cmp"
	"maps"
	"math/big"
	"slices"
)

// MaxDegree limits the polynomials of Coefficients.
const MaxDegree = 128

// Coefficients writes t as a polynomial in a variable, from the constant term up, or returns nil if t is not written
// as one. The coefficients are defined wherever t is. The last may be zero, unless it is a literal.
func (p *Pool) Coefficients(t *Term, index int) []*Term {
	done := map[*Term][]*Term{}
	for _, part := range t.Parts() {
		a, b := done[part.A], done[part.B]
		var c []*Term
		switch {
		case !part.Vars.Has(index):
			c = []*Term{part}
		case part.Op == Var:
			c = []*Term{p.Int(0), p.Int(1)}
		case part.Op == Add:
			c = p.addPolynomials(a, b)
		case part.Op == Mul:
			c = p.mulPolynomials(a, b)
		case part.Op == Pow:
			if n, ok := part.B.Integer(); ok && n > 0 && n <= MaxDegree {
				for c = a; n > 1 && c != nil; n-- {
					c = p.mulPolynomials(c, a)
				}
			}
		}
		if c == nil {
			return nil
		}
		for len(c) > 1 && c[len(c)-1].Is(0) {
			c = c[:len(c)-1]
		}
		done[part] = c
	}
	return done[t]
}

func (p *Pool) addPolynomials(a, b []*Term) []*Term {
	if len(a) < len(b) {
		a, b = b, a
	}
	sum := append([]*Term(nil), a...)
	for i := range b {
		sum[i] = p.Add(a[i], b[i])
	}
	return sum
}

func (p *Pool) mulPolynomials(a, b []*Term) []*Term {
	if len(a)+len(b)-2 > MaxDegree || p.ctx.Err() != nil {
		return nil
	}
	product := make([]*Term, len(a)+len(b)-1)
	for i := range product {
		product[i] = p.Int(0)
	}
	for i, x := range a {
		for j, y := range b {
			if !x.Is(0) && !y.Is(0) {
				product[i+j] = p.Add(product[i+j], p.Mul(x, y))
			}
		}
	}
	return product
}

// Linear is a linear function with rational coefficients. No slope is 0.
type Linear struct {
	Constant *big.Rat
	Slopes   map[int]*big.Rat
}

// Plus returns l + c·m.
func (l Linear) Plus(c *big.Rat, m Linear) Linear {
	plus := func(x, y *big.Rat) *big.Rat {
		z := new(big.Rat).Mul(c, y)
		return z.Add(z, cmp.Or(x, new(big.Rat)))
	}
	sum := Linear{plus(l.Constant, m.Constant), map[int]*big.Rat{}}
	maps.Copy(sum.Slopes, l.Slopes)
	for i, slope := range m.Slopes {
		if sum.Slopes[i] = plus(l.Slopes[i], slope); sum.Slopes[i].Sign() == 0 {
			delete(sum.Slopes, i)
		}
	}
	return sum
}

// Linear reads a short term as a linear function, if it is written as one.
func (t *Term) Linear() (Linear, bool) { return linear(t, 8) }

func linear(t *Term, depth int) (Linear, bool) {
	switch {
	case t.Op == Const:
		return Linear{Constant: t.Value}, true
	case t.Op == Var:
		return Linear{new(big.Rat), map[int]*big.Rat{t.Index: big.NewRat(1, 1)}}, true
	case depth == 0 || t.Op != Add && (t.Op != Mul || t.A.Op != Const):
		return Linear{}, false
	}
	b, ok := linear(t.B, depth-1)
	if !ok {
		return b, false
	}
	if t.Op == Mul {
		return Linear{}.Plus(t.A.Value, b), true
	}
	a, ok := linear(t.A, depth-1)
	return a.Plus(big.NewRat(1, 1), b), ok
}

// FromLinear writes l as a term.
func (p *Pool) FromLinear(l Linear) *Term {
	t := p.Rat(l.Constant)
	for _, i := range slices.Sorted(maps.Keys(l.Slopes)) {
		t = p.Add(t, p.Mul(p.Rat(l.Slopes[i]), p.Var(i)))
	}
	return t
}
