package prover

import (
	"fmt"
	"maps"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// The limits on a problem. Past one, the error wraps expr.ErrLimit.
const (
	MaxVariables = 32 // that the statement and the side conditions depend on
	MaxSumDepth  = 8  // sums inside one another
)

// converter turns formulas into terms. The variables come first, and then one index for each depth of sums.
type converter struct {
	pool    *term.Pool
	indices map[string]int
	next    int  // the index for a sum in this scope
	count   *int // of the indices in use, in any scope
	done    map[*expr.Expr]*term.Term
}

func newConverter(domains []domain) *converter {
	c := &converter{
		pool: term.NewPool(), indices: map[string]int{}, next: len(domains), count: new(len(domains)), done: map[*expr.Expr]*term.Term{},
	}
	for i, d := range domains {
		c.indices[d.Name] = i
	}
	return c
}

func (c *converter) conditions(relations []expr.Relation) []term.Condition {
	conditions := make([]term.Condition, len(relations))
	for i, r := range relations {
		conditions[i].Term = c.pool.Sub(c.term(r.Left), c.term(r.Right))
		for sign := -1; sign <= 1; sign++ {
			if r.Op.Holds(sign) {
				conditions[i].Want |= term.SignOf(sign)
			}
		}
	}
	return conditions
}

func (c *converter) term(e *expr.Expr) *term.Term {
	t, ok := c.done[e]
	if !ok {
		t = c.convert(e)
		c.done[e] = t
	}
	return t
}

func (c *converter) convert(e *expr.Expr) *term.Term {
	p, args := c.pool, e.Args()
	var a, b *term.Term
	if len(args) > 0 {
		a = c.term(args[0])
	}
	if len(args) > 1 {
		b = c.term(args[1])
	}
	switch e.Op() {
	case expr.OpNumber:
		return p.Rat(e.Number())
	case expr.OpVar:
		return p.Var(c.indices[e.Name()])
	case expr.OpPi:
		return p.Pi()
	case expr.OpE:
		return p.Exp(p.Int(1))
	case expr.OpNeg:
		return p.Neg(a)
	case expr.OpAdd:
		return p.Add(a, b)
	case expr.OpSub:
		return p.Sub(a, b)
	case expr.OpMul:
		return p.Mul(a, b)
	case expr.OpDiv:
		return p.Div(a, b)
	case expr.OpPow:
		return p.Pow(a, b)
	case expr.OpSqrt:
		return p.Sqrt(a)
	case expr.OpExp:
		return p.Exp(a)
	case expr.OpLn:
		return p.Ln(a)
	case expr.OpLog2:
		return p.Div(p.Ln(a), p.Ln(p.Int(2)))
	case expr.OpLog10:
		return p.Div(p.Ln(a), p.Ln(p.Int(10)))
	case expr.OpAbs:
		return p.Abs(a)
	case expr.OpMin:
		return p.Min(a, b)
	case expr.OpMax:
		return p.Neg(p.Min(p.Neg(a), p.Neg(b)))
	case expr.OpFloor:
		return p.Floor(a)
	case expr.OpCeil:
		return p.Neg(p.Floor(p.Neg(a)))
	case expr.OpBinomial:
		return p.Binomial(a, b)
	case expr.OpSum:
		if *c.count = max(*c.count, c.next+1); c.next >= MaxVariables+MaxSumDepth {
			return a // Prove refuses the problem.
		}
		inner := &converter{p, maps.Clone(c.indices), c.next + 1, c.count, map[*expr.Expr]*term.Term{}}
		inner.indices[e.Name()] = c.next
		return p.Sum(c.next, a, b, inner.term(args[2]))
	}
	panic(fmt.Sprintf("prover: no term for the operation %v", e.Op()))
}

// formula writes a term whose only variables are those of its sums.
func formula(t *term.Term) *expr.Expr {
	done := map[*term.Term]*expr.Expr{}
	for _, part := range t.Parts() {
		done[part] = operation(part, done[part.A], done[part.B])
	}
	return done[t]
}

func operation(t *term.Term, a, b *expr.Expr) *expr.Expr {
	fill := func(pattern string) *expr.Expr { return expr.MustParse(pattern).Substitute(expr.Vars{"a": a, "b": b}) }
	switch {
	case t.Op == term.Const:
		return expr.Rat(t.Value)
	case t.Op == term.Var:
		return expr.Var(fmt.Sprintf("k%d", t.Index))
	case t.Op == term.Sum:
		return expr.MustParse(fmt.Sprintf("sum(k%d, %v, %v, %v)", t.Index, a, b, formula(t.Body)))
	case t.Op == term.Mul && t.A.Is(-1):
		return expr.Neg(b)
	case t.Op == term.Exp && t.A.Is(1):
		return fill("e")
	case t.Op == term.Exp && t.A.IsHalf():
		return fill("sqrt(e)")
	case t.Op == term.Pow && t.B.Is(-1):
		return fill("1/a")
	case t.Op == term.Pow && t.B.IsHalf():
		return fill("sqrt(a)")
	}
	return fill(map[term.Op]string{
		term.Pi: "pi", term.Add: "a + b", term.Mul: "a*b", term.Pow: "a^b", term.Exp: "exp(a)", term.Ln: "ln(a)",
		term.Abs: "abs(a)", term.Min: "min(a, b)", term.Floor: "floor(a)", term.Binomial: "binomial(a, b)",
	}[t.Op])
}
