package bounds

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/mebcheck/mebcheck/bounds/expr"
)

// A Value is a number that a search chose: a short decimal, meant exactly. In JSON it is a string.
type Value string

// Expr returns the value as a formula, or nil if it is not one.
func (v Value) Expr() *expr.Expr {
	e, _ := expr.Parse(string(v))
	return e
}

// Float64 returns the nearest float64, or 0 if the value is not a decimal.
func (v Value) Float64() float64 {
	x, _ := strconv.ParseFloat(string(v), 64)
	return x
}

// decimal is mantissa·10^exponent.
func decimal(mantissa int64, exponent int) Value {
	text := strconv.FormatInt(mantissa, 10)
	short := strings.TrimRight(text, "0")
	exponent += len(text) - len(short)
	digits := len(strings.TrimPrefix(short, "-"))
	switch size := exponent + digits; {
	case mantissa == 0:
		return "0"
	case size > 12 || size < -5:
		return Value(string(decimal(mantissa, 1-len(strings.TrimPrefix(text, "-")))) + "e" + strconv.Itoa(size-1))
	}
	r, _ := new(big.Rat).SetString(short + "e" + strconv.Itoa(exponent))
	return Value(r.FloatString(max(0, -exponent)))
}

// around returns the decimals of so many significant digits just below and just above x.
func around(x float64, digits int) (below, above Value) {
	if x == 0 {
		return "0", "0"
	}
	exponent := int(math.Floor(math.Log10(math.Abs(x)))) - digits + 1
	mantissa := int64(math.Floor(x / math.Pow10(exponent)))
	return decimal(mantissa, exponent), decimal(mantissa+1, exponent)
}

// shortest returns a decimal near x, as short as it can be while f stays within one part in
// 10^8 of f(x). If there is none, it returns the best that it met.
func shortest(x float64, f func(float64) float64) Value {
	goal := f(x)
	goal += 1e-8 * math.Abs(goal)
	var best Value
	var least float64
	for digits := 1; digits <= 15; digits++ {
		below, above := around(x, digits)
		for _, v := range []Value{below, above} {
			if at := f(v.Float64()); best == "" || at < least {
				best, least = v, at
			}
		}
		if least <= goal {
			break
		}
	}
	return best
}
