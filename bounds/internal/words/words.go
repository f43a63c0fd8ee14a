// Package words has the inner loops of fixed-point arithmetic, on slices of words with the lowest first.
// For a few words, big.Int spends several times longer on its own bookkeeping than on these loops,
// and it has no product that skips the low half.
package words

import (
	"math/big"
	"math/bits"
)

// Padded returns a copy of |x| in n words. It must fit.
func Padded(x *big.Int, n int) []big.Word {
	z := make([]big.Word, n)
	copy(z, x.Bits())
	return z
}

// Trimmed returns x without its leading zeros.
func Trimmed(x []big.Word) []big.Word {
	for len(x) > 0 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	return x
}

// BitLen returns the number of bits of an x that has no leading zero.
func BitLen(x []big.Word) int {
	if len(x) == 0 {
		return 0
	}
	return (len(x)-1)*bits.UintSize + bits.Len(uint(x[len(x)-1]))
}

// MulHigh sets z to x·y/B^drop, where B is the word base, less an error from 0 to below drop + 1.
// The result must fit in z, which shares no memory with x or y.
//
// It sums the products x[i]·y[j] by columns i + j, from column drop - 1 on. A column c before that holds
// at most c + 1 products below B², so together they are below drop·B^drop. Cutting off the low word of the
// first column loses less than B^drop more.
func MulHigh(z, x, y []big.Word, drop int) {
	var c column
	for k := drop - 1; k < drop+len(z); k++ {
		if first, end := max(0, k-len(y)+1), min(len(x), k+1); first < end {
			c = c.dot(x[first:end], y[k-end+1:k-first+1])
		}
		var low big.Word
		if low, c = c.next(); k >= drop {
			z[k-drop] = low
		}
	}
}

// column is a sum of products, in three words.
type column struct{ low, middle, high uint }

func (c column) plus(x, y big.Word) column {
	hi, lo := bits.Mul(uint(x), uint(y))
	low, carry := bits.Add(c.low, lo, 0)
	middle, carry := bits.Add(c.middle, hi, carry)
	high, _ := bits.Add(c.high, 0, carry)
	return column{low, middle, high}
}

// next returns the lowest word, and what is carried into the next column.
func (c column) next() (big.Word, column) { return big.Word(c.low), column{c.middle, c.high, 0} }

// dot adds the products of x with y reversed. They have one length.
func (c column) dot(x, y []big.Word) column {
	for i, j := 0, len(y)-1; i < len(x) && j >= 0; i, j = i+1, j-1 {
		c = c.plus(x[i], y[j])
	}
	return c
}

// Add sets z to x + z. They have one length, and a last carry is dropped, as in two's complement.
func Add(z, x []big.Word) {
	if len(z) == len(Five{}) {
		(*Five)(z).Add((*Five)(z), (*Five)(x))
		return
	}
	var sum, carry uint
	for i, w := range x[:len(z)] {
		sum, carry = bits.Add(uint(w), uint(z[i]), carry)
		z[i] = big.Word(sum)
	}
}

// Sub sets z to z - x, like Add.
func Sub(z, x []big.Word) {
	if len(z) == len(Five{}) {
		(*Five)(z).Sub((*Five)(z), (*Five)(x))
		return
	}
	var difference, borrow uint
	for i, w := range x[:len(z)] {
		difference, borrow = bits.Sub(uint(z[i]), uint(w), borrow)
		z[i] = big.Word(difference)
	}
}

// Negate sets z to -z, like Add.
func Negate(z []big.Word) {
	var difference, borrow uint
	for i, w := range z {
		difference, borrow = bits.Sub(0, uint(w), borrow)
		z[i] = big.Word(difference)
	}
}

// AddMul adds ⌊x·c/B⌋ to z, like Add. x has from 1 to len(z) + 1 words, and may be the upper part of z.
func AddMul(z, x []big.Word, c big.Word) {
	carry, _ := bits.Mul(uint(x[0]), uint(c))
	x = x[1:]
	for i, w := range z[:len(x)] {
		hi, lo := bits.Mul(uint(x[i]), uint(c))
		lo, over := bits.Add(lo, uint(w), 0)
		hi, _ = bits.Add(hi, 0, over)
		lo, over = bits.Add(lo, carry, 0)
		carry, _ = bits.Add(hi, 0, over)
		z[i] = big.Word(lo)
	}
	for i := len(x); i < len(z) && carry != 0; i++ {
		var sum uint
		sum, carry = bits.Add(uint(z[i]), carry, 0)
		z[i] = big.Word(sum)
	}
}

// SubMul is AddMul, but subtracts.
func SubMul(z, x []big.Word, c big.Word) {
	borrow, _ := bits.Mul(uint(x[0]), uint(c))
	x = x[1:]
	for i, w := range z[:len(x)] {
		hi, lo := bits.Mul(uint(x[i]), uint(c))
		lo, under := bits.Sub(uint(w), lo, 0)
		hi, _ = bits.Add(hi, 0, under)
		lo, under = bits.Sub(lo, borrow, 0)
		borrow, _ = bits.Add(hi, 0, under)
		z[i] = big.Word(lo)
	}
	for i := len(x); i < len(z) && borrow != 0; i++ {
		var difference uint
		difference, borrow = bits.Sub(uint(z[i]), borrow, 0)
		z[i] = big.Word(difference)
	}
}

// SubFrom sets z to max(x - z, 0). They have one length.
func SubFrom(z, x []big.Word) {
	var difference, borrow uint
	for i, w := range x[:len(z)] {
		difference, borrow = bits.Sub(uint(w), uint(z[i]), borrow)
		z[i] = big.Word(difference)
	}
	if borrow != 0 {
		clear(z)
	}
}
