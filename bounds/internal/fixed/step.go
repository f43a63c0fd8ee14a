package fixed

import (
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/internal/words"
)

// A step is t = i/256^level, which is at most 255/256 at level 1, and below 2/256^(level-1) after that.
// So the factors 1 + t of the later levels come to less than 1.01 together, and their angles atan t to less than 0.01.
type step struct {
	level, i int
}

// place tells where the step lies in a number: skip words after the point, and shift bits from the low end of its word.
func (s step) place() (skip int, shift uint) {
	return int(uint(8*s.level-1) / wordBits), uint(-8*s.level) % wordBits
}

// newStep returns the step of a level that is nearest to i/256^level.
func newStep(level, i int) step {
	limit := maxStep
	if uint(8*level)%wordBits == 8 { // the step must fit in one word
		limit = 255
	}
	return step{level, min(max(i, 0), limit)}
}

// stepBelow returns a step of a level that is at most x. With a flip of all ones, it is at most 1 - x.
func stepBelow(level int, x number, flip big.Word) step {
	skip, shift := step{level: level}.place()
	return newStep(level, int(min((x[len(x)-2-skip]^flip)>>shift, maxStep)))
}

// grow multiplies x >= 0 by 1 + t, less an error from 0 to below 2 in the last place.
func (s step) grow(x number) {
	skip, shift := s.place()
	if c := big.Word(s.i) << shift; len(x) == fiveWords+1 && skip == 0 {
		five(x).Add(five(x), new(words.Five).Scale(five(x), c))
	} else {
		words.AddMul(x, x[skip:], c)
	}
}

// turn multiplies the point x + iy by 1 + it, which adds atan t to its angle, and makes it no shorter.
// Neither coordinate is negative before, and each is off by less than 2 in the last place after.
func (w *Work) turn(x, y number, s step) {
	skip, shift := s.place()
	c := big.Word(s.i) << shift
	if len(x) == fiveWords+1 && skip == 0 {
		tx := new(words.Five).Scale(five(x), c)
		five(x).Sub(five(x), new(words.Five).Scale(five(y), c))
		five(y).Add(five(y), tx)
		return
	}
	before := w.partial[0][:len(x)]
	copy(before, x)
	words.SubMul(x, y[skip:], c)
	words.AddMul(y, before[skip:], c)
}
