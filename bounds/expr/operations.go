package expr

import "math/big"

func (ev *evaluator) add(x, y value) value {
	if ev.affordsBoth(x, y) {
		if z, ok := x.number.Add(y.number); ok {
			return exactly(z)
		}
	}
	z := x.enclose(ev.prec).Add(y.enclose(ev.prec), ev.prec)
	if (x.has(formPi) || x.is(0)) && (y.has(formPi) || y.is(0)) {
		return ev.add(exactly(x.number), exactly(y.number)).multipleOfPi(z)
	}
	return within(z)
}

func (ev *evaluator) sub(x, y value) value {
	if !y.exact && !y.has(formPi) {
		return within(x.enclose(ev.prec).Sub(y.bounds, ev.prec))
	}
	return ev.add(x, y.neg())
}

func (ev *evaluator) mul(x, y value) value {
	if x.is(0) || y.is(0) {
		return integer(0)
	}
	if ev.affordsBoth(x, y) {
		if z, ok := x.number.Mul(y.number); ok {
			return exactly(z)
		}
	}
	ev.chargeProducts(2)
	z := x.enclose(ev.prec).Mul(y.enclose(ev.prec), ev.prec)
	if x.has(formPi) && y.exact || x.exact && y.has(formPi) {
		return ev.mul(exactly(x.number), exactly(y.number)).multipleOfPi(z)
	}
	return within(z)
}

func (ev *evaluator) div(x, y value) (value, error) {
	if bits := x.number.Bits() + y.number.Bits(); x.exact && y.exact && ev.affords(bits, bits) {
		if z, ok := x.number.Quo(y.number); ok {
			return exactly(z), nil
		}
	}
	ev.chargeProducts(4)
	z, err := x.enclose(ev.prec).Quo(y.enclose(ev.prec), ev.prec)
	switch {
	case err != nil || x.is(0):
		return x, err
	case x.has(formLn) && y.has(formLn):
		return ev.exactLog(x.number, y.number, z), nil
	case x.has(formPi) && y.has(formPi):
		return ev.div(exactly(x.number), exactly(y.number))
	case x.has(formPi) && y.exact:
		ratio, err := ev.div(exactly(x.number), y)
		return ratio.multipleOfPi(z), err
	}
	return within(z), nil
}

func abs(x value) value {
	switch {
	case !x.exact:
		return within(x.bounds.Abs())
	case x.number.Sign() < 0:
		return x.neg()
	}
	return x
}

func (ev *evaluator) min(x, y value) value {
	if x.exact || y.exact {
		switch sign, certain := ev.add(x, y.neg()).sign(); {
		case certain && sign <= 0:
			return x
		case certain:
			return y
		}
		ev.wavered = true
	}
	return within(x.enclose(ev.prec).Min(y.enclose(ev.prec)))
}

func (ev *evaluator) max(x, y value) value { return ev.min(x.neg(), y.neg()).neg() }
func (ev *evaluator) ceil(x value) value   { return ev.floor(x.neg()).neg() }

func (ev *evaluator) floor(x value) value {
	if r, ok := x.rat(); ok {
		return rational(new(big.Rat).SetInt(new(big.Int).Div(r.Num(), r.Denom())))
	}
	z := settle(x.enclose(ev.prec).Floor())
	ev.wavered = ev.wavered || !z.exact
	return z
}
