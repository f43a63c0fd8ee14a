package certify

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// A form is a term whose sign is evident from some facts. A nil one stands for a failure.
type form struct {
	term  *term
	facts []string
}

// A bound is a polynomial that a fact shows to be positive, or not negative.
type bound struct {
	poly poly
	fact string
}

// conclude shows a comparison of a term with 0, from an equal form.
func (l *lemma) conclude(p prop, f *form) string {
	if f == nil {
		return ""
	}
	t := p.b
	if p.op == "<>" {
		t = p.a
	}
	same := l.equate(t, f.term)
	if same == "" {
		return ""
	}
	return l.have(p, "apply (%s_as %v); [%s | %s; signs]", opNames[p.op], f.term, same, only(f.facts...))
}

var opNames = map[string]string{"<": "lt", "<=": "le", "<>": "ne"}

// side finds the sign of a factor, and the fact that it times that sign is positive, or not negative.
func (l *lemma) side(f *factor, strict bool) (int, string) {
	for _, sign := range []int{1, -1} {
		if fact := l.positive(f.poly.scaled(rat(sign)), strict); fact != "" {
			return sign, fact
		}
	}
	return 0, ""
}

func (l *lemma) nonzero(f *factor) string {
	p := prop{f.term, "<>", zero}
	if h := l.known[p.String()]; h != "" {
		return h
	}
	if _, fact := l.side(f, true); fact != "" {
		return fact
	}
	return l.byArithmetic(p)
}

// signed shows that a value is positive, or not negative.
func (l *lemma) signed(v *value, strict bool) *form {
	if v == nil || v.isZero() && strict || l.seen(v.term(), -1) {
		return nil
	}
	sign, shown, facts := v.c.Sign(), map[*factor]*term{}, []string{}
	for _, f := range v.factors() {
		k, fact, s := v.powers[f], "", 1
		if shown[f] = f.term; k%2 == 0 && k > 0 && !strict {
			continue
		} else if k%2 == 0 {
			fact = l.nonzero(f)
		} else {
			s, fact = l.side(f, strict || k < 0)
		}
		if fact == "" {
			return nil
		}
		if claim := l.steps[fact].claim; claim.op != "<>" {
			shown[f] = claim.b
		}
		sign, facts = sign*s, append(facts, fact)
	}
	if sign < 0 {
		return nil
	}
	return &form{v.product(new(big.Rat).Abs(v.c), func(f *factor) *term { return shown[f] }), facts}
}

// positive returns a fact that p is positive, or not negative.
func (l *lemma) positive(p poly, strict bool) string {
	t := l.write(p)
	goal := below(strict, zero, t)
	atoms := l.atomsOf(p)
	for _, a := range atoms {
		l.study(a)
	}
	for _, same := range []prop{{zero, "<", t}, goal} {
		if h := l.known[same.String()]; h != "" {
			return h
		}
	}
	if l.failed[goal.String()] || l.fuel <= 0 {
		return ""
	}
	if l.failed[goal.String()] = true; l.seen(t, -1) {
		return ""
	}
	l.fuel--
	if h := l.conclude(goal, l.termwise(p, strict)); h != "" {
		return h
	}
	if len(p) > 1 || atoms[0].term.op != "var" {
		if h := l.byInterval(goal, false); h != "" {
			return h
		}
	}
	for _, a := range atoms {
		for _, b := range l.bounds {
			if l.atomsOf(b.poly)[0] == a && l.rank(t) >= 0 {
				if h := l.conclude(goal, l.eliminate(p, a, b, strict)); h != "" {
					return h
				}
			}
		}
	}
	for _, a := range atoms {
		if h := l.conclude(goal, l.square(p, a, strict)); h != "" {
			return h
		}
	}
	if h := l.conclude(goal, l.signed(l.withoutRoot(p), strict)); h != "" {
		return h
	}
	if first := l.rank(t); first >= 0 && !slices.ContainsFunc(l.vars[:first], t.has) && len(p) > 2 {
		return l.byInterval(goal, true)
	}
	return ""
}

// atomsOf lists the atoms of p, each before those by which it may be bounded.
func (l *lemma) atomsOf(p poly) (atoms []*factor) {
	for _, a := range slices.Backward(l.atoms) {
		for m := range p {
			if m.degree(a.atom) > 0 {
				atoms = append(atoms, a)
				break
			}
		}
	}
	slices.SortStableFunc(atoms, func(a, b *factor) int { return l.rank(b.term) - l.rank(a.term) })
	return atoms
}

