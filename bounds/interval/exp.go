package interval

import "math/big"

// Exp returns e^x.
func (x Interval) Exp(prec uint) Interval { return x.increasing(expPoint, prec) }

// Ln returns the natural logarithm of x, for x > 0.
func (x Interval) Ln(prec uint) (Interval, error) {
	if lo, hi := x.ends(); lo.Sign() <= 0 {
		return Interval{}, outside(hi.Sign() <= 0, "a logarithm needs an argument above 0")
	}
	return x.increasing(lnPoint, prec), nil
}

// Log2 returns the logarithm of x to base 2, for x > 0.
func (x Interval) Log2(prec uint) (Interval, error) { return x.log(2, prec) }

// Log10 returns the logarithm of x to base 10, for x > 0.
func (x Interval) Log10(prec uint) (Interval, error) { return x.log(10, prec) }

func (x Interval) log(base int64, prec uint) (Interval, error) {
	ln, err := x.Ln(prec + 8)
	if err != nil {
		return Interval{}, err
	}
	return ln.quoPositive(lnPoint(FromInt64(base).lo, prec+8), prec), nil
}

func expPoint(v *big.Float, prec uint) Interval {
	if v.Sign() == 0 {
		return point(one)
	}
	if v.IsInf() || exponent(v) > 30 {
		if v.Sign() > 0 {
			return Interval{down.overflow(1), up.overflow(1)}
		}
		return Interval{zero, up.underflow(1)}
	}
	halvings := max(0, exponent(v)+12)
	work := prec + uint(halvings) + 30
	r := point(v).Mul(point(pow2(1, -halvings)), work)
	sum, term := point(one), point(one)
	for k := int64(1); exponent(term.Abs().hi) > -int(work); k++ {
		term = term.Mul(r, work).quoPositive(FromInt64(k), work)
		sum = sum.Add(term, work)
	}
	sum = sum.Add(term.Hull(term.Neg()), work) // with |r| < 1/2 the tail is below the last term
	for range halvings {
		sum = sum.Mul(sum, work)
	}
	return sum.Round(prec)
}

func lnPoint(v *big.Float, prec uint) Interval {
	if v.Sign() == 0 || v.IsInf() {
		return point(new(big.Float).SetInf(v.Sign() == 0))
	}
	work := prec + 40
	m, scale := point(v), 1
	for exponent(m.Sub(point(one), work).Abs().hi) > -4 && m.lo.Cmp(one) != 0 {
		m, scale = m.increasing(sqrtPoint, work), scale+1
	}
	z := m.Sub(point(one), work).quoPositive(m.Add(point(one), work), work)
	sum, power, square := z, z, z.Mul(z, work)
	for k := int64(3); z.lo.Sign() != 0 && exponent(power.Abs().hi) > exponent(z.lo)-int(work); k += 2 {
		power = power.Mul(square, work)
		sum = sum.Add(power.quoPositive(FromInt64(k), work), work)
	}
	return sum.Add(power.Hull(power.Neg()), work).Mul(point(pow2(1, scale)), prec)
}

// Pi returns π.
func Pi(prec uint) Interval {
	work := prec + 40
	atan := func(n int64) Interval {
		power := point(one).quoPositive(FromInt64(n), work)
		sum := power
		for k := int64(3); exponent(power.lo) > -int(work); k += 2 {
			power = power.quoPositive(FromInt64(n*n), work).Neg()
			sum = sum.Add(power.quoPositive(FromInt64(k), work), work)
		}
		return sum.Add(power.Hull(power.Neg()), work)
	}
	return atan(5).Mul(FromInt64(16), work).Sub(atan(239).Mul(FromInt64(4), work), prec)
}
