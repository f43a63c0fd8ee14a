package expr

import (
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/internal/bernoulli"
	"github.com/mebcheck/mebcheck/bounds/interval"
)

// expand returns the expansion of a formula in the index. Unless it fails, the formula is defined from the start on.
func (x *expander) expand(e *Expr) expansion {
	if _, ok := x.done[e]; !ok && !x.failed {
		x.done[e] = x.rule(e)
	}
	return x.done[e]
}

func (x *expander) rule(e *Expr) expansion {
	switch {
	case !has(e.free, x.index):
		c, err := x.eval(e, x.scope)
		if err != nil {
			return x.fail()
		}
		return constant(c)
	case e.op == OpVar:
		return expansion{{growth: powerOfK(1, 0), c: integer(1)}}
	case e.op.binds():
		return x.fail()
	case e.op == OpDiv:
		return x.times(x.expand(e.args[0]), x.reciprocal(e.args[1]))
	}
	f, g := x.expand(e.args[0]), x.expand(e.args[len(e.args)-1])
	if x.failed {
		return nil
	}
	switch e.op {
	case OpNeg:
		return x.minus(nil, f)
	case OpAdd:
		return x.plus(f, g)
	case OpSub:
		return x.minus(f, g)
	case OpMul:
		return x.times(f, g)
	case OpPow:
		return x.power(f, g)
	case OpSqrt:
		return x.fixedPower(f, rational(big.NewRat(1, 2)))
	case OpExp:
		return x.exponential(f)
	case OpLn, OpLog2, OpLog10:
		return x.scaled(x.logarithm(f), x.do(e.op, x.do(OpE)))
	case OpAbs:
		return x.minus(nil, x.lesser(f, x.minus(nil, f)))
	case OpMin:
		return x.lesser(f, g)
	case OpMax:
		return x.minus(nil, x.lesser(x.minus(nil, f), x.minus(nil, g)))
	case OpFloor:
		return x.plus(f, bounded(withZero(interval.FromInt64(-1))))
	case OpCeil:
		return x.plus(f, bounded(withZero(interval.FromInt64(1))))
	case OpSin, OpCos: // cos(πk + b) = (-1)^k·cos b
		slope, rest := split(f, powerOfK(1, 0))
		if n, whole := x.do(OpDiv, slope, x.do(OpPi)).whole(); whole && n.Sign() != 0 {
			sign := monomial{growth: powerOfK(0, 0), c: integer(1)}
			sign.alternates = n.Bit(0) == 1
			return x.times(expansion{sign}, x.smooth(e.op, rest))
		}
	case OpAtan:
		if values := x.values(f); values.Lo().Sign() > 0 && !values.IsBounded() {
			return x.minus(constant(x.timesPi(rational(big.NewRat(1, 2)))), x.smooth(OpAtan, x.fixedPower(f, integer(-1))))
		}
	case OpLnGamma:
		return x.stirling(f)
	case OpFactorial:
		return x.factorialOf(f)
	case OpBinomial:
		return x.binomialOf(f, g)
	}
	if len(e.args) > 1 {
		return x.fail()
	}
	return x.smooth(e.op, f)
}

// reciprocal returns the expansion of 1/e. It moves into exponents, since 2^(-k²) has an expansion and 2^(k²) has none.
func (x *expander) reciprocal(e *Expr) expansion {
	switch {
	case !has(e.free, x.index) || e.size >= rememberSize:
	case e.op == OpMul:
		return x.times(x.reciprocal(e.args[0]), x.reciprocal(e.args[1]))
	case e.op == OpExp:
		return x.exponential(x.minus(nil, x.expand(e.args[0])))
	case e.op == OpPow:
		// For a base of 0, b^-y would be defined where 1/b^y is not.
		if base := x.expand(e.args[0]); x.values(base).Lo().Sign() > 0 {
			return x.power(base, x.minus(nil, x.expand(e.args[1])))
		}
	}
	return x.fixedPower(x.expand(e), integer(-1))
}

// lesser returns min(f, g).
func (x *expander) lesser(f, g expansion) expansion {
	difference := x.minus(f, g)
	switch values := x.values(difference); {
	case values.Hi().Sign() <= 0:
		return f
	case values.Lo().Sign() >= 0:
		return g
	}
	// min(f, g) = (f + g - |f - g|)/2
	distance := x.gathered(difference)
	distance.c, distance.alternates = abs(distance.c), false
	return x.scaled(x.minus(x.plus(f, g), expansion{distance}), rational(big.NewRat(1, 2)))
}

