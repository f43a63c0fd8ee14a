package interval

import "math/big"

// Neg returns -x.
func (x Interval) Neg() Interval {
	lo, hi := x.ends()
	if lo == hi {
		return point(negated(lo))
	}
	return Interval{negated(hi), negated(lo)}
}

// Abs returns |x|.
func (x Interval) Abs() Interval {
	lo, hi := x.ends()
	switch {
	case lo.Sign() >= 0:
		return x
	case hi.Sign() <= 0:
		return x.Neg()
	}
	return Interval{zero, greater(negated(lo), hi)}
}

// Min returns min(x, y).
func (x Interval) Min(y Interval) Interval {
	a, b := x.ends()
	c, d := y.ends()
	return Interval{lesser(a, c), lesser(b, d)}
}

// Max returns max(x, y).
func (x Interval) Max(y Interval) Interval {
	a, b := x.ends()
	c, d := y.ends()
	return Interval{greater(a, c), greater(b, d)}
}

// Floor returns ⌊x⌋.
func (x Interval) Floor() Interval {
	lo, hi := x.ends()
	return Interval{down.whole(lo), down.whole(hi)}
}

// Ceil returns ⌈x⌉.
func (x Interval) Ceil() Interval {
	lo, hi := x.ends()
	return Interval{up.whole(lo), up.whole(hi)}
}

// whole returns the nearest whole number to v in the direction d.
func (d direction) whole(v *big.Float) *big.Float {
	if v.IsInf() || v.IsInt() {
		return v
	}
	n, _ := v.Int(nil) // towards 0
	if v.Sign() == int(d) {
		n.Add(n, big.NewInt(int64(d)))
	}
	return new(big.Float).SetInt(n)
}

// HasWhole reports whether x contains a whole number.
func (x Interval) HasWhole() bool {
	lo, hi := x.ends()
	return up.whole(lo).Cmp(hi) <= 0
}

// Add returns x + y.
func (x Interval) Add(y Interval, prec uint) Interval {
	a, b := x.ends()
	c, d := y.ends()
	return Interval{down.add(a, c, prec), up.add(b, d, prec)}
}

// Sub returns x - y.
func (x Interval) Sub(y Interval, prec uint) Interval {
	a, b := x.ends()
	c, d := y.ends()
	return Interval{down.sub(a, d, prec), up.sub(b, c, prec)}
}

// Mul returns x * y.
func (x Interval) Mul(y Interval, prec uint) Interval {
	a, b := x.ends()
	c, d := y.ends()
	switch {
	case a.Sign() >= 0 && c.Sign() >= 0:
		return Interval{down.mul(a, c, prec), up.mul(b, d, prec)}
	case a.Sign() >= 0 && d.Sign() <= 0:
		return Interval{down.mul(b, c, prec), up.mul(a, d, prec)}
	case b.Sign() <= 0 && c.Sign() >= 0:
		return Interval{down.mul(a, d, prec), up.mul(b, c, prec)}
	case b.Sign() <= 0 && d.Sign() <= 0:
		return Interval{down.mul(b, d, prec), up.mul(a, c, prec)}
	}
	// A product is linear in each factor, so its extremes are at corners.
	return Interval{
		lesser(lesser(down.mul(a, c, prec), down.mul(a, d, prec)), lesser(down.mul(b, c, prec), down.mul(b, d, prec))),
		greater(greater(up.mul(a, c, prec), up.mul(a, d, prec)), greater(up.mul(b, c, prec), up.mul(b, d, prec))),
	}
}

// Quo returns x / y, for y other than 0.
func (x Interval) Quo(y Interval, prec uint) (Interval, error) {
	sign, certain := y.Sign()
	switch sign {
	case 0:
		return Interval{}, outside(certain, "division by zero")
	case -1:
		x, y = x.Neg(), y.Neg()
	}
	return x.quoPositive(y, prec), nil
}

// quoPositive returns x / y for y > 0. An infinite end of x meets only the lower end of y, which is finite.
func (x Interval) quoPositive(y Interval, prec uint) Interval {
	a, b := x.ends()
	underA, underB := y.hi, y.lo
	if a.Sign() < 0 {
		underA = y.lo
	}
	if b.Sign() < 0 {
		underB = y.hi
	}
	return Interval{down.quo(a, underA, prec), up.quo(b, underB, prec)}
}

// Sqrt returns √x, for x >= 0.
func (x Interval) Sqrt(prec uint) (Interval, error) {
	lo, hi := x.ends()
	if lo.Sign() < 0 {
		return Interval{}, outside(hi.Sign() < 0, "a square root needs an argument of at least 0")
	}
	return x.increasing(sqrtPoint, prec), nil
}

// increasing applies an increasing function, of which f encloses the value at one end.
func (x Interval) increasing(f func(v *big.Float, prec uint) Interval, prec uint) Interval {
	prec = max(prec, minPrec)
	lo, hi := x.ends()
	if x.IsPoint() {
		return f(lo, prec)
	}
	return Interval{f(lo, prec).lo, f(hi, prec).hi}
}

// sqrtPoint encloses √v. It avoids Float.Sqrt, which may round the wrong way next to a perfect square.
func sqrtPoint(v *big.Float, prec uint) Interval {
	if v.Sign() == 0 || v.IsInf() {
		return point(v)
	}
	// With n = ⌊v·4^s⌋ and r = ⌊√n⌋: r² <= v·4^s < n+1 <= (r+1)². The shift s gives r over prec bits.
	s := int(prec) + 2 - exponent(v)/2
	n, accuracy := new(big.Float).SetMantExp(v, 2*s).Int(nil)
	r := new(big.Int).Sqrt(n)
	lo := down.scaled(r, -s, prec)
	if accuracy != big.Exact || new(big.Int).Mul(r, r).Cmp(n) != 0 {
		r.Add(r, big.NewInt(1))
	}
	return Interval{lo, up.scaled(r, -s, prec)}
}

// scaled bounds n·2^e.
func (d direction) scaled(n *big.Int, e int, prec uint) *big.Float {
	z := d.float(prec).SetInt(n)
	return d.clamp(z.SetMantExp(z, e))
}
