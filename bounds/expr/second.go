package expr

import (
	"context"
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/expr/internal/approx"
)

// maxSecondSteps limits the nodes that the second opinion visits, over all its passes.
const maxSecondSteps = 20 * MaxTerms

// second evaluates a formula in floating point. It shares only the tree with evaluator.
type second struct {
	*approx.Calculator
	ctx       context.Context
	steps     int
	indices   map[string]approx.Number
	constants map[*Expr]approx.Number
	known     map[*Expr]approx.Number // at the present values of the indices
}

// step counts a piece of work, and reports whether to go on.
func (s *second) step() bool {
	if s.steps++; s.steps > maxSecondSteps || s.steps%64 == 0 && s.ctx.Err() != nil {
		s.Fail()
	}
	return !s.Failed
}

func (s *second) eval(e *Expr) approx.Number {
	if !s.step() {
		return s.Fail()
	}
	if e.size < rememberSize {
		return s.compute(e)
	}
	known := s.known
	if len(e.free) == 0 {
		known = s.constants
	}
	if _, ok := known[e]; !ok {
		known[e] = s.compute(e)
	}
	return known[e]
}

func (s *second) compute(e *Expr) approx.Number {
	switch e.op {
	case OpNumber:
		return s.Rat(e.number)
	case OpVar:
		if x, ok := s.indices[e.name]; ok {
			return x
		}
		return s.Fail()
	case OpPi:
		return s.Pi()
	case OpE:
		return s.Exp(s.Int(1))
	case OpSum:
		return s.sum(e)
	}
	x := s.eval(e.args[0])
	if len(e.args) == 2 {
		return s.binary(e.op, x, s.eval(e.args[1]))
	}
	switch e.op {
	case OpNeg:
		return s.Neg(x)
	case OpSqrt:
		return s.Sqrt(x)
	case OpExp:
		return s.Exp(x)
	case OpLn:
		return s.Ln(x)
	case OpLog2:
		return s.Quo(s.Ln(x), s.Ln(s.Int(2)))
	case OpLog10:
		return s.Quo(s.Ln(x), s.Ln(s.Int(10)))
	case OpAbs:
		return s.Abs(x)
	case OpFloor:
		return s.Floor(x)
	}
	return s.Neg(s.Floor(s.Neg(x)))
}

func (s *second) binary(op Op, x, y approx.Number) approx.Number {
	switch op {
	case OpAdd:
		return s.Add(x, y)
	case OpSub:
		return s.Sub(x, y)
	case OpMul:
		return s.Mul(x, y)
	case OpDiv:
		return s.Quo(x, y)
	case OpPow:
		return s.Pow(x, y)
	case OpMin:
		return s.Min(x, y)
	case OpMax:
		return s.Neg(s.Min(s.Neg(x), s.Neg(y)))
	}
	return s.binomial(x, y)
}

func (s *second) binomial(x, y approx.Number) approx.Number {
	k, ok := s.Whole(y)
	if !ok {
		return s.Fail()
	}
	if n, ok := s.Whole(x); ok && n.Sign() >= 0 && n.Sub(n, k).Cmp(k) < 0 {
		k = n
	}
	if k.Sign() < 0 {
		return s.Int(0)
	}
	if !k.IsInt64() {
		return s.Fail()
	}
	z := s.Int(1)
	for i := int64(0); i < k.Int64() && s.step(); i++ {
		z = s.Quo(s.Mul(z, s.Add(x, s.Int(-i))), s.Int(i+1))
	}
	return z
}

func (s *second) sum(e *Expr) approx.Number {
	first, firstOK := s.Whole(s.eval(e.args[0]))
	last, lastOK := s.Whole(s.eval(e.args[1]))
	if !firstOK || !lastOK {
		return s.Fail()
	}
	outer, shadows := s.indices[e.name]
	known, total, one := s.known, s.Int(0), big.NewInt(1)
	s.known = map[*Expr]approx.Number{}
	for k := new(big.Rat).SetInt(first); k.Num().Cmp(last) <= 0 && !s.Failed; k.Num().Add(k.Num(), one) {
		s.indices[e.name] = s.Rat(k)
		clear(s.known)
		total = s.Add(total, s.eval(e.args[2]))
	}
	if s.known, s.indices[e.name] = known, outer; !shadows {
		delete(s.indices, e.name)
	}
	return total
}