// fixedPower returns f^y.
func (x *expander) fixedPower(f expansion, y value) expansion {
	if len(f) == 0 {
		return constant(x.do(OpPow, integer(0), y))
	}
	if n, ok := y.whole(); ok && n.Sign() >= 0 && n.BitLen() <= 3 {
		z := constant(integer(1))
		for range n.Int64() {
			z = x.times(z, f)
		}
		return z
	}
	lead, rest := x.factored(f)
	return x.times(expansion{x.raised(lead, y)}, x.taylor(integer(1), rest, x.order, func(j int, at value) value { return x.powerSlope(y, j, at) }))
}

// powerSlope returns the j-th derivative of u^y.
func (x *expander) powerSlope(y value, j int, u value) value {
	z := x.do(OpPow, u, x.sub(y, integer(int64(j))))
	for i := range int64(j) {
		z = x.mul(z, x.sub(y, integer(i)))
	}
	return z
}

// power returns f^g.
func (x *expander) power(f, g expansion) expansion {
	offset, rest := split(g, powerOfK(0, 0))
	if len(rest) == 0 {
		return x.fixedPower(f, offset)
	}
	if len(f) == 0 && x.values(g).Lo().Sign() > 0 {
		return nil
	}
	slope, rest := split(rest, powerOfK(1, 0))
	base, varying := split(f, powerOfK(0, 0))
	if len(f) == 0 || len(varying) > 0 || len(rest) > 0 {
		return x.exponential(x.times(g, x.logarithm(f)))
	}
	// b^(slope·k + offset) = b^offset·(b^slope)^k, which keeps the ratio exact. For b < 0 both powers must be whole.
	m := monomial{growth: powerOfK(0, 0), c: x.do(OpPow, base, offset)}
	ratio := x.do(OpPow, base, slope)
	if sign, _ := ratio.sign(); sign != 0 {
		m.rho, m.alternates = abs(ratio), sign < 0
		return expansion{m}
	}
	most := x.bounds(ratio).Abs().Hi()
	largest, err := interval.New(most, most)
	if err != nil || most.Sign() == 0 {
		return x.fail()
	}
	m.rho = settle(largest)
	return x.times(expansion{m}, bounded(eitherSign(interval.FromInt64(1))))
}

// logarithm returns ln f.
func (x *expander) logarithm(f expansion) expansion {
	if len(f) == 0 || f[0].alternates || !f[0].q.is(0) {
		return x.fail()
	}
	lead, rest := x.factored(f)
	return x.plus(expansion{
		{growth: powerOfK(1, 1), c: lead.a},
		{growth: powerOfK(1, 0), c: x.sub(x.do(OpLn, lead.rho), lead.a)},
		{growth: powerOfK(0, 1), c: lead.p},
		{growth: powerOfK(0, 0), c: x.do(OpLn, lead.c), varies: lead.varies},
	}, x.taylor(integer(1), rest, x.order, func(j int, at value) value {
		if j == 0 {
			return x.do(OpLn, at)
		}
		return x.powerSlope(integer(-1), j-1, at)
	}))
}

// exponential returns e^f.
func (x *expander) exponential(f expansion) expansion {
	m := monomial{growth: powerOfK(0, 0)}
	m.a, f = split(f, powerOfK(1, 1))
	m.rho, f = split(f, powerOfK(1, 0))
	m.p, f = split(f, powerOfK(0, 1))
	m.c, f = split(f, powerOfK(0, 0))
	m.rho, m.c = x.do(OpExp, x.add(m.rho, m.a)), x.do(OpExp, m.c)
	if x.values(f).IsBounded() {
		return x.times(expansion{m}, x.taylor(integer(0), f, x.order, func(_ int, at value) value { return x.do(OpExp, at) }))
	}
	// What is left has no expansion. But if it is at most c·k, or c·ln k, then its exponential is at most (e^c)^k, or k^c.
	for _, scale := range []growth{powerOfK(-1, 0), powerOfK(0, -1)} {
		most := x.values(x.times(f, expansion{{growth: scale, c: integer(1)}})).Hi()
		if c, err := interval.New(most, most); err == nil && most.Sign() < 0 {
			if c = c.Max(interval.FromInt64(-int64(x.prec))); scale.q.is(0) {
				m.rho = x.mul(m.rho, x.do(OpExp, within(c)))
			} else {
				m.p = x.add(m.p, within(c))
			}
			return x.times(expansion{m}, bounded(withZero(interval.FromInt64(1))))
		}
	}
	return x.times(expansion{m}, bounded(x.values(f).Exp(x.prec)))
}

