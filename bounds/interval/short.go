package interval

import (
	"math/big"
	"math/bits"
)

// shortBits is the number of bits after the point of a short.
const shortBits = 128

// short is the fixed-point number whole + hi·2^-64 + lo·2^-128. It fits in registers, where big.Int
// spends most of its time on bookkeeping. Its errors are counted in the last place.
type short struct {
	whole  int64
	hi, lo uint64
}

var shortOne = short{whole: 1}

// word64 returns the bits from 64·i to 64·i + 63 of a number.
func word64(x []big.Word, i int) (w uint64) {
	for j := range 64 / wordBits {
		if k := i*(64/wordBits) + j; k < len(x) {
			w |= uint64(x[k]) << (j * wordBits)
		}
	}
	return w
}

// toShort returns x·2^-128, for |x| < 2^191.
func toShort(x *big.Int) short {
	w := x.Bits()
	return short{int64(word64(w, 2)), word64(w, 1), word64(w, 0)}.negIf(x.Sign() < 0)
}

// toInt returns x·2^128 in z, on the given storage.
func (x short) toInt(z *big.Int, room []big.Word) *big.Int {
	negative := x.whole < 0
	x = x.negIf(negative)
	const n = 64 / wordBits
	for j := range n {
		shift := j * wordBits
		room[j], room[n+j], room[2*n+j] = big.Word(x.lo>>shift), big.Word(x.hi>>shift), big.Word(x.whole>>shift)
	}
	if z.SetBits(room[:3*n]); negative {
		z.Neg(z)
	}
	return z
}

func (x short) float64() float64 { return float64(x.whole) + float64(int64(x.hi>>1))*0x1p-63 }

func (x short) add(y short) short {
	lo, carry := bits.Add64(x.lo, y.lo, 0)
	hi, carry := bits.Add64(x.hi, y.hi, carry)
	return short{x.whole + y.whole + int64(carry), hi, lo}
}

func (x short) sub(y short) short {
	lo, borrow := bits.Sub64(x.lo, y.lo, 0)
	hi, borrow := bits.Sub64(x.hi, y.hi, borrow)
	return short{x.whole - y.whole - int64(borrow), hi, lo}
}

func (x short) negIf(negate bool) short {
	if negate {
		return short{}.sub(x)
	}
	return x
}

// mul returns x·y for both in [0, 1), less an error from 0 to below 3: it leaves out x.lo·y.lo, and two low words.
func (x short) mul(y short) short {
	hi, lo := bits.Mul64(x.hi, y.hi)
	a, _ := bits.Mul64(x.hi, y.lo)
	b, _ := bits.Mul64(x.lo, y.hi)
	lo, carry := bits.Add64(lo, a, 0)
	hi, _ = bits.Add64(hi, 0, carry)
	lo, carry = bits.Add64(lo, b, 0)
	hi, _ = bits.Add64(hi, 0, carry)
	return short{0, hi, lo}
}

// times returns x·n exactly, if that fits.
func (x short) times(n uint64) short {
	a, lo := bits.Mul64(x.lo, n)
	b, hi := bits.Mul64(x.hi, n)
	hi, carry := bits.Add64(hi, a, 0)
	return short{x.whole*int64(n) + int64(b+carry), hi, lo}
}

// timesConstant is [fixed.timesConstant]: n·c, off by less than 2, for a positive c with 64 more bits.
func timesConstant(c *big.Int, n int) short {
	w, size := c.Bits(), uint64(max(n, -n))
	low, _ := bits.Mul64(word64(w, 0), size)
	return short{int64(word64(w, 3)), word64(w, 2), word64(w, 1)}.times(size).add(short{lo: low}).negIf(n < 0)
}

// horner returns z·Σ c[k]·(∓z)^k over the given coefficients, for 0 <= z < 2^-8. The true ones fall from at most 1/2
// to at least 2^-64, so every partial sum lies in [0, 1), and those given are cut off.
// Each step loses less than 1 + 3, and z shrinks what went before. So the result is off by less than 3.02.
func horner(c []short, z short, alternate bool) short {
	var sum short
	for k := len(c) - 1; k >= 0; k-- {
		if alternate {
			sum = c[k].sub(sum).mul(z)
		} else {
			sum = c[k].add(sum).mul(z)
		}
	}
	return sum
}

// reciprocals returns 1/n for each n >= 2, cut off.
func reciprocals(ns ...uint64) []short {
	c := make([]short, len(ns))
	for k, n := range ns {
		hi, rest := bits.Div64(1, 0, n)
		lo, _ := bits.Div64(rest, 0, n)
		c[k] = short{0, hi, lo}
	}
	return c
}