func (l *lemma) termwise(p poly, strict bool) *form {
	sum, some := &form{term: zero}, !strict
	for _, m := range p.monomials() {
		if len(p) == 1 || l.seen(l.write(poly{m: p[m]}), -1) {
			return nil
		}
	}
	for _, m := range p.monomials() {
		v := l.factorise(poly{m: p[m]})
		var f *form
		if !some {
			f = l.signed(v, true)
		}
		if some = some || f != nil; f == nil {
			f = l.signed(v, false)
		}
		if f == nil {
			return nil
		}
		sum = &form{apply("+", sum.term, f.term), union(sum.facts, f.facts)}
	}
	if !some {
		return nil
	}
	return sum
}

// eliminate divides p by a bound on an atom, and finds the signs of the quotient and the remainder.
func (l *lemma) eliminate(p poly, a *factor, b bound, strict bool) *form {
	var rest []*value
	for _, c := range p.coefficients(a.atom) {
		rest = append(rest, l.factorise(c))
	}
	by := b.poly.coefficients(a.atom)
	d, q, r := len(by)-1, constant(rat(0)), constant(rat(0))
	if len(rest) <= d {
		return nil
	}
	for i := len(rest) - 1; i >= 0; i-- {
		if i < d {
			r = l.add(r, l.mul(rest[i], a.value(), i), 1)
			continue
		}
		c := l.mul(rest[i], l.factorise(by[d]), -1)
		q = l.add(q, l.mul(c, a.value(), i-d), 1)
		for j := range d {
			rest[i-d+j] = l.add(rest[i-d+j], l.mul(c, l.factorise(by[j]), 1), -1)
		}
	}
	if q == nil || r == nil || l.seen(q.term(), -1) || l.seen(r.term(), -1) {
		return nil
	}
	claim := l.steps[b.fact].claim
	remainder, strictly := l.signed(r, strict), false
	if remainder == nil && strict && claim.op == "<" {
		remainder, strictly = l.signed(r, false), true
	}
	if remainder == nil {
		return nil
	}
	if quotient := l.signed(q, strictly); quotient != nil {
		return &form{apply("+", apply("*", quotient.term, claim.b), remainder.term), union(quotient.facts, remainder.facts, []string{b.fact})}
	}
	return nil
}

// square completes the square in an atom.
func (l *lemma) square(p poly, a *factor, strict bool) *form {
	c := p.coefficients(a.atom)
	if len(c) != 3 {
		return nil
	}
	lead := l.factorise(c[2])
	shift := l.mul(l.mul(l.factorise(c[1]), lead, -1), constant(rat(2)), -1)
	root, rest := l.add(a.value(), shift, 1), l.signed(l.add(l.factorise(c[0]), l.mul(lead, shift, 2), -1), strict)
	if root == nil || rest == nil {
		return nil
	}
	if f := l.signed(lead, true); f != nil {
		return &form{apply("+", apply("*", f.term, raised(root.term(), 2)), rest.term), union(f.facts, rest.facts)}
	}
	return nil
}

// withoutRoot splits a polynomial in one atom at a root that is a small fraction, or returns nil.
func (l *lemma) withoutRoot(p poly) *value {
	const most = 12
	atoms := l.atomsOf(p)
	if len(atoms) != 1 || len(p) < 2 || p.lead().degree(atoms[0].atom) < 2 {
		return nil
	}
	for bottom := 1; bottom <= most; bottom++ {
		for top := -most; top <= most; top++ {
			line := poly{single(atoms[0].atom): rat(bottom), "": rat(-top)}
			if top == 0 {
				continue
			}
			if rest := p.over(line); rest != nil {
				v := l.factorise(line)
				return l.mul(v, cmp.Or(l.withoutRoot(rest), l.factorise(rest)), 1)
			}
		}
	}
	return nil
}

// learn makes a comparison that a fact states into a bound.
func (l *lemma) learn(fact string) {
	clear(l.failed)
	p := l.steps[fact].claim
	if p.op == "=" {
		l.learn(l.have(prop{p.a, "<=", p.b}, "exact (Req_le _ _ %s)", fact))
		l.learn(l.have(prop{p.b, "<=", p.a}, "exact (Req_le_sym _ _ %s)", fact))
	}
	if p.op != "<" && p.op != "<=" {
		return
	}
	v := l.value(p.gap())
	if v == nil || len(v.powers) == 0 {
		return
	}
	all := poly{}
	for f := range v.powers {
		for m := range f.poly {
			all[m] = v.c
		}
	}
	// The factors without the first atom are divided out.
	first, kept := l.atomsOf(all)[0], constant(rat(v.c.Sign()))
	for _, f := range v.factors() {
		if k := v.powers[f]; k > 0 && l.atomsOf(f.poly)[0] == first {
			kept.powers[f] = k
		} else if s, _ := l.side(f, true); s == 0 && k > 0 {
			kept.powers[f] = k
		} else if k%2 != 0 {
			kept.c.Mul(kept.c, rat(s))
		}
	}
	g, weight := l.reduce(expand(kept, nil)), l.signed(l.mul(kept, v, -1), true)
	if weight != nil && len(l.atomsOf(g)) > 0 {
		gap := l.have(prop{zero, p.op, p.gap()}, "exact (proj2 (gap_%s _ _) %s)", opNames[p.op], fact)
		if h := l.conclude(prop{zero, p.op, l.write(g)}, &form{apply("*", p.gap(), weight.term), append(weight.facts, gap)}); h != "" {
			l.bounds = append(l.bounds, bound{g, h})
		}
	}
	clear(l.failed)
}

