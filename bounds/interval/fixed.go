package interval

import (
	"math"
	"math/big"
	"math/bits"
	"sync"

	"github.com/mebcheck/mebcheck/bounds/internal/words"
)

// guardBits is how far the fixed-point unit lies below the precision asked for. It hides the error
// bounds of the methods of fixed, which stay below 2^17 units.
const guardBits = 22

const wordBits = bits.UintSize

// fixed is the workspace of one evaluation of exp, ln, sin or atan in fixed point.
//
// An integer N stands for N·2^-table.bits. Errors are counted in units of 2^-goal, and goal <= table.bits,
// so cutting off what lies below the last place costs less than 1 unit.
type fixed struct {
	goal  uint
	table *table

	// What factor has chosen: P = product·2^-productBits exactly, and its logarithm. Spare in sine and atan.
	product, lnProduct big.Int
	productBits        uint

	arg, result big.Int // for the caller
	sum         big.Int // the result of series, which lies in one of partial
	partial     [2][maxTableBits/wordBits + 1]big.Word
	small, wide big.Int // for any method
	float       big.Float
}

var workspaces = sync.Pool{New: func() any { return new(fixed) }}

func newFixed(goal uint) *fixed {
	f := workspaces.Get().(*fixed)
	f.goal, f.table = goal, tableFor(goal)
	return f
}

func (f *fixed) release() { workspaces.Put(f) }

// set makes v·2^e the argument, off by less than 1 unit.
func (f *fixed) set(v *big.Float, e int) *fixed {
	f.float.SetMantExp(v, e+int(f.table.bits)).Int(&f.arg)
	return f
}

// setRat makes r·2^e the argument, off by less than 1 unit. It needs e >= -table.bits.
func (f *fixed) setRat(r *big.Rat, e int) *fixed {
	f.arg.Lsh(r.Num(), uint(e+int(f.table.bits)))
	if !r.IsInt() {
		f.arg.QuoRem(&f.arg, r.Denom(), &f.small)
	}
	return f
}

// float64 approximates x. It only guides the choice of a reduction.
func (f *fixed) float64(x *big.Int) float64 {
	digits, point := x.Bits(), int(f.table.bits/wordBits)
	sum := 0.0
	for i := point - 64/wordBits; i <= point; i++ {
		sum *= 1.0 / (1 << wordBits)
		if i < len(digits) {
			sum += float64(digits[i])
		}
	}
	return math.Copysign(sum, float64(x.Sign()))
}

// timesConstant returns n·c for |n| < 2^31, off by less than 2 units: c is a constant of the table with 64 more bits.
func (f *fixed) timesConstant(c *big.Int, n int) *big.Int {
	f.wide.Mul(c, f.small.SetInt64(int64(n)))
	return f.wide.Rsh(&f.wide, 64)
}

func (f *fixed) timesLn2(n int) *big.Int { return f.timesConstant(f.table.ln2, n) }

// shifted sets z to the product of x and y, off by less than 1 unit.
func (f *fixed) shifted(z, x, y *big.Int) *big.Int { return z.Rsh(f.wide.Mul(x, y), f.table.bits) }

// factor chooses P = Π (1 + i/256^level), with one i from 0 to 255 for each level, close to a target in [1, 2].
// Whatever the target, 1 <= P < 2.02. Each of at most 6 logarithms is off by less than 2 units, and so ln P by 12.
func (f *fixed) factor(target float64) {
	f.lnProduct.SetUint64(0)
	f.product.SetUint64(1)
	f.productBits = 0
	pending := uint64(1) // factors not yet in product
	for level := 1; level <= f.table.levels; level++ {
		scale := uint64(1) << (8 * level)
		i := min(max(int((target-1)*float64(scale)), 0), 255)
		if i == 0 {
			continue
		}
		factor := scale + uint64(i)
		target *= float64(scale) / float64(factor)
		f.lnProduct.Add(&f.lnProduct, f.table.lnFactor(level, i))
		f.productBits += uint(8 * level)
		if over, _ := bits.Mul64(pending, factor); over != 0 {
			f.product.Mul(&f.product, f.small.SetUint64(pending))
			pending = 1
		}
		pending *= factor
	}
	f.product.Mul(&f.product, f.small.SetUint64(pending))
}

// series returns Σ c[k]·(sign·z)^k over all k >= 0, and a bound on its error in units.
// The true coefficients lie in [0, 1] and do not grow, and those given are cut off after the last place.
// It reports false if z is too large for the coefficients at hand, which a good reduction prevents.
//
// With |z| < 2^-s <= 1/2 and n·s >= goal, the terms from n on add up to less than 2 units.
// The others are summed by Horner's rule, in which every partial sum lies in [0, 2].
// An error in step k reaches the result times |z|^k, so that step counts in units 2^(k·s) times as large,
// and drops the words below those. It loses less than 1 such unit in the coefficient, 2 through z,
// and size + 1 in the product, where size is the number of words after the point.
func (f *fixed) series(c [][]big.Word, z *big.Int, sign int) (sum *big.Int, slack int64, ok bool) {
	s := int(f.table.bits) - z.BitLen()
	if s < 8 {
		return nil, 0, false
	}
	n := (int(f.goal) + s - 1) / s
	if n > len(c) {
		return nil, 0, false
	}
	size, spare, factor := int(f.table.bits/wordBits), int(f.table.bits-f.goal), z.Bits()
	var partial []big.Word // one word before the point, and the others after it
	for k := n - 1; k >= 0; k-- {
		drop := 0
		if k > 0 {
			drop = (spare + k*s) / wordBits
		}
		next := f.partial[k%2][:size-drop+1]
		words.MulHigh(next, factor[min(drop, len(factor)):], partial, max(len(partial)-1, 0))
		if z.Sign() == sign {
			words.Add(next, c[k][drop:])
		} else {
			words.SubFrom(next, c[k][drop:]) // 0 is nearer to the true partial sum than a negative number
		}
		partial = next
	}
	return f.sum.SetBits(partial), int64((size+4)*n + 2), true
}

// enclose returns (x ± slack units)·2^e, rounded outward.
func (f *fixed) enclose(x *big.Int, slack int64, e int, prec uint) Interval {
	radius := f.small.Lsh(f.small.SetInt64(slack), f.table.bits-f.goal)
	e -= int(f.table.bits)
	ends := new([2]big.Float) // At low precision, allocation costs more than the series.
	lo := down.scaledTo(&ends[0], &f.float, f.wide.Sub(x, radius), e, prec)
	return Interval{lo, up.scaledTo(&ends[1], &f.float, f.wide.Add(x, radius), e, prec)}
}
