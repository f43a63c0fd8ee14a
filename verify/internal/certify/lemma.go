package certify

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/mebcheck/mebcheck/verify/internal/coq"
)

// A search is the work on one theorem.
type search struct {
	ctx      context.Context
	coq      *coq.Scratch
	name     string
	lemmas   map[string]string // their texts, by name
	order    []string
	answers  map[string]bool // of Coq, by question
	slopes   int             // how many derivatives lie above the present goal
	stepping bool            // it is part of the step of an induction
}

// A step is a hypothesis, or a fact with its tactic. The tactic names all the facts and lemmas that it needs.
type step struct {
	claim    prop
	tactic   string
	relation bool // it gives the power of a root
}

// A lemma is a proof that is being written. Facts go by their names, and an empty name stands for a failure.
type lemma struct {
	*search
	vars, hyps []string
	depth      int
	lines      []string // the names of facts, and the sentences between them
	steps      map[string]*step
	known      map[string]string // the facts, by what they say
	failed     map[string]bool
	fuel       int

	atoms, factors []*factor
	normals        map[string]normal
	bounds         []bound
	samples        []point
	grains         map[string]int
	used           map[string]bool // the grains that this attempt relies on
	stale          bool
}

// maxFuel limits the polynomials whose sign is sought for one goal.
const maxFuel = 400

// script returns the proof that write makes, without the facts that it does not need, or nothing.
func (s *search) script(vars []string, depth int, write func(*lemma) bool) string {
	for grains := map[string]int{}; s.ctx.Err() == nil; {
		l := &lemma{search: s, vars: vars, depth: depth, fuel: maxFuel, grains: grains, used: map[string]bool{},
			steps: map[string]*step{}, known: map[string]string{}, failed: map[string]bool{}, normals: map[string]normal{}}
		for _, name := range vars {
			l.atom(named(name))
		}
		if len(vars) > 0 {
			l.say("intros %s.", strings.Join(vars, " "))
		}
		if ok := write(l); l.stale {
			continue
		} else if !ok {
			break
		}
		text, needed := "", map[string]bool{}
		for _, line := range slices.Backward(l.lines) {
			if step := l.steps[line]; step != nil && !needed[line] {
				continue
			} else if step != nil {
				line = fmt.Sprintf("assert (%s : %v)\n    by (%s).", line, step.claim, step.tactic)
			}
			for _, word := range words.FindAllString(line, -1) {
				needed[word] = true
			}
			text = "  " + line + "\n" + text
		}
		return "Proof.\n" + text + "Qed.\n"
	}
	return ""
}

func (l *lemma) say(format string, args ...any) {
	l.lines = append(l.lines, fmt.Sprintf(format, args...))
}

func (l *lemma) record(p prop, tactic string) string {
	name := fmt.Sprint("H", len(l.steps)+1)
	l.steps[name], l.known[p.String()] = &step{claim: p, tactic: tactic}, name
	return name
}

func (l *lemma) have(p prop, format string, args ...any) string {
	name := l.record(p, fmt.Sprintf(format, args...))
	l.lines = append(l.lines, name)
	return name
}

func (l *lemma) assume(p prop) {
	h := l.record(p, "")
	l.say("intros %s.", h)
	l.hyps, l.samples = append(l.hyps, h), nil
	if l.fuel = maxFuel; p.op != "=" {
		l.learn(h)
	}
}

func only(facts ...string) string {
	if len(facts) == 0 {
		return "clear"
	}
	return "clear - " + strings.Join(union(facts), " ")
}

// try asks Coq whether a tactic shows p from some facts. The time limit is no part of the proof.
func (l *lemma) try(p prop, seconds int, tactic string, facts ...string) string {
	facts = union(facts)
	goal := quantified("forall", l.vars)
	for _, h := range facts {
		goal += fmt.Sprintf(" %v ->", l.steps[h].claim)
	}
	goal += " " + p.String()
	whole := tactic
	if names := slices.Concat(l.vars, facts); len(names) > 0 {
		whole = "intros " + strings.Join(names, " ") + "; " + tactic
	}
	if _, asked := l.answers[goal+whole]; !asked && l.ctx.Err() == nil && !l.stale {
		l.answers[goal+whole] = l.coq.Solves(goal, whole, seconds)
	}
	if !l.answers[goal+whole] {
		return ""
	}
	return l.have(p, "%s", tactic)
}
