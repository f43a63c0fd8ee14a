package engine

import (
	"math/big"
	"slices"

	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// solution is a value of a variable, which is defined where some conditions hold.
type solution struct {
	value *term.Term
	needs []term.Condition
}

func (r region) hasEquation() bool {
	return slices.ContainsFunc(r.given, func(c term.Condition) bool { return c.Want == term.Zero })
}

// solutions solves an equation that is a quadratic in a variable, or a·xⁿ + c, where a is evidently not 0.
// At each point of the region at which the equation holds, the needs of one solution hold, and the variable is its value.
func (f *facts) solutions(c term.Condition, index int) []solution {
	if c.Want != term.Zero || hasSum(c.Term) {
		return nil
	}
	p := f.pool
	coefficients := p.Coefficients(c.Term, index)
	n := len(coefficients) - 1
	if n < 1 || !f.Signs(coefficients[n]).Strict() {
		return nil
	}
	pure := !slices.ContainsFunc(coefficients[1:n], func(t *term.Term) bool { return !t.Is(0) })
	// The equation is (x − centre)ⁿ = power.
	centre, power := p.Int(0), p.Neg(p.Div(coefficients[0], coefficients[n]))
	switch {
	case n == 1:
		return []solution{{value: power}}
	case n == 2 && !pure:
		centre = p.Div(coefficients[1], p.Mul(p.Int(-2), coefficients[2]))
		power = p.Add(p.Mul(centre, centre), power)
	case !pure:
		return nil
	}
	root := func(sign int64, power *term.Term) solution {
		size := p.Pow(power, p.Rat(big.NewRat(1, int64(n))))
		return solution{p.Add(centre, p.Mul(p.Int(sign), size)), []term.Condition{{Term: power, Want: term.NonNegative}}}
	}
	above, below := root(1, power), root(-1, p.Mul(p.Int(int64(1-n%2*2)), power))
	switch signs := f.Signs(p.Sub(p.Var(index), centre)); {
	case signs.Within(term.NonNegative):
		return []solution{above}
	case signs.Within(term.NonPositive):
		return []solution{below}
	}
	return []solution{above, below}
}

// equations removes a variable that an equation fixes up to a sign, with a case for each sign.
func (f *facts) equations(g goal) []rule {
	var rules []rule
	for k, c := range g.given {
		rest := goal{g.Condition, region{g.sides, slices.Delete(slices.Clone(g.given), k, k+1)}}
		for _, i := range slices.Backward(slices.Collect(c.Term.Vars.All())) {
			var goals []goal
			for _, s := range f.bare().solutions(c, i) {
				h := f.substitute(rest, i, s.value)
				h.region = f.tighten(f.withoutEvident(h.assuming(s.needs...).assuming(f.within(s.value, g.sides[i])...)))
				goals = append(goals, h)
			}
			if len(goals) > 0 {
				rules = append(rules, all(1, Reason{Rule: "solve", Variable: f.pool.Var(i), Part: c.Term}, goals...))
			}
		}
	}
	return rules
}

// project moves a point onto the equations of a goal, as far as it can solve each for a variable that those before lack.
func (e *engine) project(g goal, at point) point {
	at = slices.Clone(at)
	var taken term.Set
	for _, c := range g.given {
		if c.Want != term.Zero {
			continue
		}
		for _, i := range slices.Backward(slices.Collect((c.Term.Vars &^ taken).All())) {
			old := at[i]
			at[i] = e.pool.Var(i)
			if value := e.nearestSolution(term.Condition{Term: e.value(c.Term, at), Want: term.Zero}, g.sides, i, old); value != nil {
				at[i] = value
				break
			}
			at[i] = old
		}
		taken |= c.Term.Vars
	}
	return at
}

// nearestSolution solves an equation in one variable that is not whole, or returns nil.
func (e *engine) nearestSolution(c term.Condition, sides []Side, index int, to *term.Term) (nearest *term.Term) {
	p := e.pool
	e.work += pointCost
	distance := func(t *term.Term) *big.Float { return e.enclosure(p.Abs(p.Sub(t, to))).Lo() }
	for _, s := range e.facts(region{sides: sides}).solutions(c, index) {
		if !sides[index].Whole && e.constantDefined(s.value) && (nearest == nil || distance(s.value).Cmp(distance(nearest)) < 0) {
			nearest = e.simplified(s.value)
		}
	}
	return nearest
}
