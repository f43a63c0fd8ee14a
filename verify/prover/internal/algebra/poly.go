package algebra

import (
	"cmp"
	"slices"

	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// maxTerms limits the length of a polynomial while it is multiplied out.
const maxTerms = 50_000

// poly is a sum of products.
type poly []product

// compare orders monomials lexicographically, the greatest first.
func compare(x, y product) int {
	quotient := merge(x.factors, y.factors, func(p, q ratio) ratio { return p.add(q.neg()) })
	if len(quotient) == 0 {
		return 0
	}
	return cmp.Compare(0, quotient[0].power.n)
}

// collect sorts p and adds up its like terms, in place.
func (a *Algebra) collect(p poly) poly {
	a.spend(len(p))
	slices.SortFunc(p, compare)
	collected := p[:0]
	for _, v := range p {
		if last := len(collected) - 1; last >= 0 && slices.Equal(collected[last].factors, v.factors) {
			collected[last].coef = collected[last].coef.add(v.coef)
		} else {
			collected = append(collected, v)
		}
	}
	return slices.DeleteFunc(collected, product.isZero)
}

func (a *Algebra) mulPoly(p, q poly) poly {
	var terms poly
	for _, x := range p {
		for _, y := range q {
			if terms = append(terms, a.expand(a.mul(x, y))...); len(terms) > maxTerms {
				giveUp()
			}
		}
	}
	return a.collect(terms)
}

// expand multiplies out the positive whole periods of v's polynomials and magnitudes.
func (a *Algebra) expand(v product) poly {
	if v.isZero() {
		return nil
	}
	for i, f := range slices.Backward(v.factors) {
		if f.atom.expansion == nil || f.power.less(f.atom.period) {
			continue
		}
		q, _ := f.power.divide(f.atom.period)
		rest := merge(v.factors, []factor{{v.factors[i].atom, f.atom.period.mul(whole(-q))}}, ratio.add)
		p := a.expand(product{v.coef, rest})
		for range q {
			p = a.mulPoly(p, f.atom.expansion)
		}
		return p
	}
	return poly{v}
}

// common returns the product of each atom's least power in p.
func common(p poly) product {
	least := p[0].factors
	for _, v := range p[1:] {
		least = merge(least, v.factors, func(p, q ratio) ratio {
			if p.less(q) {
				return p
			}
			return q
		})
	}
	return product{integer(1), least}
}

// without divides v by a monomial. The powers are only subtracted, so nothing is divided by zero.
func (a *Algebra) without(v, monomial product) product {
	return a.reduce(v.coef, merge(v.factors, scale(monomial.factors, whole(-1)), ratio.add))
}

// sum adds products, keeping the factors that they share.
func (a *Algebra) sum(terms ...product) product {
	p := a.collect(slices.Clone(terms))
	switch len(p) {
	case 0:
		return scalar(integer(0))
	case 1:
		return p[0]
	}
	shared := common(p)
	var expanded poly
	for _, v := range p {
		if expanded = append(expanded, a.expand(a.without(v, shared))...); len(expanded) > maxTerms {
			giveUp()
		}
	}
	if expanded = a.collect(expanded); len(expanded) < 2 || !common(expanded).isNumber() {
		return a.mul(shared, a.sum(expanded...))
	}
	return a.mul(shared, a.factorise(expanded))
}

// factorise splits off the divisors of p that it has seen before. p has several terms and no common factor.
func (a *Algebra) factorise(p poly) product {
	const maxDivided, maxDivisors = 400, 200
	if len(p) <= maxDivided {
		for _, d := range a.divisors[:min(len(a.divisors), maxDivisors)] {
			if q, ok := a.divide(p, d); ok {
				return a.mul(a.polynomial(d), a.sum(q...))
			}
		}
	}
	return a.polynomial(p)
}

// divide returns p/d if long division by leading terms leaves nothing.
// It fails if d has an atom that p lacks, since that might be undefined where p is defined.
func (a *Algebra) divide(p, d poly) (quotient poly, ok bool) {
	divides := func(x, y product) bool {
		return !slices.ContainsFunc(x.factors, func(f factor) bool { return y.powerOf(f.atom).less(f.power) })
	}
	if !divides(d[0], p[0]) || !divides(d[len(d)-1], p[len(p)-1]) {
		return nil, false
	}
	known := atomsOf(p)
	if slices.ContainsFunc(atomsOf(d), func(at *atom) bool { return !slices.Contains(known, at) }) {
		return nil, false
	}
	for steps := 2*len(p) + 32; len(p) > 0; steps-- {
		if steps == 0 || !divides(d[0], p[0]) {
			return nil, false
		}
		q := a.mul(a.without(p[0], d[0]), scalar(d[0].coef.inverse()))
		quotient = append(quotient, q)
		p = a.collect(slices.Concat(p, a.mulPoly(poly{q.neg()}, d)))
	}
	return quotient, true
}

func atomsOf(p poly) []*atom {
	var atoms []*atom
	for _, v := range p {
		for _, f := range v.factors {
			atoms = append(atoms, f.atom)
		}
	}
	slices.SortFunc(atoms, func(x, y *atom) int { return x.id - y.id })
	return slices.Compact(atoms)
}

func (a *Algebra) scaled(p poly, by number) poly {
	scaled := make(poly, len(p))
	for i, v := range p {
		scaled[i] = product{a.times(v.coef, by), v.factors}
	}
	return scaled
}

func (a *Algebra) polyTerm(p poly) *term.Term {
	terms := make([]*term.Term, len(p))
	for i, v := range p {
		terms[i] = a.term(v)
	}
	return a.pool.Total(terms)
}

// polynomial returns p as a number times an atom. The atom's leading coefficient is 1,
// or −1 if the atom would otherwise be known not to be positive.
func (a *Algebra) polynomial(p poly) product {
	monic := a.scaled(p, p[0].coef.inverse())
	key := "polynomial " + polyKey(monic)
	at, ok := a.atoms[key]
	if !ok {
		signs := term.Zero
		for _, v := range monic {
			signs = signs.Add(v.signs())
		}
		if !signs.Strict() {
			signs = signs.Narrow(a.region.Signs(a.polyTerm(monic)))
		}
		if signs.Within(term.NonPositive) {
			monic, signs = a.scaled(monic, integer(-1)), signs.Neg()
		}
		at = a.add(key, atom{kind: polynomial, term: a.polyTerm(monic), signs: signs, period: whole(1), expansion: monic})
		a.divisors = append(a.divisors, monic)
	}
	return product{p[0].coef.mul(at.expansion[0].coef), at.product().factors}
}
