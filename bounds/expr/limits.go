package expr

import (
	"errors"
	"fmt"
)

// The limits on formulas. Past one, the error wraps ErrLimit and names it.
const (
	MaxDigits = 200_000   // significant digits of a result
	MaxDepth  = 5_000     // brackets, calls, signs and powers inside one another
	MaxLength = 4 << 20   // bytes of text
	MaxTerms  = 1_000_000 // terms of a sum or a product, times those of the ones around it

	maxSumSeconds  = 60              // of one sum, as foreseen from the work on any of its terms
	maxLiteral     = MaxDigits + 100 // characters of one number
	maxFigures     = 30_000_000      // digits of all the numbers in one text, with their exponents written out
	maxNames       = 1_000           // different variables in one text
	maxGammaDigits = 10_000          // of lngamma and polygamma
	maxOrder       = 1_000           // of polygamma
)

// ErrLimit reports input past one of the limits.
var ErrLimit = errors.New("past a limit")

func limitf(format string, limit int) error {
	return fmt.Errorf("%w: %s", ErrLimit, fmt.Sprintf(format, limit))
}
