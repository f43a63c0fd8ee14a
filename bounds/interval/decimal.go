package interval

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

// Decimal returns the ends, rounded outward to at most the given number of significant digits.
// An infinite end is "-Inf" or "+Inf". The time taken hardly depends on the magnitude.
//
// It avoids Float.Text, which ignores the rounding mode and writes out all of 2^-3000000 first.
func (x Interval) Decimal(digits int) (lo, hi string) {
	a, b := x.ends()
	return down.decimal(a, max(digits, 1)), up.decimal(b, max(digits, 1))
}

// Digits returns the decimal of the given number of significant digits that is nearest to every
// number in x, with halves rounded away from 0. It reports false if the ends do not round alike.
func (x Interval) Digits(digits int) (string, bool) {
	sign, certain := x.Sign()
	if sign == 0 || !x.IsBounded() {
		return "0", certain && sign == 0
	}
	digits = max(digits, 1)
	// Rounding is monotone, so if bounds on both ends round alike, all numbers between them do.
	// One more digit, cut off towards 0, decides which way a number rounds.
	round := func(d direction, v *big.Float) string {
		n, e := d.shifted(v, digits+1, down)
		n.Add(n, big.NewInt(5)).Quo(n, big.NewInt(10))
		text := n.String()
		return format(sign < 0, text[:digits], e+len(text), digits)
	}
	m := x.Abs()
	text := round(down, m.lo)
	return text, text == round(up, m.hi)
}

func (d direction) decimal(v *big.Float, digits int) string {
	if v.Sign() == 0 {
		return "0"
	}
	if v.IsInf() {
		return v.String()
	}
	d *= direction(v.Sign())
	n, e := d.shifted(new(big.Float).Abs(v), digits, d)
	text := n.String()
	return format(v.Sign() < 0, strings.TrimRight(text, "0"), e+len(text)-1, digits)
}

// shifted bounds v/10^e in the direction d, and rounds that bound to a whole number n in the direction cut.
// It chooses e so that n has the given number of digits, or is 10^digits. It needs 0 < v < ∞.
func (d direction) shifted(v *big.Float, digits int, cut direction) (n *big.Int, e int) {
	// An estimate from below, so that n starts with enough digits.
	e = int(math.Floor(float64(exponent(v)-1)*(math.Ln2/math.Ln10))) - digits
	// 10^e = 5^e·2^e. With this precision the result is exact wherever v/10^e is a whole number.
	work := v.MinPrec() + 4*uint(digits) + 64
	z := point(new(big.Float).SetMantExp(v, -e))
	if five := FromInt64(5).bySquaring(int64(max(e, -e)), work); e > 0 {
		z = z.quoPositive(five, work)
	} else {
		z = z.Mul(five, work)
	}
	bound := z.lo
	if d == up {
		bound = z.hi
	}
	n, _ = cut.whole(bound).Int(nil)
	ten := big.NewInt(10)
	limit := new(big.Int).Exp(ten, big.NewInt(int64(digits)), nil)
	for ; n.Cmp(limit) >= 0; e++ {
		if cut == up {
			n.Add(n, big.NewInt(9))
		}
		n.Quo(n, ten)
	}
	return n, e
}

// format writes the number d.ddd × 10^e as a calculator would. It pads with zeros only up to
// the number of digits asked for, so that padding never passes for certain digits.
func format(negative bool, figures string, e, digits int) string {
	var text string
	switch {
	case e < -5 || e >= digits:
		text = strings.TrimSuffix(figures[:1]+"."+figures[1:], ".") + "e" + strconv.Itoa(e)
	case e < 0:
		text = "0." + strings.Repeat("0", -e-1) + figures
	case e+1 >= len(figures):
		text = figures + strings.Repeat("0", e+1-len(figures))
	default:
		text = figures[:e+1] + "." + figures[e+1:]
	}
	if negative {
		return "-" + text
	}
	return text
}
