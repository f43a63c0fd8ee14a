package engine

import (
	"math/big"
	"slices"

	"github.com/mebcheck/mebcheck/verify/prover/internal/sturm"
	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// count is what counting roots shows of a goal in one variable.
type count struct {
	proof  *Proof
	solver *sturm.Solver
	points []sturm.Point // at which the goal may fail
	fails  bool          // it does, wherever its terms are defined
}

// polynomial returns a polynomial that has the sign of t wherever t is defined on the box.
func (f *facts) polynomial(t *term.Term, index int) (poly sturm.Poly, ok bool) {
	p := f.pool
	read := func(t *term.Term) {
		var numbers []*big.Rat
		for _, c := range p.Coefficients(t, index) {
			numbers = append(numbers, c.Value)
		}
		if ok = len(numbers) > 0 && !slices.Contains(numbers, nil); ok {
			poly = sturm.New(numbers)
		}
	}
	if t.Vars&^term.Only(index) != 0 || slices.ContainsFunc(t.Parts(), func(part *term.Term) bool {
		return part.Vars != 0 && !slices.Contains([]term.Op{term.Var, term.Add, term.Mul, term.Pow}, part.Op)
	}) {
		return nil, false
	}
	if read(t); ok {
		return poly, true
	}
	f.withAlgebra(t, func() {
		sign, factors := f.algebra.Normal(t).Factors()
		product := p.Int(map[term.Signs]int64{term.Negative: -1, term.Positive: 1}[sign])
		for _, x := range factors {
			if product = p.Mul(product, x.Term()); x.Even {
				product = p.Mul(product, x.Term())
			}
		}
		read(product)
	})
	return poly, ok
}

// countRoots looks for the points at which a goal in one variable fails, if its term has the signs of a polynomial.
// It does without the side conditions that have not, and moves irrational ends outward.
func (e *engine) countRoots(g goal, work int64) (c count) {
	vars := g.Term.Vars
	if vars == 0 {
		vars = g.vars()
	}
	if vars.Len() != 1 {
		return c
	}
	p, index := e.pool, vars.Last()
	f, side, exact := e.facts(region{sides: g.sides}), g.sides[index], true
	claim, ok := f.polynomial(g.Term, index)
	if !ok {
		return c
	}
	for _, high := range []bool{false, true} {
		if end := side.end(high); end.Value != nil && end.Value.Op != term.Const {
			x := e.enclosure(end.Value).Round(64)
			outer := map[bool]*big.Float{false: x.Lo(), true: x.Hi()}[high]
			if *end, exact = (Bound{}), false; !outer.IsInf() && !extreme(outer) {
				end.Value = e.literal(outer)
			}
		}
	}
	conditions := []sturm.Condition{{Poly: claim, Want: term.AnySign &^ g.Want}}
	for _, given := range slices.Concat(e.within(p.Var(index), side), g.given) {
		if poly, ok := f.polynomial(given.Term, index); ok {
			conditions = append(conditions, sturm.Condition{Poly: poly, Want: given.Want})
		} else {
			exact = false
		}
	}
	c.solver = sturm.NewSolver(e.ctx, work)
	defer func() { e.work += min(work, work-c.solver.Work) / 8 }()
	if c.points = c.solver.Solutions(conditions, side.Whole); c.solver.Stopped() {
		c.points = nil
		return c
	}
	if c.fails = exact && len(c.points) > 0; len(c.points) == 0 {
		value := p.Int(0)
		if len(claim) > 0 {
			root, rest := c.solver.Square(claim)
			value = p.Mul(p.Pow(root.Term(p, p.Var(index)), p.Int(2)), rest.Term(p, p.Var(index)))
		}
		c.proof = g.by(Reason{Rule: "roots", Variable: p.Var(index), Value: value})
	}
	return c
}

// settleByRoots reports whether counting roots ends the work on an attempt.
func (e *engine) settleByRoots(a *attempt, work int64) bool {
	c := e.countRoots(a.goal, 8*work)
	if c.proof != nil {
		a.method, a.proof = Roots, c.proof
		return true
	}
	if a.vars().Len() != 1 {
		return false
	}
	at := make(point, len(a.sides))
	for _, root := range c.points {
		for _, guess := range c.solver.Guesses(e.pool, root) {
			if at[a.vars().Last()] = guess; e.refutes(a.goal, at) {
				a.witness = e.shorten(a.goal, at)
				return true
			}
		}
	}
	if c.fails && c.points[0].Of != nil && !c.solver.Stopped() {
		a.root, a.over = new(c.solver.Narrow(c.points[0], 10)), true
	}
	return a.over
}
