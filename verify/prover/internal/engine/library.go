package engine

import (
	"slices"

	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// Fact says that Left and Right are defined, and that Right − Left has one of some signs, wherever the Conditions hold.
// Those are defined everywhere. Its variables are its own, and Left has all of them.
type Fact struct {
	ID          string
	Names       []string
	Left, Right *term.Term
	Signs       term.Signs
	Conditions  []term.Condition
}

// citations replaces a part of a term, which is the left side of a fact, by the right side.
func (f *facts) citations(g goal) []rule {
	const maxParts = 200
	parts := g.Term.Parts()
	if f.library == nil || !oneSided(g.Want) || len(parts) > maxParts {
		return nil
	}
	var rules []rule
	for _, part := range parts {
		for _, fact := range f.library() {
			values := make(point, len(fact.Names))
			if part.Vars == 0 || !f.match(fact.Left, part, values) || slices.Contains(values, nil) || hasSum(part) {
				continue
			}
			if r, ok := f.cite(g, fact, part, values); ok {
				rules = append(rules, r)
			}
		}
	}
	return rules
}

func (f *facts) cite(g goal, fact Fact, part *term.Term, values point) (rule, bool) {
	bound := f.instance(fact.Right, values)
	replaced, change := f.replace(g.Term, part, bound, fact.Signs)
	if change.Has(term.Positive) || replaced == g.Term {
		return rule{}, false
	}
	goals := []goal{g.goal(replaced, g.Want)}
	if change == term.Negative {
		goals[0].Want = term.NonNegative
	}
	for _, c := range fact.Conditions {
		if c.Term = f.instance(c.Term, values); !f.Signs(c.Term).Within(c.Want) {
			goals = append(goals, goal{c, g.region})
		}
	}
	// The match is only a guess. The values are defined wherever the part is, and then so is the left side.
	if left := f.instance(fact.Left, values); left != part {
		goals = append(goals, g.goal(f.pool.Sub(left, part), term.Zero))
	}
	why := Reason{Rule: "fact", Fact: fact.ID, Part: part, Value: bound}
	for i, name := range fact.Names {
		why.With = append(why.With, Binding{Name: name, Value: values[i]})
	}
	// Calculus does as much as a fact about exp or ln, so those are tried late.
	cost := 5
	if counts(part) || part.Op == term.Pow && part.B.Vars != 0 {
		cost = 1
	}
	return all(cost, why, goals...), true
}

// instance puts values for all the variables of a term without sums, at once.
func (e *engine) instance(t *term.Term, values point) *term.Term {
	return e.pool.Rewrite(t, func(part *term.Term) *term.Term {
		if part.Op == term.Var {
			return values[part.Index]
		}
		return nil
	})
}

// match guesses values that turn a pattern into t. Each is a linear function of a part of t.
func (e *engine) match(pattern, t *term.Term, values point) bool {
	p := e.pool
	if values.covers(pattern.Vars) {
		return pattern.Vars != 0 || pattern == t
	}
	if line, ok := pattern.Linear(); ok && len(line.Slopes) == 1 && pattern.Vars.Len() == 1 {
		i := pattern.Vars.Last()
		values[i] = p.Div(p.Sub(t, p.Rat(line.Constant)), p.Rat(line.Slopes[i]))
		if value, ok := values[i].Linear(); ok {
			values[i] = p.FromLinear(value)
		}
		return true
	}
	if pattern.Op != t.Op || pattern.Function != t.Function {
		return false
	}
	before := slices.Clone(values)
	if e.match(pattern.A, t.A, values) && (t.B == nil || e.match(pattern.B, t.B, values)) {
		return true
	}
	copy(values, before)
	return (t.Op == term.Add || t.Op == term.Mul) && e.match(pattern.A, t.B, values) && e.match(pattern.B, t.A, values)
}

// replace returns t with value in place of old, and the signs that the new term less t may have, given those of
// value − old. Unless they are any, the new term is defined wherever t and the value are.
func (f *facts) replace(t, old, value *term.Term, signs term.Signs) (*term.Term, term.Signs) {
	p := f.pool
	changes := map[*term.Term]term.Signs{nil: term.Zero}
	for _, part := range t.Parts() {
		a, b, change := changes[part.A], changes[part.B], term.AnySign
		// stays reports whether the first operand has some signs, before and after.
		stays := func(want term.Signs) bool {
			return f.Signs(part.A).Within(want) && f.Signs(p.Replace(part.A, old, value)).Within(want)
		}
		switch {
		case part == old:
			change = signs
		case a == term.Zero && b == term.Zero || part.Body != nil:
			change = term.Zero
		case a == term.AnySign || b == term.AnySign:
		case part.Op == term.Add:
			change = a.Add(b)
		case part.Op == term.Mul && b == term.Zero:
			change = a.Mul(f.Signs(part.B))
		case part.Op == term.Mul && a == term.Zero:
			change = b.Mul(f.Signs(part.A))
		case part.Op == term.Exp, part.Op == term.Ln && stays(term.Positive):
			change = a
		case part.Op == term.Pow && b == term.Zero && (stays(term.Positive) || stays(term.NonNegative) && f.Signs(part.B) == term.Positive):
			change = a.Mul(f.Signs(part.B))
		}
		changes[part] = change
	}
	return p.Replace(t, old, value), changes[t]
}
