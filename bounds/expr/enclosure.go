package expr

import (
	"encoding/json"
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/interval"
)

// guardDigits is how many digits the ends of an enclosure show beyond those asked for, so that
// rounding them outward leaves those intact.
const guardDigits = 3

// Enclosure is a certified number: an interval that holds the true value, and the digits to show of it.
// Its zero value is exactly 0.
type Enclosure struct {
	bounds interval.Interval
	exact  *big.Rat // nil unless the value is known to be this
	digits int
}

// NewEnclosure returns the enclosure x, to be shown with the given number of significant digits.
func NewEnclosure(x interval.Interval, digits int) Enclosure {
	return Enclosure{bounds: x, digits: min(digits, MaxDigits)}
}

func (e Enclosure) shown() int {
	if e.digits < 1 {
		return DefaultDigits
	}
	return e.digits
}

// Interval returns the interval that holds the value.
func (e Enclosure) Interval() interval.Interval { return e.bounds }

// Exact returns the value, if it is known to be a rational number.
func (e Enclosure) Exact() (*big.Rat, bool) {
	if e.exact == nil {
		return nil, false
	}
	return new(big.Rat).Set(e.exact), true
}

// Accurate reports whether the ends agree to the digits that were asked for.
func (e Enclosure) Accurate() bool { return e.bounds.Accuracy() >= bitsFor(e.shown()) }

// Float64 returns a float64 near the middle, for drawing. It is not certified.
func (e Enclosure) Float64() float64 {
	lo, _ := e.bounds.Lo().Float64()
	hi, _ := e.bounds.Hi().Float64()
	if lo == -hi {
		return 0
	}
	if lo == hi {
		return lo
	}
	return lo/2 + hi/2
}

// short returns the exact value as a decimal, if that has at most the given number of significant digits.
func (e Enclosure) short(digits int) (string, bool) {
	if e.exact == nil {
		return "", false
	}
	return exactDecimal(e.exact, digits)
}

// Decimal returns the ends, rounded outward to a few more digits than were asked for.
// They are equal if the value is known to be exactly that decimal.
func (e Enclosure) Decimal() (lo, hi string) {
	digits := e.shown() + guardDigits
	if text, ok := e.short(digits); ok {
		return text, text
	}
	return e.bounds.Decimal(digits)
}

// String is Text with the digits that were asked for.
func (e Enclosure) String() string { return e.Text(e.shown()) }

// Text returns the value rounded to nearest, with at most the given number of significant digits.
// Where the enclosure is too wide for nearly all of them to be certain, it returns "[lo, hi]", rounded outward.
func (e Enclosure) Text(digits int) string {
	digits = min(max(digits, 1), e.shown())
	if text, ok := e.short(digits); ok {
		return text
	}
	if e.exact != nil {
		// A tie, such as 0.15 to one digit, would never be decided by an interval around it.
		if _, ok := e.short(digits + 1); ok {
			nudge := new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), uint(bitsFor(digits+4))))
			nudge.Mul(nudge, e.exact).Add(nudge, e.exact)
			e.bounds = interval.FromRat(nudge, uint(bitsFor(digits+8)))
		}
	}
	// The ends may lie on both sides of a tie. They cannot do so for one digit more as well, if they are close.
	for _, n := range []int{digits, digits + 1} {
		if text, ok := e.bounds.Digits(n); ok {
			return text
		}
	}
	lo, hi := e.bounds.Decimal(digits)
	return "[" + lo + ", " + hi + "]"
}

// MarshalJSON writes {"lo": "…", "hi": "…"}, the results of Decimal.
func (e Enclosure) MarshalJSON() ([]byte, error) {
	lo, hi := e.Decimal()
	return json.Marshal(struct {
		Lo string `json:"lo"`
		Hi string `json:"hi"`
	}{lo, hi})
}
