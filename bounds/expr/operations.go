package expr

import "math/big"

func (ev *evaluator) add(x, y value) value {
	if ev.affordsBoth(x, y) {
		if z, ok := x.number.Add(y.number); ok {
			return exactly(z)
		}
	}
	return within(x.enclose(ev.prec).Add(y.enclose(ev.prec), ev.prec))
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
	return within(x.enclose(ev.prec).Mul(y.enclose(ev.prec), ev.prec))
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

func (ev *evaluator) floor(x value) value {
	if r, ok := x.rat(); ok {
		return rational(new(big.Rat).SetInt(new(big.Int).Div(r.Num(), r.Denom())))
	}
	z := settle(x.enclose(ev.prec).Floor())
	ev.wavered = ev.wavered || !z.exact
	return z
}