// study learns the standard bounds of an atom.
func (l *lemma) study(a *factor) {
	if a.studied || len(a.term.args) == 0 {
		return
	}
	a.studied = true
	t, u := a.term, a.term.args[0]
	add := func(p prop, proof string, facts ...string) {
		if !slices.Contains(facts, "") {
			l.learn(l.have(p, "exact (%s)", strings.Join(append([]string{proof}, facts...), " ")))
		}
	}
	switch t.op {
	case "exp":
		add(prop{zero, "<", t}, "exp_pos _")
		add(prop{apply("+", one, u), "<=", t}, "exp_above _")
	case "ln":
		add(prop{t, "<=", apply("-", u, one)}, "ln_below", l.holds(prop{zero, "<", u}))
		add(prop{apply("-", u, one), "<=", apply("*", u, t)}, "ln_above", l.holds(prop{zero, "<", u}))
	case "floor":
		add(prop{t, "<=", u}, "floor_le _")
		add(prop{u, "<", apply("+", t, one)}, "floor_gt _")
	case "ceil":
		add(prop{u, "<=", t}, "ceil_ge _")
		add(prop{t, "<", apply("+", u, one)}, "ceil_lt _")
	case "Product":
		if u.text == "1" && t.args[2].text == itself.text {
			add(prop{one, "<=", t}, "factorial_ge _")
		}
	case "Rabs":
		add(prop{zero, "<=", t}, "Rabs_pos _")
	case "sqrt":
		add(prop{zero, "<", t}, "sqrt_lt_R0 _", l.holds(prop{zero, "<", u}))
		add(prop{zero, "<=", t}, "sqrt_pos _")
	case "power":
		add(prop{zero, "<", t}, "power_gt _", l.holds(prop{zero, "<", u}))
		add(prop{zero, "<=", t}, "power_sign _", l.holds(prop{zero, "<=", u}))
		if u.text == "(-1)" {
			add(prop{u, "<=", t}, "(fun H0 => proj1 (sign_bound H0))", l.whole(t.args[1]))
			add(prop{t, "<=", one}, "(fun H0 => proj2 (sign_bound H0))", l.whole(t.args[1]))
		}
	}
	if a.base != nil && l.rank(t) >= 0 {
		add(prop{t, "<=", one}, fmt.Sprint("below_one ", a.degree-1), a.relation, l.holds(prop{u, "<=", one}))
	}
}

// holds shows a comparison by enclosure or by algebra, without cases.
func (l *lemma) holds(p prop) string {
	if h := l.known[p.String()]; h != "" {
		return h
	}
	if p.op[0] == '<' && p.op != "<>" && l.seen(p.gap(), -1) {
		return ""
	}
	if p.op != "=" && l.rank(p.gap()) < 0 {
		if h := l.byInterval(p, false); h != "" {
			return h
		}
	}
	v := l.value(p.gap())
	gap := ""
	switch {
	case v == nil:
	case p.op == "=" && v.isZero():
		return l.have(p, "%s", l.equate(p.a, p.b))
	case p.op == "<>" && !v.isZero():
		if h := l.holds(prop{p.b, "<", p.a}); h != "" {
			return l.have(p, "exact (Rgt_not_eq _ _ %s)", h)
		} else if h := l.holds(prop{p.a, "<", p.b}); h != "" {
			return l.have(p, "exact (Rlt_not_eq _ _ %s)", h)
		}
		return l.byArithmetic(p)
	case p.op == "<" || p.op == "<=":
		gap = l.conclude(prop{zero, p.op, p.gap()}, l.signed(v, p.op == "<"))
	}
	if gap == "" {
		return ""
	}
	return l.have(p, "exact (proj1 (gap_%s _ _) %s)", opNames[p.op], gap)
}
