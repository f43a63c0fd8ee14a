package fixed

import (
	"math/big"
	"math/bits"
)

// The bits after the point of a short, and the words that they fill.
const (
	shortBits  = 128
	shortWords = shortBits / wordBits
)

// short is the fixed-point number whole + hi·2^-64 + lo·2^-128. It fits in registers, where a loop
// over so few words spends most of its time on bookkeeping. Its errors are counted in the last place.
type short struct {
	whole  int64
	hi, lo uint64
}

var shortOne = short{whole: 1}

// word64 returns the bits from 64·i to 64·i + 63 of a number.
func word64(x []big.Word, i int) (w uint64) {
	for j := range 64 / wordBits {
		w |= uint64(x[i*(64/wordBits)+j]) << (j * wordBits)
	}
	return w
}

// toShort returns a number that has shortBits bits after the point.
func toShort(x number) short {
	return short{int64(int(x[shortWords])), word64(x, 1), word64(x, 0)}
}

// toNumber returns x on the given storage. Its whole part must fit in a word.
func (x short) toNumber(room []big.Word) number {
	const n = 64 / wordBits
	for j := range n {
		room[j], room[n+j] = big.Word(x.lo>>(j*wordBits)), big.Word(x.hi>>(j*wordBits))
	}
	room[shortWords] = big.Word(x.whole)
	return room[:shortWords+1]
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

// overSlack bounds the error of over.
const overSlack = 10

// over returns x/y for 0 <= x < 1/2 <= y < 1. With y = y.hi·2^-64·(1 + t) and so t < 2^-63, that is q·(1 - t + [0, t²])
// for q = x/(y.hi·2^-64) < 1. The errors are below 1 from q, 2 from t, 3 from their product, and 4 from t².
func (x short) over(y short) short {
	hi, rest := bits.Div64(x.hi, x.lo, y.hi)
	lo, _ := bits.Div64(rest, 0, y.hi)
	half, _ := bits.Div64(y.lo>>1, y.lo<<63, y.hi) // t/2 in the last place
	q := short{0, hi, lo}
	return q.sub(q.mul(short{0, half >> 63, half << 1}))
}

// shiftRight returns x/2^n, less an error from 0 to below 1.
func (x short) shiftRight(n uint) short {
	for n = min(n, 192); n >= 64; n -= 64 {
		x = short{x.whole >> 63, uint64(x.whole), x.hi}
	}
	return short{x.whole >> n, uint64(x.whole)<<(64-n) | x.hi>>n, x.hi<<(64-n) | x.lo>>n}
}

// times returns x·n exactly, if that fits.
func (x short) times(n uint64) short {
	a, lo := bits.Mul64(x.lo, n)
	b, hi := bits.Mul64(x.hi, n)
	hi, carry := bits.Add64(hi, a, 0)
	return short{x.whole*int64(n) + int64(b+carry), hi, lo}
}

// timesConstant returns n·c for |n| < 2^31, off by less than 2: c is a constant of the table, with one more word.
func timesConstant(c []big.Word, n int) short {
	size := uint(max(n, -n))
	low, _ := bits.Mul(uint(c[0]), size)
	return toShort(c[1:]).times(uint64(size)).add(short{lo: uint64(low)}).negIf(n < 0)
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
