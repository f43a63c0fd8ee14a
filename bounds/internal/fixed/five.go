package fixed

import (
	"math/bits"

	"github.com/mebcheck/mebcheck/bounds/internal/words"
)

// One table with five words after the point serves all precisions from a short's up to about 90 digits.
// The functions are the same there as at any other size, but their inner steps have no loops.
const fiveWords = len(words.Five{}) - 1

func five(x number) *words.Five { return (*words.Five)(x) }

// hornerFive is horner without dropping words. Each step loses less than 1 + 6 in the last place, and z shrinks what went
// before. Every coefficient that is used is far above that error, and z times the next, so no partial sum is negative.
func (w *Work) hornerFive(c []number, z *words.Five, alternate bool) (number, int) {
	var product words.Five
	sum := five(w.partial[0][:])
	*sum = words.Five(c[len(c)-1])
	for k := len(c) - 2; k >= 0; k-- {
		if product.Mul(z, sum); alternate {
			sum.Sub(five(c[k]), &product)
		} else {
			sum.Add(five(c[k]), &product)
		}
	}
	return sum[:], 8
}

// quotientFive sets z to x/y, off by less than quotientSlack in the last place, for 0 <= x <= 1.1·y and y > 1/2.
// It reports false if y is too large for its method.
//
// For any r, x/y = x·r·(1 + e + e² + …) with e = 1 - y·r. A short proposes r, so that 0 <= e < 2^-108, and the terms left out
// are below 1. Each of the four products is off by less than 6, and reaches the result with a factor of at most 1.1.
func quotientFive(z, x, y *words.Five) bool {
	shift := uint(bits.Len(uint(y[5])))
	leading := short{int64(y[5]), uint64(y[4]), uint64(y[3])}.shiftRight(shift)
	if leading.hi < 1<<63 {
		return false
	}
	guess := short{hi: 1 << 62}.over(leading).sub(short{lo: 2 * overSlack}).times(4).shiftRight(shift)
	var r, e, term words.Five
	guess.toNumber(r[3:])
	e.Mul(y, &r)
	if e.Sub(&words.Five{5: 1}, &e); e[5]|e[4] != 0 || e[3] >= 1<<20 {
		return false
	}
	z.Mul(x, &r)
	term.Mul(z, &e)
	r.Mul(&term, &e)
	z.Add(z, &term)
	z.Add(z, &r)
	return true
}
