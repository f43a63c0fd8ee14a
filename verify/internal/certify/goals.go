package certify

import (
	"fmt"
	"slices"
	"strings"
)

// maxDepth limits the lemmas that lie inside one another.
const maxDepth = 10

// establish shows a goal by any means.
func (l *lemma) establish(p prop) string {
	if h := l.known[p.String()]; h != "" || l.stale {
		return h
	}
	l.fuel = maxFuel
	clear(l.failed)
	switch p.op {
	case "whole":
		if proof := l.whole(p.a); proof != "" {
			return l.have(p, "exact %s", proof)
		}
		return ""
	case "has_power":
		return l.hasPower(p)
	case "holds":
		return l.forEach(p)
	}
	if h, tried := l.substituting(p); tried {
		return h
	}
	if p.op != "<>" && l.seen(p.gap(), -1) {
		return ""
	}
	for _, way := range []func(prop) string{
		func(p prop) string { return l.byInterval(p, false) },
		func(p prop) string {
			if len(l.vars) > 1 || !p.gap().uses("Rabs") {
				return ""
			}
			return l.byInterval(p, true)
		},
		l.holds, l.byCases, l.byArithmetic,
		func(p prop) string { return l.byInterval(p, true) },
		l.byValues, l.byInduction, l.bySides, l.byFactors, l.bySlope, l.byCut,
	} {
		if h := way(p); h != "" || l.stale {
			return h
		}
	}
	return ""
}

func (l *lemma) hasPower(p prop) string {
	if h := l.holds(prop{zero, "<", p.a}); h != "" {
		return l.have(p, "exact (has_power_base _ %s)", h)
	}
	if w := l.whole(p.b); w != "" {
		if h := l.holds(prop{zero, "<=", p.b}); h != "" {
			return l.have(p, "exact (has_power_whole %s (or_intror %s))", w, h)
		}
		if h := l.establish(prop{p.a, "<>", zero}); h != "" {
			return l.have(p, "exact (has_power_whole %s (or_introl %s))", w, h)
		}
	}
	if h := l.establish(prop{zero, "<", p.a}); h != "" {
		return l.have(p, "exact (has_power_base _ %s)", h)
	}
	if a, b := l.establish(prop{zero, "<=", p.a}), l.establish(prop{zero, "<=", p.b}); a != "" && b != "" {
		return l.have(p, "exact (has_power_both %s %s)", a, b)
	}
	return ""
}

func (l *lemma) claims(facts []string) (all []prop) {
	for _, h := range facts {
		all = append(all, l.steps[h].claim)
	}
	return all
}

// aside proves a lemma, and returns it applied to its variables, or nothing.
func (l *lemma) aside(vars []string, hyps []prop, goal string, prove func(*lemma) string) string {
	if l.depth >= maxDepth {
		return ""
	}
	text := quantified("forall", vars)
	for _, h := range hyps {
		text += fmt.Sprintf(" %v ->", h)
	}
	proof := l.script(vars, l.depth+1, func(m *lemma) bool {
		for _, h := range hyps {
			m.assume(h)
		}
		h := prove(m)
		m.say("exact %s.", h)
		return h != ""
	})
	if proof == "" {
		return ""
	}
	name := fmt.Sprintf("%s_part_%d", l.name, len(l.order)+1)
	l.order, l.lemmas[name] = append(l.order, name), fmt.Sprintf("Local Lemma %s : %s\n  %s.\n%s", name, text, goal, proof)
	return strings.Join(append([]string{name}, vars...), " ")
}

func (l *lemma) within(vars []string, hyps []prop, p prop) string {
	return l.aside(vars, hyps, p.String(), func(m *lemma) string { return m.establish(p) })
}

// apart returns the hypotheses that do not mention a variable.
func (l *lemma) apart(name string) []string {
	return slices.DeleteFunc(slices.Clone(l.hyps), func(h string) bool { return l.steps[h].claim.gap().has(name) })
}

// given applies a proof to facts. Nothing stays nothing.
func given(proof string, facts ...string) string {
	if proof == "" || slices.Contains(facts, "") {
		return ""
	}
	return "(" + strings.Join(append([]string{proof}, facts...), " ") + ")"
}

// substituting removes the variables that equations give: all that have one value, or else one.
func (l *lemma) substituting(p prop) (fact string, tried bool) {
	values, rest := map[string]*term{}, slices.Clone(l.hyps)
	var equations, rewrites []string
	for _, h := range l.hyps {
		e, equation := l.steps[h].claim, h
		if e.op == "=" && e.b.op == "var" && e.a.op != "var" && !e.a.has(e.b.text) && l.rank(e.a) < 0 {
			e = prop{e.b, "=", e.a}
			equation = l.have(e, "exact (eq_sym %s)", h)
		} else if e.op == "=" && e.a.op == "^" && e.a.args[1].text == "2" && e.a.args[0].op == "var" {
			if sign := l.holds(prop{zero, "<=", e.a.args[0]}); sign != "" {
				e = prop{e.a.args[0], "=", apply("sqrt", e.b)}
				equation = l.have(e, "exact (eq_sym (sqrt_is %s %s))", sign, h)
			}
		}
		if e.op != "=" || e.a.op != "var" || e.b.has(e.a.text) || values[e.a.text] != nil || len(values) > 0 && l.rank(e.b) >= 0 {
			continue
		}
		values[e.a.text], equations, rewrites = e.b, append(equations, equation), append(rewrites, "?"+equation)
		if rest = slices.DeleteFunc(rest, func(other string) bool { return other == h }); l.rank(e.b) >= 0 {
			break
		}
	}
	if len(values) == 0 {
		return "", false
	}
	hyps, revert := l.claims(rest), ""
	for i := range hyps {
		hyps[i], revert = hyps[i].put(values), "revert "+strings.Join(rest, " ")+"; "
	}
	proof := l.within(slices.DeleteFunc(slices.Clone(l.vars), func(name string) bool { return values[name] != nil }), hyps, p.put(values))
	if proof == "" {
		return "", true
	}
	return l.have(p, "%s; %srewrite %s; exact (%s)", only(slices.Concat(rest, equations)...), revert, strings.Join(rewrites, ", "), proof), true
}

// split shows p in two cases.
func (l *lemma) split(p prop, either string, cases ...prop) string {
	var tactics []string
	for _, c := range cases {
		proof := l.within(l.vars, append(l.claims(l.hyps), c), p)
		if proof == "" {
			return ""
		}
		tactics = append(tactics, "exact "+given(proof, append(slices.Clone(l.hyps), "H0")...))
	}
	return l.have(p, "destruct (%s) as [H0 | H0]; [%s]", either, strings.Join(tactics, " | "))
}

// byCases opens an absolute value.
func (l *lemma) byCases(p prop) string {
	for _, a := range l.atoms {
		if u := a.term; u.op == "Rabs" && p.gap().has(u.text) {
			return l.split(p, fmt.Sprintf("Rle_or_lt 0 %v", u.args[0]), prop{zero, "<=", u.args[0]}, prop{u.args[0], "<", zero})
		}
	}
	return ""
}

// bySides takes the two cases of a hypothesis that two terms differ.
func (l *lemma) bySides(p prop) string {
	for _, h := range l.hyps {
		if q := l.steps[h].claim; q.op == "<>" && l.seen(q.gap(), 1) && l.seen(q.gap(), -1) {
			return l.split(p, "Rdichotomy _ _ "+h, prop{q.a, "<", q.b}, prop{q.b, "<", q.a})
		}
	}
	return ""
}
