package expr

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/mebcheck/mebcheck/bounds/interval"
	"github.com/mebcheck/mebcheck/internal/quadratic"
)

// evaluator makes one pass over a formula, at one precision.
type evaluator struct {
	ctx  context.Context
	prec uint

	steps     int     // nodes visited
	work      float64 // a rough cost of the operations on intervals, in nanoseconds; it does not depend on the machine
	exactWork float64 // the same for exact operations
	wavered   bool    // a floor, ceil, min or max fell between two answers, so more precision may make it exact
}

// scope binds variables: those of a box, or the index of a sum.
type scope struct {
	outer *scope
	box   Box // of the outermost scope
	index string
	at    value
	terms int64 // the product of the lengths of the sums around
	known map[*Expr]value
}

// home returns the outermost scope in which e has the same value as in s.
func (s *scope) home(e *Expr) *scope {
	for s.outer != nil && !has(e.free, s.index) {
		s = s.outer
	}
	return s
}

func (ev *evaluator) run(e *Expr, box Box) (value, error) {
	if i := slices.IndexFunc(e.free, func(name string) bool { _, ok := box[name]; return !ok }); i >= 0 {
		return value{}, fmt.Errorf("the variable %s has no value", e.free[i])
	}
	return ev.eval(e, &scope{box: box, terms: 1})
}

func (ev *evaluator) eval(e *Expr, s *scope) (value, error) {
	if e.op == OpNumber {
		return rational(e.number), nil
	}
	if err := ev.step(); err != nil {
		return value{}, err
	}
	home := s.home(e)
	if e.op == OpVar {
		if home.outer == nil {
			return within(home.box[e.name]), nil
		}
		return home.at, nil
	}
	// What does not depend on the index of a sum is computed once for all its terms.
	if home == s && e.size < rememberSize {
		return ev.compute(e, s)
	}
	if v, ok := home.known[e]; ok {
		return v, nil
	}
	v, err := ev.compute(e, home)
	if err == nil {
		if home.known == nil {
			home.known = map[*Expr]value{}
		}
		home.known[e] = v
	}
	return v, err
}

// step counts a small piece of work, and notices a cancelled context.
func (ev *evaluator) step() error {
	ev.steps++
	ev.work += 300 + float64(ev.prec)/4
	if ev.steps%64 == 1 || ev.prec > 4096 {
		return ev.ctx.Err()
	}
	return nil
}

func (ev *evaluator) compute(e *Expr, s *scope) (value, error) {
	args := e.args
	if e.op == OpSum {
		args = args[:2]
	}
	var v [2]value
	var doubt error
	for i, arg := range args {
		var err error
		// A part that is certainly undefined outweighs one that may be.
		if v[i], err = ev.eval(arg, s); errors.Is(err, interval.ErrMaybeDomain) && e.size < maxSize {
			doubt = err
		} else if err != nil {
			return value{}, err
		}
	}
	if doubt != nil {
		return value{}, doubt
	}
	if e.op == OpSum {
		return ev.sum(e, v[0], v[1], s)
	}
	result, err := ev.apply(e.op, v[0], v[1])
	if err != nil {
		return value{}, &partError{e, err}
	}
	return result, nil
}

// partError names the part of a formula that failed.
type partError struct {
	part *Expr
	err  error
}

func (e *partError) Error() string {
	if errors.Is(e.err, interval.ErrMaybeDomain) {
		return e.part.excerpt() + " " + e.err.Error()
	}
	return e.part.excerpt() + " is " + e.err.Error()
}

func (e *partError) Unwrap() error { return e.err }

// apply computes one operation: exactly if it can, and otherwise on intervals.
func (ev *evaluator) apply(op Op, x, y value) (value, error) {
	switch op {
	case OpNeg:
		return x.neg(), nil
	case OpAdd:
		return ev.add(x, y), nil
	case OpSub:
		return ev.add(x, y.neg()), nil
	case OpMul:
		return ev.mul(x, y), nil
	case OpDiv:
		return ev.div(x, y)
	case OpPow:
		return ev.pow(x, y)
	case OpSqrt:
		return ev.sqrt(x)
	case OpAbs:
		return abs(x), nil
	case OpMin:
		return ev.min(x, y), nil
	case OpMax:
		return ev.min(x.neg(), y.neg()).neg(), nil
	case OpFloor:
		return ev.floor(x), nil
	case OpCeil:
		return ev.floor(x.neg()).neg(), nil
	case OpBinomial:
		return ev.binomial(x, y)
	}
	ev.chargeSeries()
	switch op {
	case OpPi:
		return within(interval.Pi(ev.prec)), nil
	case OpE:
		return ev.exp(exactly(quadratic.FromInt64(1))), nil
	case OpExp:
		return ev.exp(x), nil
	}
	return ev.log(op, x)
}

// chargeSeries counts the work of one transcendental function.
func (ev *evaluator) chargeSeries() {
	bits := float64(ev.prec)
	ev.work += 1000 + float64(bits*bits)/50
}
