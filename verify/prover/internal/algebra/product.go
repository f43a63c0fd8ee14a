package algebra

import (
	"slices"

	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

type kind uint8

const (
	plain       kind = iota // a variable, π, or a function that has no rules but perhaps an expansion
	constant                // value, a positive number
	parity                  // (−1)^m, for a whole m
	polynomial              // the sum of expansion
	magnitude               // a number that is not negative, whose power period is the sum of expansion
	exponential             // e^argument
	logarithm               // ln of the atom of
)

// atom is something that the algebra does not look inside, except by the rules of its kind.
type atom struct {
	id    int
	kind  kind
	term  *term.Term
	signs term.Signs
	whole bool

	period    ratio  // the power that is replaced by value or by expansion, if it is not zero
	value     number // constant, parity
	expansion poly   // polynomial, magnitude, a cosine
	argument  product
	of        *atom
}

type factor struct {
	atom  *atom
	power ratio
}

// product is a normal form. Its factors are ordered by atom, and 0 has none.
type product struct {
	coef    number
	factors []factor
}

func scalar(x number) product { return product{coef: x} }

func (at *atom) product() product { return product{integer(1), []factor{{at, whole(1)}}} }

func (v product) isZero() bool   { return v.coef.isZero() }
func (v product) isNumber() bool { return len(v.factors) == 0 }
func (v product) neg() product   { return product{v.coef.neg(), v.factors} }

// powerOf returns the power of an atom in v.
func (v product) powerOf(at *atom) ratio {
	for _, f := range v.factors {
		if f.atom == at {
			return f.power
		}
	}
	return whole(0)
}

func (f factor) signs() term.Signs {
	signs := f.atom.signs
	if !f.power.odd() {
		signs = signs.Abs()
	}
	if f.power.n < 0 && signs != term.Zero {
		signs &^= term.Zero
	}
	return signs
}

func (v product) signs() term.Signs {
	signs := term.SignOf(v.coef.Sign())
	for _, f := range v.factors {
		signs = signs.Mul(f.signs())
	}
	return signs
}

// merge joins two lists of factors, taking the power of an atom that one lacks as 0.
func merge(x, y []factor, join func(p, q ratio) ratio) []factor {
	merged := make([]factor, 0, len(x)+len(y))
	for len(x) > 0 || len(y) > 0 {
		var f factor
		switch {
		case len(y) == 0 || len(x) > 0 && x[0].atom.id < y[0].atom.id:
			f, x = factor{x[0].atom, join(x[0].power, whole(0))}, x[1:]
		case len(x) == 0 || y[0].atom.id < x[0].atom.id:
			f, y = factor{y[0].atom, join(whole(0), y[0].power)}, y[1:]
		default:
			f, x, y = factor{x[0].atom, join(x[0].power, y[0].power)}, x[1:], y[1:]
		}
		if f.power.n != 0 {
			merged = append(merged, f)
		}
	}
	return merged
}

func (a *Algebra) mul(x, y product) product {
	if x.isZero() || y.isZero() {
		return scalar(integer(0))
	}
	return a.reduce(a.times(x.coef, y.coef), merge(x.factors, y.factors, ratio.add))
}

// reduce moves whole periods of constants and parities into the coefficient. It may change factors.
func (a *Algebra) reduce(coef number, factors []factor) product {
	a.spend(len(factors) / 4)
	for i, f := range factors {
		if f.atom.kind == constant || f.atom.kind == parity {
			var q int64
			if q, factors[i].power = f.power.divide(f.atom.period); q != 0 {
				coef = a.times(coef, a.raise(f.atom.value, q))
			}
		}
	}
	return product{coef, slices.DeleteFunc(factors, func(f factor) bool { return f.power.n == 0 })}
}

func (a *Algebra) times(x, y number) number {
	bits := x.Bits() + y.Bits()
	if bits > term.MaxBits {
		giveUp()
	}
	a.spend(1 + bits/256 + bits*bits>>21)
	return x.mul(y)
}

func (a *Algebra) raise(x number, n int64) number {
	if n < 0 {
		if x.isZero() {
			giveUp()
		}
		x, n = x.inverse(), -n
	}
	power := integer(1)
	for ; n > 0; n /= 2 {
		if n%2 == 1 {
			power = a.times(power, x)
		}
		if n > 1 {
			x = a.times(x, x)
		}
	}
	return power
}

// powInt returns vⁿ.
func (a *Algebra) powInt(v product, n int64) product {
	return a.reduce(a.raise(v.coef, n), scale(v.factors, whole(n)))
}

func scale(factors []factor, by ratio) []factor {
	scaled := make([]factor, len(factors))
	for i, f := range factors {
		scaled[i] = factor{f.atom, f.power.mul(by)}
	}
	return scaled
}

// term writes v as a term. Its exponentials become one, which keeps enclosures narrow.
func (a *Algebra) term(v product) *term.Term {
	p := a.pool
	t, exponent := p.Int(1), p.Int(0)
	for _, f := range v.factors {
		if f.atom.kind == exponential {
			exponent = p.Add(exponent, p.Mul(p.Rat(f.power.rat()), a.term(f.atom.argument)))
		} else {
			t = p.Mul(t, p.Pow(f.atom.term, p.Rat(f.power.rat())))
		}
	}
	return p.Mul(v.coef.term(p), p.Mul(t, p.Exp(exponent)))
}
