package numeral

import (
	"math"
	"math/big"
	"strconv"
)

// AsWritten is the shortest decimal that reads back as v, which must be finite.
func AsWritten(v float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(v, 'e', -1, 64))
	return r
}

// Fraction returns the number that a finite float64 most likely stands for: a decimal of up
// to 15 digits, or else a fraction with a denominator up to 10,000 that is within a few
// roundings of it, or else its shortest decimal. So 0.1 is 1/10, and 1.0/3 is 1/3.
func Fraction(x float64) *big.Rat {
	short := strconv.FormatFloat(x, 'e', 14, 64)
	if back, _ := strconv.ParseFloat(short, 64); back != x {
		// The convergents h/k of the continued fraction of x.
		h0, k0, h, k := 0.0, 1.0, 1.0, 0.0
		for rest := x; ; rest = 1 / (rest - math.Floor(rest)) {
			h0, k0, h, k = h, k, math.Floor(rest)*h+h0, math.Floor(rest)*k+k0
			if !(k <= 10_000 && math.Abs(h) < 1e15) {
				break
			}
			if math.Abs(h/k-x) <= 0x1p-50*math.Abs(x) {
				return big.NewRat(int64(h), int64(k))
			}
		}
		return AsWritten(x)
	}
	r, _ := new(big.Rat).SetString(short)
	return r
}
