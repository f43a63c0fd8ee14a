package expr

import (
	"fmt"
	"math/big"
)

// Diff returns the derivative of e by a variable. Wherever the result is defined, e is defined and
// has that derivative (from within its domain). The result is undefined at the corners of abs, min and max.
//
// The rules of differentiation drop parts of a formula, as in (x + ln(-1))' = 1 and ln(x)' = 1/x.
// So unless e is plainly defined everywhere, the result has the form d + 0*e.
//
// Diff fails if the variable is inside floor, ceil, factorial or binomial, in the order of polygamma,
// in the limits of a sum or a product, or in an infinite sum.
func (e *Expr) Diff(name string) (*Expr, error) {
	if e == nil {
		return nil, errNoFormula
	}
	by := differentiation{name: name, done: map[*Expr]*Expr{}}
	d := by.apply(e)
	if by.err != nil {
		return nil, by.err
	}
	if !e.total(map[*Expr]bool{}) {
		d = Add(d, Mul(Int(0), e))
	}
	return d, nil
}

// total reports whether the form of e shows that it is defined everywhere.
func (e *Expr) total(known map[*Expr]bool) bool {
	if known[e] {
		return true
	}
	for _, arg := range e.args {
		if !arg.total(known) {
			return false
		}
	}
	positive := func(x *Expr) bool { return x.op == OpPi || x.op == OpE || x.op == OpNumber && x.number.Sign() > 0 }
	switch e.op {
	case OpDiv:
		known[e] = positive(e.args[1])
	case OpPow:
		known[e] = positive(e.args[0]) || e.args[1].op == OpNumber && e.args[1].number.IsInt() && e.args[1].number.Sign() >= 0
	case OpSqrt, OpLn, OpLog2, OpLog10:
		known[e] = positive(e.args[0])
	default:
		known[e] = ops[e.op].total
	}
	return known[e]
}

type differentiation struct {
	name string
	done map[*Expr]*Expr
	err  error
}

func (by *differentiation) apply(e *Expr) *Expr {
	switch {
	case !has(e.free, by.name):
		return Int(0)
	case e.op == OpVar:
		return Int(1)
	case by.done[e] == nil:
		by.done[e] = by.rule(e)
	}
	return by.done[e]
}

func (by *differentiation) rule(e *Expr) *Expr {
	u, v := e.args[0], e.args[len(e.args)-1]
	du, dv := by.apply(u), by.apply(v)
	switch e.op {
	case OpAdd:
		return plus(du, dv)
	case OpSub:
		return minus(du, dv)
	case OpMul:
		return plus(times(du, v), times(u, dv))
	case OpDiv:
		return minus(over(du, v), over(times(u, dv), Pow(v, Int(2))))
	case OpPow:
		return plus(times(powerRule(u, v), du), times(times(e, node(OpLn, u)), dv))
	case OpMin: // min(u, v) = (u + v - |u - v|)/2
		return over(minus(plus(du, dv), times(signOf(Sub(u, v)), minus(du, dv))), Int(2))
	case OpMax:
		return over(plus(plus(du, dv), times(signOf(Sub(u, v)), minus(du, dv))), Int(2))
	case OpSum, OpProd:
		if to := e.args[1]; has(u.free, by.name) || has(to.free, by.name) || to.op == OpInf {
			break
		} else if e.op == OpSum {
			return e.with([]*Expr{u, to, dv})
		}
		return Mul(e, indexed(OpSum, e.name, u, e.args[1], Div(dv, v)))
	default:
		if slope := ops[e.op].slope; slope != nil && (len(e.args) == 1 || !has(u.free, by.name)) {
			return slope(e, v, dv)
		}
	}
	by.err = fmt.Errorf("%s has no derivative by %s", e.excerpt(), by.name)
	return e
}

// powerRule returns v*u^(v-1).
func powerRule(u, v *Expr) *Expr {
	switch {
	case v.is(1):
		return v
	case v.is(2):
		return Mul(v, u)
	case v.op == OpNumber:
		return times(v, Pow(u, literal(new(big.Rat).Sub(v.number, big.NewRat(1, 1)))))
	}
	return Mul(v, Pow(u, Sub(v, Int(1))))
}

func signOf(u *Expr) *Expr { return Div(u, node(OpAbs, u)) }

// The builders below drop zeros and ones. Diff makes up for the domain that they lose.

func plus(x, y *Expr) *Expr {
	switch {
	case x.is(0):
		return y
	case y.is(0):
		return x
	}
	return Add(x, y)
}

func minus(x, y *Expr) *Expr {
	switch {
	case y.is(0):
		return x
	case x.is(0):
		return Neg(y)
	}
	return Sub(x, y)
}

func times(x, y *Expr) *Expr {
	switch {
	case x.is(0) || y.is(1):
		return x
	case y.is(0) || x.is(1):
		return y
	}
	return Mul(x, y)
}

func over(x, y *Expr) *Expr {
	if x.is(0) {
		return x
	}
	return Div(x, y)
}
