package certify

import (
	"fmt"
	"slices"
	"strings"
)

// The seconds that Coq's own procedures get. Those that succeed on the ledger and the public cases need under a quarter.
const (
	arithmeticSeconds = 2
	intervalSeconds   = 4
)

// byArithmetic has Coq's nra show a comparison from the hypotheses, if need be with the squares of sums and differences of variables.
func (l *lemma) byArithmetic(p prop) string {
	tactic := only(l.hyps...) + "; "
	if slices.ContainsFunc(append(l.claims(l.hyps), p), func(q prop) bool { return q.gap().uses("Rabs") }) {
		tactic += "split_Rabs; "
	}
	if h := l.try(p, arithmeticSeconds, tactic+"nra", l.hyps...); h != "" || len(l.vars) < 2 || len(l.vars) > 3 || p.op == "<>" {
		return h
	}
	tactic += "generalize"
	for i, a := range l.vars {
		for _, b := range l.vars[:i] {
			tactic += fmt.Sprintf(" (pow2_ge_0 (%s - %s)) (pow2_ge_0 (%[1]s + %[2]s))", a, b)
		}
	}
	return l.try(p, arithmeticSeconds, tactic+"; nra", l.hyps...)
}

// byInterval has Coq Interval show a comparison on the box of the variables, at once or else by bisection.
func (l *lemma) byInterval(p prop, bisect bool) string {
	t := p.gap()
	if p.op == "<>" && p.b.text != "0" || p.op == "=" {
		return ""
	}
	if t.uses(counting...) {
		return l.writtenOut(p, func(q prop) string { return l.byInterval(q, bisect) })
	}
	var facts, vars, before []string
	for i, name := range l.vars {
		if !t.has(name) {
			continue
		}
		for _, high := range []bool{false, true} {
			if end, h := l.end(i, high); end != nil && l.rank(end) < 0 {
				facts = append(facts, h)
			} else if bisect {
				return ""
			}
		}
		vars = append(vars, name)
	}
	if l.rank(p.a) >= 0 && l.rank(p.b) >= 0 || l.rank(t) < 0 && p.op != "<>" {
		before = append(before, "apply (proj1 (gap_"+opNames[p.op]+" _ _))")
	}
	for _, part := range slices.Backward(t.parts()) {
		switch part.op {
		case "power":
			h := l.holds(prop{zero, "<", part.args[0]})
			if h == "" {
				return ""
			}
			facts, before = append(facts, h), append(before, "rewrite ?(power_positive "+h+")")
		case "Rmin", "Rmax":
			before = append(before, "rewrite ?"+part.op[1:]+"_abs")
		}
	}
	for _, name := range []string{"log2", "log10", "floor", "ceil"} {
		if t.uses(name) {
			before = append(before, "unfold "+name)
		}
	}
	for _, option := range l.intervalOptions(t, vars, bisect) {
		tactics := slices.Concat([]string{only(facts...)}, slices.Compact(before), []string{"interval" + option})
		if h := l.try(p, intervalSeconds, strings.Join(tactics, "; "), facts...); h != "" {
			return h
		}
	}
	return ""
}

// intervalOptions lists the settings with which to seek the sign of t, the cheapest first.
func (l *lemma) intervalOptions(t *term, vars []string, bisect bool) []string {
	switch {
	case len(vars) == 0 && (point{}).sign(t) == 0:
		return []string{" with (i_prec 400)"}
	case len(vars) == 0 || !bisect:
		return []string{""}
	case len(vars) > 1:
		return []string{fmt.Sprintf(" with (i_bisect %s, i_depth %d)", strings.Join(vars, ", i_bisect "), 20*len(vars))}
	}
	with := func(method, rest string) string {
		return fmt.Sprintf(" with (i_bisect %s, %s %[1]s, %[3]s)", vars[0], method, rest)
	}
	options := []string{with("i_autodiff", "i_depth 8"), with("i_taylor", "i_depth 12")}
	if !l.touches(t) {
		return append(options, with("i_autodiff", "i_depth 30"), with("i_taylor", "i_prec 90"))
	}
	return options[:1]
}
