package fixed

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/mebcheck/mebcheck/bounds/internal/words"
)

// GuardBits is how far a caller puts the goal below the precision that it wants. It hides the error
// bounds of this package, which stay below 2^17 units.
const GuardBits = 22

const wordBits = bits.UintSize

// A number is N·2^-table.bits, for an N in two's complement: table.size words after the point, and one before it.
type number = []big.Word

// Work is the workspace of one evaluation. Set or SetRat gives it an argument, and Exp, Ln, Sine or Atan uses it up.
//
// Errors are counted in units of 2^-goal, and goal <= table.bits, so cutting off what lies below
// the last place costs less than 1 unit.
type Work struct {
	goal  uint
	table *table

	room      [5][maxWords + 1]big.Word // the argument, and four more numbers
	steps     [maxLevels]step
	partial   [2][maxWords + 1]big.Word // of series
	powers    [blockTerms + 1][maxWords]big.Word
	hasPowers bool // of the argument of series

	wide, small, rest big.Int // for any method
	float             big.Float
}

var workspaces = sync.Pool{New: func() any { return new(Work) }}

// New returns a workspace whose results are off by about 2^(GuardBits-goal) at most. It needs goal <= MaxBits.
func New(goal uint) *Work {
	w := workspaces.Get().(*Work)
	w.goal, w.table, w.hasPowers = goal, tableFor(goal), false
	return w
}

// Release ends the use of w. The four functions call it themselves.
func (w *Work) Release() { workspaces.Put(w) }

func (w *Work) arg() number { return w.room[0][:w.table.size+1] }

// zero returns number i of the room, set to 0.
func (w *Work) zero(i int) number {
	x := w.room[i][:w.table.size+1]
	clear(x)
	return x
}

// Set makes v·2^e the argument, off by less than 1 unit. It must be below 2^30 in magnitude.
func (w *Work) Set(v *big.Float, e int) *Work {
	w.float.SetMantExp(v, e+int(w.table.bits)).Int(&w.wide)
	store(w.arg(), &w.wide)
	return w
}

// SetRat is Set for r·2^e. It needs e >= -64.
func (w *Work) SetRat(r *big.Rat, e int) *Work {
	w.wide.Lsh(r.Num(), uint(e+int(w.table.bits)))
	if !r.IsInt() {
		w.wide.QuoRem(&w.wide, r.Denom(), &w.rest)
	}
	store(w.arg(), &w.wide)
	return w
}

// store sets z to N = x, which must fit, and returns it.
func store(z number, x *big.Int) number {
	if clear(z[copy(z, x.Bits()):]); x.Sign() < 0 {
		words.Negate(z)
	}
	return z
}

func isNegative(x number) bool { return int(x[len(x)-1]) < 0 }

// Float64 is within about 2^-52 of the argument, or of its size if that is above 1.
func (w *Work) Float64() float64 { return approximate(w.arg(), 0) }

// approximate returns x·B^skip from its leading words, for the word base B. The first skip words of x are 0.
func approximate(x number, skip int) float64 {
	top := len(x) - 1 - skip
	sum, scale := float64(int(x[top])), 1.0
	for i := top - 1; i >= max(0, top-128/wordBits); i-- {
		scale *= 1.0 / (1 << wordBits)
		sum += (2*float64(int(x[i]>>1)) + float64(int(x[i]&1))) * scale // a signed word converts without a branch
	}
	return sum
}

// addTimes adds n·c to z for |n| < 2^31, off by less than 2 units: c is a constant of the table, with one more word.
func addTimes(z number, c []big.Word, n int) {
	if n > 0 {
		words.AddMul(z, c, big.Word(n))
	} else if n < 0 {
		words.SubMul(z, c, big.Word(-n))
	}
}

// product returns x·y as number i of the room, less an error from 0 to below size + 1 units. Neither is negative.
func (w *Work) product(i int, x, y number) number {
	if w.table.size == fiveWords {
		z := w.room[i][:fiveWords+1]
		five(z).Mul(five(x), five(y))
		return z
	}
	z, size := w.zero(i), w.table.size
	x, y = words.Trimmed(x), words.Trimmed(y)
	words.MulHigh(z[:min(max(len(x)+len(y)-size, 0), len(z))], x, y, size)
	return z
}

const quotientSlack = 28

// quotient returns x/y as number i of the room, off by less than quotientSlack units, for 0 <= x <= 1.1·y and y > 1/2.
func (w *Work) quotient(i int, x, y number) number {
	z := w.room[i][:len(x)]
	if w.table.size == fiveWords && quotientFive(five(z), five(x), five(y)) {
		return z
	}
	var view big.Int // only read
	w.wide.Lsh(view.SetBits(x), w.table.bits)
	w.small.QuoRem(&w.wide, view.SetBits(y), &w.rest)
	return store(z, &w.small)
}
