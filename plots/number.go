package plots

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/mebcheck/mebcheck/internal/numeral"
)

// decimal writes whole × 10^exponent for use between dollar signs.
func decimal(whole float64, exponent int) string {
	if whole == 0 {
		return "0"
	}
	mantissa, e := numeral.Scientific(whole, -1)
	return scientific(mantissa, e+exponent)
}

// Number writes v to at most six digits, for use between the dollar signs of a label: 0.25, 10^{14}, 2.5×10^{-7}.
// A number just below 1, as a probability may be, keeps all its digits.
func Number(v float64) string {
	if v > 0.999999 && v < 1 || math.IsNaN(v) || math.IsInf(v, 0) {
		return strconv.FormatFloat(v, 'f', -1, 64)
	}
	mantissa, e := numeral.Scientific(v, 5)
	return scientific(strings.TrimSuffix(strings.TrimRight(mantissa, "0"), "."), e)
}

func scientific(mantissa string, exponent int) string {
	switch {
	case exponent >= -3 && exponent < 4:
		v, _ := strconv.ParseFloat(fmt.Sprintf("%se%d", mantissa, exponent), 64)
		return strconv.FormatFloat(v, 'f', -1, 64)
	case mantissa == "1" || mantissa == "-1":
		return fmt.Sprintf("%s0^{%d}", mantissa, exponent)
	}
	return fmt.Sprintf("%s×10^{%d}", mantissa, exponent)
}
