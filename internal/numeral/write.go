package numeral

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// Shortest is the shortest decimal that reads back as v, with an exponent only where that is far shorter.
func Shortest(v float64) string {
	switch size := math.Abs(v); {
	case size < 1e15 && v == math.Trunc(v):
		return strconv.FormatInt(int64(v), 10)
	case size < 1e-6 || size >= 1e16:
		return strconv.FormatFloat(v, 'e', -1, 64)
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

// Exact writes r exactly: as a decimal where that ends, and otherwise as a fraction.
func Exact(r *big.Rat) string {
	places, exact := r.FloatPrec()
	if !exact {
		return r.RatString()
	}
	text := r.FloatString(places)
	if head := strings.TrimRight(text, "0"); places == 0 && len(text)-len(head) > 5 {
		return fmt.Sprintf("%se%d", head, len(text)-len(head))
	}
	return text
}

// Long writes a whole number in full while it is exact, and any other to 12 digits.
func Long(v float64) string {
	if v == math.Trunc(v) && v < 1<<53 {
		return strconv.FormatFloat(v, 'f', 0, 64)
	}
	return strconv.FormatFloat(v, 'g', 12, 64)
}

// Short has seven digits, or all of the whole part.
func Short(v float64) string {
	if v >= 1e6 && v < 1e18 {
		return strconv.FormatFloat(v, 'f', 0, 64)
	}
	return strconv.FormatFloat(v, 'g', 7, 64)
}

// Scientific splits a finite v into a mantissa with one digit before its point, and a power of ten.
// The mantissa has the given number of places, or with -1 the fewest that read back as v.
func Scientific(v float64, places int) (mantissa string, exponent int) {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(v, 'e', places, 64), "e")
	exponent, _ = strconv.Atoi(power)
	return mantissa, exponent
}

// Percent moves the decimal point of a share, which must be finite, so that no level rounds to 100%.
func Percent(share float64) string {
	exact := AsWritten(share)
	places, _ := exact.Mul(exact, big.NewRat(100, 1)).FloatPrec()
	return exact.FloatString(places) + "%"
}
