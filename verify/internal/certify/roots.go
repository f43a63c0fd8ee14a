package certify

import (
	"fmt"
	"math/big"
)

// maxGrain is the highest degree of a root that algebra works with.
const maxGrain = 60

// grain returns a multiple of q by which all exponents of a base become whole. If that has to grow, the lemma starts again.
func (l *lemma) grain(base string, q int) int {
	old := max(1, l.grains[base])
	for l.grains[base] = old; l.grains[base]%q != 0; {
		l.grains[base] += old
	}
	if l.stale = l.stale || l.used[base] && l.grains[base] != old; l.stale {
		l.fuel = 0
	}
	l.used[base] = true
	return l.grains[base]
}

// A piece is a power of a term that is not negative.
type piece struct {
	base *term
	k    int
}

// pieces splits a value into primes and factors that are positive, or at least not negative.
func (l *lemma) pieces(v *value, strict bool) (all []piece, ok bool) {
	if v.isZero() {
		return nil, false
	}
	sign := v.c.Sign()
	for k, whole := range []*big.Int{v.c.Denom(), v.c.Num()} {
		n := new(big.Int).Abs(whole)
		for p := 2; p < 1000; p++ {
			count, prime := 0, big.NewInt(int64(p))
			for ; new(big.Int).Rem(n, prime).Sign() == 0; count++ {
				n.Quo(n, prime)
			}
			if count > 0 {
				all = append(all, piece{number(p), count * (2*k - 1)})
			}
		}
		if n.BitLen() > 1 {
			all = append(all, piece{integer(n), 2*k - 1})
		}
	}
	for _, f := range v.factors() {
		s, fact := l.side(f, strict || v.powers[f] < 0)
		if fact == "" {
			return nil, false
		}
		if all = append(all, piece{l.steps[fact].claim.b, v.powers[f]}); v.powers[f]%2 != 0 {
			sign *= s
		}
	}
	return all, sign > 0
}

func joined(t *term, p piece) *term {
	if p.k < 0 {
		return apply("/", t, raised(p.base, -p.k))
	}
	return times(t, raised(p.base, p.k))
}

// root returns base^c as a power of an atom, or an empty piece.
func (l *lemma) root(base *term, c *big.Rat) piece {
	k := func(g int) int { return int(c.Num().Int64()) * g / int(c.Denom().Int64()) }
	if c.IsInt() {
		return piece{base, k(1)}
	}
	if base.op == "exp" {
		if t, _ := l.exponential(apply("*", fraction(c), base.args[0])); t != nil {
			return piece{t, 1}
		}
	}
	h, v := l.holds(prop{zero, "<=", base}), l.value(base)
	if h == "" || v == nil {
		return piece{}
	}
	g := l.grain(base.text, int(c.Denom().Int64()))
	t, tactic := apply("power", base, apply("/", one, number(g))), fmt.Sprintf("exact (root_relation %d %s)", g-1, h)
	if g == 2 {
		t, tactic = apply("sqrt", base), "exact (pow2_sqrt _ "+h+")"
	}
	if f := l.atom(t); f.base == nil {
		f.base, f.degree, f.relation = expand(v, nil), g, l.have(prop{raised(t, g), "=", base}, "%s", tactic)
		l.steps[f.relation].relation = true
	}
	return piece{t, k(g)}
}

// radical takes the root of each factor by itself.
func (l *lemma) radical(t *term, c *big.Rat) (*term, string) {
	u, result := t.args[0], one
	pieces, ok := l.pieces(l.value(u), false)
	if l.value(u).isZero() {
		result, ok = zero, true
	}
	for _, p := range pieces {
		r := l.root(p.base, new(big.Rat).Mul(c, rat(p.k)))
		if r.base == nil {
			return nil, ""
		}
		result = joined(result, r)
	}
	if !ok || result.text == t.text {
		return nil, ""
	}
	p, q := int(c.Num().Int64()), int(c.Denom().Int64())
	sign, inside := l.holds(prop{zero, "<=", result}), l.holds(prop{zero, "<=", u})
	same, exponent := l.equate(raised(result, q), raised(u, p)), l.equate(t.args[len(t.args)-1], fraction(c))
	switch {
	case sign == "" || inside == "" || same == "":
		return nil, ""
	case t.op == "sqrt":
		return result, fmt.Sprintf("apply (sqrt_is %s); %s", sign, same)
	}
	return result, fmt.Sprintf("apply (root_is %d %d _ %s %s); [generalize (ltac:(%s) : %v); clear; simpl Z.of_nat; lra | %s]",
		p, q-1, inside, sign, exponent, prop{t.args[1], "=", fraction(c)}, l.equate(apply("^", result, number(q)), apply("^", u, number(p))))
}

