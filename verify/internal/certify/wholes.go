package certify

import (
	"fmt"
	"slices"
	"sort"
)

// knownWhole returns the hypothesis or the fact that says that t is a whole number, or nothing.
func (l *lemma) knownWhole(t *term) string { return l.known[prop{t, "whole", zero}.String()] }

// whole returns a proof that t is a whole number, or nothing.
func (l *lemma) whole(t *term) string {
	if h := l.knownWhole(t); h != "" {
		return h
	}
	proof := ""
	switch t.op {
	case "num":
		return given("whole_number", t.text)
	case "floor", "ceil":
		return fmt.Sprintf("(whole_number _ : whole %v)", t)
	case "neg":
		proof = given("whole_neg", l.whole(t.args[0]))
	case "^":
		proof = given("whole_pow", t.args[1].text, l.whole(t.args[0]))
	case "+", "-", "*":
		proof = given(map[string]string{"+": "whole_add", "-": "whole_sub", "*": "whole_mul"}[t.op], l.whole(t.args[0]), l.whole(t.args[1]))
	}
	if proof != "" {
		return proof
	}
	if k := l.integer(t); k != nil {
		return l.have(prop{t, "whole", zero}, "apply (whole_as %v); [%s | apply whole_number]", integer(k), l.equate(t, integer(k)))
	}
	return ""
}

// A counter is a whole variable with a least value.
type counter struct {
	n, least     *term
	whole, above string   // the hypotheses that say so
	apart        []string // those that do not mention it
}

// counters lists those of a goal, the last first.
func (l *lemma) counters(p prop) (all []counter) {
	for i, name := range slices.Backward(l.vars) {
		least, above := l.end(i, false)
		if whole := l.knownWhole(named(name)); whole != "" && least != nil && l.steps[above].claim.op == "<=" && p.gap().has(name) {
			all = append(all, counter{named(name), least, whole, above, l.apart(name)})
		}
	}
	return all
}

// small reports whether the least value is a numeral to which an int can be added.
func (c counter) small() bool { return c.least.op == "num" && c.least.num.BitLen() < 31 }

func (c counter) after(count int) *term {
	if count == 0 {
		return c.least
	}
	return number(int(c.least.num.Int64()) + count)
}

// every turns a lemma that is applied to the variables into a proof for every value of the counter.
func (c counter) every(proof string) string {
	return given("fun "+c.n.text+" =>", given(proof, c.apart...))
}

// from returns the hypotheses for the values from some value on.
func (l *lemma) from(c counter, value *term) []prop {
	return append(l.claims(c.apart), prop{c.n, "whole", zero}, prop{value, "<=", c.n})
}

// instance returns a proof that p follows from some more hypotheses at one value, or nothing.
func (l *lemma) instance(c counter, value *term, more []string, p prop) string {
	values, hyps := map[string]*term{c.n.text: value}, l.claims(slices.Concat(c.apart, more))
	for i := range hyps {
		hyps[i] = hyps[i].put(values)
	}
	return given(l.within(slices.DeleteFunc(slices.Clone(l.vars), c.n.has), hyps, p.put(values)), c.apart...)
}

// firstValues shows p by taking the first values one by one. Rest is a proof for the others, in which H0 is the claim.
func (l *lemma) firstValues(c counter, count int, more []string, p prop, rest string) string {
	for k := count - 1; k >= 0 && rest != ""; k-- {
		rest = given("whole_from H0", c.after(k).text, l.instance(c, c.after(k), more, p), rest)
	}
	if rest == "" {
		return ""
	}
	claim := ""
	for _, q := range l.claims(more) {
		claim += q.String() + " -> "
	}
	return l.have(p, "exact (let H0 := fun %v => %s%v in %s)", c.n, claim, p, given(rest, slices.Concat([]string{c.n.text, c.whole, c.above}, more)...))
}

// byValues goes through the values of a whole variable, if the hypotheses leave it few.
func (l *lemma) byValues(p prop) string {
	const most = 64
	for _, c := range l.counters(p) {
		within := func(count int) bool {
			return l.try(prop{c.n, "<", c.after(count)}, arithmeticSeconds, only(l.hyps...)+"; lra", l.hyps...) != ""
		}
		if !c.small() || !within(most) {
			continue
		}
		count := sort.Search(most, within)
		more := slices.DeleteFunc(slices.Clone(l.hyps), func(h string) bool { return h == c.whole || h == c.above || slices.Contains(c.apart, h) })
		beyond := l.aside(l.vars, append(l.from(c, c.after(count)), l.claims(more)...), p.String(), func(m *lemma) string {
			return m.have(p, "exfalso; %s; lra", only(m.hyps...))
		})
		if h := l.firstValues(c, count, more, p, c.every(beyond)); h != "" {
			return h
		}
	}
	return ""
}

// byInduction starts at the least value, or a little later if the step fails at first.
func (l *lemma) byInduction(p prop) string {
	for _, c := range l.counters(p) {
		if l.stepping || p.op == "<>" || !slices.ContainsFunc(p.gap().parts(), c.counts) {
			continue
		}
		next := p.put(map[string]*term{c.n.text: apply("+", c.n, one)})
		for _, skip := range []int{0, 1, 2, 4, 8} {
			if skip > 0 && (!c.small() || p.op == "=") {
				break
			}
			start := c.after(skip)
			step := l.aside(l.vars, append(l.from(c, start), p), next.String(), func(m *lemma) string { return m.inherit(next, c) })
			if step != "" {
				return l.firstValues(c, skip, nil, p, given("whole_induction H0", l.whole(start), l.instance(c, start, nil, p), c.every(step)))
			}
		}
	}
	return ""
}

// counts reports whether the counter decides how many terms or factors t has.
func (c counter) counts(t *term) bool {
	return slices.Contains(counting, t.op) && t.has(c.n.text) || t.op == "power" && t.args[1].has(c.n.text)
}

// inherit shows a goal from a multiple of the last hypothesis: the one that removes an atom, or else that hypothesis itself.
func (l *lemma) inherit(goal prop, c counter) string {
	h := l.hyps[len(l.hyps)-1]
	old := l.steps[h].claim.gap()
	v, w := l.value(old), l.value(goal.gap())
	if v == nil || w == nil {
		return ""
	}
	var multiples []*term
	for _, a := range l.atoms {
		if m := l.mul(l.coefficient(w, a), l.coefficient(v, a), -1); m != nil && a.term.op != "var" && a.term.has(c.n.text) {
			if c.counts(a.term) && a.term.op != "power" {
				multiples = []*term{m.term()}
				break
			}
			multiples = append(multiples, m.term())
		}
	}
	if len(multiples) == 0 {
		multiples = []*term{one}
	}
	l.stepping = true
	defer func() { l.stepping = false }()
	for _, m := range multiples {
		if goal.op != "=" {
			if fact := l.combination(goal, []multiple{{m, h}}); fact != "" {
				return fact
			}
		} else if same := l.equate(goal.gap(), apply("*", m, old)); same != "" {
			return l.have(goal, "apply (eq_by %v %s); %s", m, h, same)
		}
	}
	return ""
}

// coefficient returns that of an atom in which v is linear, or nil.
func (l *lemma) coefficient(v *value, a *factor) *value {
	var result *value
	for _, f := range v.factors() {
		switch c := f.poly.coefficients(a.atom); {
		case len(c) == 1:
		case len(c) > 2 || v.powers[f] != 1 || result != nil:
			return nil
		default:
			result = l.mul(l.mul(v, f.value(), -1), l.factorise(c[1]), 1)
		}
	}
	return result
}
