package interval

import (
	"math"
	"math/big"
	"math/bits"
	"sync"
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
	sum         big.Int // a view of one of partial
	blockSum    big.Int
	powers      [blockTerms + 1][maxTableBits / wordBits]big.Word
	hasPowers   bool // of the argument of series
	partial     [2][maxTableBits/wordBits + 1]big.Word
	small, wide big.Int // for any method
	float       big.Float
}

var workspaces = sync.Pool{New: func() any { return new(fixed) }}

func newFixed(goal uint) *fixed {
	f := workspaces.Get().(*fixed)
	f.goal, f.table, f.hasPowers = goal, tableFor(goal), false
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

// enclose returns (x ± slack units)·2^e, rounded outward.
func (f *fixed) enclose(x *big.Int, slack int64, e int, prec uint) Interval {
	radius := f.small.Lsh(f.small.SetInt64(slack), f.table.bits-f.goal)
	e -= int(f.table.bits)
	ends := new([2]big.Float) // At low precision, allocation costs more than the series.
	lo := down.scaledTo(&ends[0], f.wide.Sub(x, radius), e, prec)
	return Interval{lo, up.scaledTo(&ends[1], f.wide.Add(x, radius), e, prec)}
}