// logs returns the logarithm of a product of positive terms, and a proof that the product is its exponential.
func (l *lemma) logs(t *term) (log *term, proof string) {
	switch {
	case t.text == "1":
		return zero, "logs_one"
	case t.op == "exp":
		return t.args[0], "(eq_refl " + t.at(1) + ")"
	case t.op == "*" || t.op == "/":
		a, p := l.logs(t.args[0])
		if b, q := l.logs(t.args[1]); a != nil && b != nil && t.op == "*" {
			return apply("+", a, b), fmt.Sprintf("(logs_mul %s %s)", p, q)
		} else if a != nil && b != nil {
			return apply("-", a, b), fmt.Sprintf("(logs_div %s %s)", p, q)
		}
		return nil, ""
	case t.op == "^" || (t.op == "sqrt" || t.op == "power") && l.atom(t).base != nil:
		a, p := l.logs(t.args[0])
		switch {
		case a == nil:
			return nil, ""
		case t.op == "sqrt":
			return apply("/", a, number(2)), "(logs_sqrt " + p + ")"
		}
		return apply("*", t.args[1], a), fmt.Sprintf("(logs_%s %v %s)", map[string]string{"^": "pow", "power": "power"}[t.op], t.args[1], p)
	}
	if h := l.holds(prop{zero, "<", t}); h != "" {
		return l.atom(apply("ln", t)).term, "(logs_ln " + h + ")"
	}
	return nil, ""
}

func (l *lemma) logarithm(u *term) (*term, string) {
	pieces, ok := l.pieces(l.value(u), true)
	if !ok {
		return nil, ""
	}
	product := one
	for _, p := range pieces {
		product = joined(product, p)
	}
	if log, proof := l.logs(product); log != nil && l.equate(u, product) != "" {
		return log, fmt.Sprintf("apply (ln_is %v %v %s); %s", product, log, proof, l.equate(u, product))
	}
	return nil, ""
}

// exponential makes a factor of each summand.
func (l *lemma) exponential(u *term) (*term, string) {
	v, result := l.value(u), one
	if v == nil {
		return nil, ""
	}
	under := &value{rat(1), map[*factor]int{}}
	for f, k := range v.powers {
		if k < 0 {
			under.powers[f] = k
		}
	}
	top := l.reduce(expand(v, under.powers))
	for _, m := range top.monomials() {
		w, c := l.mul(l.factorise(poly{m: rat(1)}), under, 1), top[m]
		if c.Sign() == 0 {
			continue
		}
		if w == nil || c.Num().CmpAbs(big.NewInt(maxGrain)) > 0 || c.Denom().Cmp(big.NewInt(maxGrain)) > 0 {
			return nil, ""
		}
		var p piece
		if t := w.term(); t.op == "ln" {
			p = l.root(t.args[0], c)
		} else {
			g := l.grain("exp "+t.text, int(c.Denom().Int64()))
			p = piece{l.atom(apply("exp", l.mul(w, constant(rat(g)), -1).term())).term, int(c.Num().Int64()) * g / int(c.Denom().Int64())}
		}
		if p.base == nil {
			return nil, ""
		}
		result = joined(result, p)
	}
	if log, proof := l.logs(result); log != nil && l.equate(u, log) != "" {
		return result, fmt.Sprintf("apply (exp_is %v %v %s); %s", result, log, proof, l.equate(u, log))
	}
	return nil, ""
}