// stirling returns ln Γ(f), for f > 0. The remainder of the series is between 0 and the first term left out.
func (x *expander) stirling(f expansion) expansion {
	if x.values(f).Lo().Sign() <= 0 {
		return x.fail()
	}
	half := rational(big.NewRat(1, 2))
	z := x.minus(x.times(x.minus(f, constant(half)), x.logarithm(f)), f)
	z = x.plus(z, constant(x.mul(half, x.do(OpLn, x.timesPi(integer(2))))))
	inverse := x.fixedPower(f, integer(-1))
	square, series := x.times(inverse, inverse), bounded(withZero(interval.FromInt64(1)))
	coefficient := func(j int) value {
		return rational(new(big.Rat).Quo(bernoulli.Even(j), big.NewRat(int64(2*j*(2*j-1)), 1)))
	}
	series = x.scaled(series, coefficient(x.order/2+1))
	for j := x.order / 2; j > 0; j-- {
		series = x.plus(x.times(series, square), constant(coefficient(j)))
	}
	return x.plus(z, x.times(series, inverse))
}

// wholeLine returns the slope and the offset of f, and fails unless it is slope·k + offset with both of them whole.
func (x *expander) wholeLine(f expansion) (slope, offset value) {
	slope, f = split(f, powerOfK(1, 0))
	offset, f = split(f, powerOfK(0, 0))
	_, wholeSlope := slope.whole()
	if _, wholeOffset := offset.whole(); !wholeSlope || !wholeOffset || len(f) > 0 {
		x.fail()
	}
	return slope, offset
}

// factorialOf returns f!.
func (x *expander) factorialOf(f expansion) expansion {
	slope, offset := x.wholeLine(f)
	if x.failed || slope.is(0) {
		return constant(x.do(OpFactorial, offset))
	}
	// Of ln Γ(s·k + b), the part s·k·ln(s·k/e) is taken out, so that its ratio s^s stays exact.
	_, ln := split(x.stirling(x.plus(f, constant(integer(1)))), powerOfK(1, 1))
	linear, ln := split(ln, powerOfK(1, 0))
	if x.failed || linear.is(0) { // it is s·ln s - s, which is not 0 for a whole s
		return x.fail()
	}
	main := monomial{growth: powerOfK(0, 0), c: integer(1)}
	main.a, main.rho = slope, x.do(OpPow, slope, slope)
	return x.times(expansion{main}, x.exponential(ln))
}

// binomialOf returns binomial(f, g).
func (x *expander) binomialOf(f, g expansion) expansion {
	slope, offset := x.wholeLine(g)
	if n, _ := offset.whole(); !x.failed && slope.is(0) && n.Sign() >= 0 && n.BitLen() <= 4 {
		z := constant(integer(1))
		for i := range n.Int64() {
			z = x.scaled(x.times(z, x.plus(f, constant(integer(-i)))), rational(big.NewRat(1, i+1)))
		}
		return z
	}
	above, rest := x.factorialOf(f), x.minus(f, g)
	if x.values(rest).Hi().Sign() < 0 { // g > f >= 0
		return nil
	}
	return x.times(above, x.fixedPower(x.times(x.factorialOf(g), x.factorialOf(rest)), integer(-1)))
}

// smooth returns any other function of f, by the derivatives that the table of operations gives.
func (x *expander) smooth(op Op, f expansion) expansion {
	const largest = 3000 // nodes of a derivative
	derivatives := []*Expr{node(op, Var("u"))}
	for last := derivatives[0]; len(derivatives) <= x.order && last.size < largest; {
		by := differentiation{name: "u", done: map[*Expr]*Expr{}}
		if last = by.apply(last); by.err != nil {
			return x.fail()
		}
		derivatives = append(derivatives, last)
	}
	centre, rest := split(f, powerOfK(0, 0))
	return x.taylor(centre, rest, len(derivatives)-1, func(j int, at value) value {
		z, err := x.eval(derivatives[j], &scope{outer: new(scope), index: "u", at: at})
		if err != nil {
			x.fail()
		}
		return z
	})
}
