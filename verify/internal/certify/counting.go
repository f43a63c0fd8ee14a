package certify

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// counting are the functions that are defined by a sum or a product. Coq Interval knows none of them.
var counting = []string{"Sum", "Product", "factorial", "binomial"}

const (
	maxTerms   = 100  // that are written out
	maxFactors = 5000 // of a factorial or a binomial of whole numbers, which Coq computes
)

var itself = apply("fun", named("i"), named("i"))

// forEach shows a condition on the terms of a sum or a product.
func (l *lemma) forEach(p prop) string {
	var others []*term
	for _, name := range l.vars {
		others = append(others, named(name))
	}
	from, to, f := p.a.args[0], p.a.args[1], p.a.args[2]
	i := fresh(f.args[0].text, others...)
	hyps := append(l.claims(l.hyps), prop{i, "whole", zero}, prop{from, "<=", i}, prop{i, "<=", to})
	goal := f.of(i)
	proof := l.within(append(slices.Clone(l.vars), i.text), hyps, prop{goal.args[0], goal.op, goal.args[1]})
	if proof == "" {
		return ""
	}
	return l.have(p, "exact (fun %v => %s)", i, given(proof, l.hyps...))
}

// unrolled takes the last term out of a sum or a product, if it is short or ends just above a simpler one.
func (l *lemma) unrolled(t *term) (*term, string) {
	from, to, f := t.args[0], t.args[1], t.args[2]
	op, name, empty := "+", "Rplus", zero
	if t.op == "Product" {
		op, name, empty = "*", "Rmult", one
	}
	if h := l.holds(prop{to, "<", from}); h != "" {
		return empty, fmt.Sprintf("exact (fold_empty %s %v _ %s)", name, empty, h)
	}
	near := func(end *term, least int64) bool {
		k := l.integer(apply("-", to, end))
		return k != nil && k.IsInt64() && least <= k.Int64() && k.Int64() < maxTerms
	}
	rest, _ := l.offset(to)
	if !near(from, 0) && (l.rank(to) < 0 || !near(rest, 1)) && !slices.ContainsFunc(l.atoms, func(a *factor) bool {
		return a.term.op == t.op && a.term.args[2].text == f.text && near(a.term.args[1], 1)
	}) {
		return nil, ""
	}
	last := apply("-", to, one)
	before := l.value(last)
	if before == nil {
		return nil, ""
	}
	proof := given(fmt.Sprintf("fold_last %s %v %v %v", name, empty, before.term(), f), l.whole(apply("-", to, from)), l.holds(prop{from, "<=", to}))
	if proof == "" {
		return nil, ""
	}
	return apply(op, apply(t.op, from, before.term(), f), f.of(to)), fmt.Sprintf("apply %s; %s", proof, l.equate(before.term(), last))
}

// count returns the value of t if Coq can multiply that many factors.
func (l *lemma) count(t *term) (int64, bool) {
	if k := l.integer(t); k != nil && k.Sign() >= 0 && k.Cmp(big.NewInt(maxFactors)) <= 0 {
		return k.Int64(), true
	}
	return 0, false
}

func (l *lemma) factorial(n *term) (*term, string) {
	if k, ok := l.count(n); ok {
		if v := new(big.Int).MulRange(1, k); v.BitLen() < maxBits {
			return integer(v), fmt.Sprintf("apply (factorial_value %d); [%s | vm_compute; reflexivity]", k, l.equate(n, number(int(k))))
		}
	}
	return apply("Product", one, n, itself), "reflexivity"
}

func (l *lemma) binomial(x, y *term) (*term, string) {
	k, ok := l.count(y)
	if n := l.integer(x); ok && n != nil && n.BitLen() < 63 {
		v := new(big.Int).MulRange(n.Int64()-k+1, n.Int64())
		if v.Quo(v, new(big.Int).MulRange(1, k)); v.BitLen() < maxBits {
			return integer(v), fmt.Sprintf("apply (binomial_value %v %d); [%s | %s | vm_compute; reflexivity]",
				integer(n), k, l.equate(x, integer(n)), l.equate(y, number(int(k))))
		}
	}
	if h := l.holds(prop{zero, "<=", y}); h != "" {
		i := fresh("i", x)
		return apply("Product", one, y, apply("fun", i, apply("/", apply("+", apply("-", x, i), one), i))), "exact (binomial_is _ " + h + ")"
	} else if h := l.holds(prop{y, "<", zero}); h != "" {
		return zero, "exact (binomial_none _ " + h + ")"
	}
	return nil, ""
}

// writtenOut shows p in some way, after it has put the values for its sums, products, factorials and binomials.
func (l *lemma) writtenOut(p prop, way func(prop) string) string {
	values := map[string]*term{}
	var equations []string
	for _, part := range slices.Backward(p.gap().parts()) {
		if !slices.Contains(counting, part.op) || values[part.text] != nil {
			continue
		}
		v := l.value(part)
		if v == nil || v.term().uses(counting...) {
			return ""
		}
		values[part.text], equations = v.term(), append(equations, "?"+l.known[prop{part, "=", v.term()}.String()])
	}
	if h := way(p.put(values)); h != "" {
		return l.have(p, "rewrite %s; exact %s", strings.Join(equations, ", "), h)
	}
	return ""
}
