package certify

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/verify/prover"
)

// A clause is a line of a theorem: a hypothesis, or something that holds where the hypotheses before it do.
type clause struct {
	prop
	assumed bool
}

// A statement is what a theorem says. Each formula comes after the clauses which say that it is defined.
type statement struct {
	vars    []string
	clauses []clause
	goals   []prop // they follow the clauses
}

// defined lists the conditions under which t is defined, and so means in Coq what it means to us.
func defined(t *term) (conditions []prop) {
	need := func(a *term, op string, b *term) {
		subject := a
		if op == "<" || op == "<=" {
			subject = b
		}
		// A numeral is whole, and a positive one meets each of the other conditions.
		if subject.op != "num" || op != "whole" && subject.num.Sign() <= 0 {
			conditions = append(conditions, prop{a, op, b})
		}
	}
	for _, part := range t.parts() {
		switch args := part.args; part.op {
		case "/":
			need(args[1], "<>", zero)
		case "ln", "log2", "log10":
			need(zero, "<", args[0])
		case "sqrt":
			need(zero, "<=", args[0])
		case "tan":
			need(apply("cos", args[0]), "<>", zero)
		case "power":
			need(args[0], "has_power", args[1])
		case "factorial":
			need(args[0], "whole", zero)
			need(zero, "<=", args[0])
		case "binomial":
			need(args[1], "whole", zero)
		case "Sum", "Product":
			need(args[0], "whole", zero)
			need(args[1], "whole", zero)
			index, body := args[2].args[0], args[2].args[1]
			for _, inner := range defined(body) {
				need(apply("for_each", args[0], args[1], apply("fun", index, inner.term())), "holds", zero)
			}
		}
	}
	return conditions
}

func (s *statement) define(p prop) {
	for _, condition := range defined(p.gap()) {
		if !slices.ContainsFunc(s.clauses, func(c clause) bool { return c.String() == condition.String() }) {
			s.clauses = append(s.clauses, clause{prop: condition})
		}
	}
}

// state reads a problem, without the variables that have no bearing on it.
func state(p prover.Problem) (statement, error) {
	unused := p.Unused()
	bears := func(name string) bool { return !slices.Contains(unused, name) }
	for range len(unused) {
		for _, h := range p.Hypotheses() {
			if names := expr.Sub(h.Left, h.Right).Vars(); slices.ContainsFunc(names, bears) {
				unused = slices.DeleteFunc(unused, func(name string) bool { return slices.Contains(names, name) })
			}
		}
	}
	var s statement
	var r reader
	for _, v := range p.Variables() {
		if x := variable(v.Name); bears(v.Name) {
			if s.vars = append(s.vars, x.text); v.Whole {
				s.clauses = append(s.clauses, clause{prop{x, "whole", zero}, true})
			}
		}
	}
	for _, h := range p.Hypotheses() {
		if names := expr.Sub(h.Left, h.Right).Vars(); len(names) == 0 || bears(names[0]) {
			hypothesis := r.prop(h)
			s.define(hypothesis)
			s.clauses = append(s.clauses, clause{hypothesis, true})
		}
	}
	for _, goal := range p.Goals() {
		s.goals = append(s.goals, r.prop(goal))
		s.define(s.goals[len(s.goals)-1])
	}
	return s, r.err
}

func quantified(word string, vars []string) string {
	if len(vars) == 0 {
		return ""
	}
	return fmt.Sprintf("%s %s : R,", word, strings.Join(vars, " "))
}

// text writes the statement, or else that some point meets the hypotheses, has all defined, and fails the goals.
func (s statement) text(refuted bool) string {
	word, closing := "forall", ""
	var lines, goals []string
	for i, c := range s.clauses {
		switch {
		case c.assumed && !refuted && i > 0 && !s.clauses[i-1].assumed:
			lines, closing = append(lines, "("+c.String()+" ->"), closing+")"
		case c.assumed && !refuted:
			lines = append(lines, c.String()+" ->")
		default:
			lines = append(lines, c.String()+` /\`)
		}
	}
	for _, goal := range s.goals {
		goals = append(goals, goal.String())
	}
	last := strings.Join(goals, ` /\ `)
	if refuted {
		word, last = "exists", "~ ("+last+")"
	}
	return strings.Join(slices.Concat([]string{quantified(word, s.vars)}, lines, []string{last + closing}), "\n  ")
}
