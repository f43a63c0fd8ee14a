package expr

import "github.com/mebcheck/mebcheck/bounds/interval"

// A count such as (10^12)! is far outside the range of intervals, and yet its logarithm, or its ratio to
// another, is a modest number. So a positive value that leaves the range keeps an enclosure of its logarithm,
// and products, quotients and powers go on with that.

// inRange reports whether an enclosure of a positive number has neither overflowed nor underflowed.
func inRange(x interval.Interval) bool {
	sign, _ := x.Sign()
	return sign > 0 && x.IsBounded()
}

// fromLn returns e^ln.
func (ev *evaluator) fromLn(ln interval.Interval) value {
	ev.chargeSeries()
	z := within(ln.Exp(ev.prec))
	if !inRange(z.bounds) {
		z.logarithm = &ln
	}
	return z
}

// hasLogarithm reports whether v is above 0, and lnOf can enclose its logarithm between finite ends.
func (v value) hasLogarithm() bool {
	return v.logarithm != nil || v.exact && v.number.Sign() > 0 || !v.exact && inRange(v.bounds)
}

func (ev *evaluator) lnOf(v value) interval.Interval {
	if v.logarithm != nil {
		return *v.logarithm
	}
	ev.chargeSeries()
	ln, _ := v.enclose(ev.prec).Ln(ev.prec) // v.hasLogarithm
	return ln
}

// byLogarithms returns the result of an operation that has left the range, or starts outside it, if logarithms give one.
func (ev *evaluator) byLogarithms(op Op, x, y value) (value, bool) {
	switch {
	case op == OpExp && x.enclose(ev.prec).IsBounded():
		return ev.fromLn(x.enclose(ev.prec)), true
	case !x.hasLogarithm():
	case op == OpMul && y.hasLogarithm():
		return ev.fromLn(ev.lnOf(x).Add(ev.lnOf(y), ev.prec)), true
	case op == OpDiv && y.hasLogarithm():
		return ev.fromLn(ev.lnOf(x).Sub(ev.lnOf(y), ev.prec)), true
	case op == OpPow && y.enclose(ev.prec).IsBounded():
		return ev.fromLn(ev.lnOf(x).Mul(y.enclose(ev.prec), ev.prec)), true
	case op == OpSqrt:
		half, _ := ev.lnOf(x).Quo(interval.FromInt64(2), ev.prec)
		return ev.fromLn(half), true
	}
	return value{}, false
}
