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

// MulHigh sets z to x·y/B^drop, where B is the word base, less an error from 0 to below drop + 1.
// The result must fit in z, which shares no memory with x or y.
//
// It sums the products x[i]·y[j] by columns i + j, from column drop - 1 on. A column c before that holds
// at most c + 1 products below B², so together they are below drop·B^drop. Cutting off the low word of the
// first column loses less than B^drop more.
func MulHigh(z, x, y []big.Word, drop int) {
	var low, middle uint
	for column := drop - 1; column < drop+len(z); column++ {
		var high uint
		if first, end := max(0, column-len(y)+1), min(len(x), column+1); first < end {
			low, middle, high = dot(x[first:end], y[column-end+1:column-first+1], low, middle)
		}
		if column >= drop {
			z[column-drop] = big.Word(low)
		}
		low, middle = middle, high
	}
}

// dot adds to a number of two words the products of x with y reversed. They have one length.
func dot(x, y []big.Word, low, middle uint) (_, _, high uint) {
	for i, j := 0, len(y)-1; i < len(x) && j >= 0; i, j = i+1, j-1 {
		hi, lo := bits.Mul(uint(x[i]), uint(y[j]))
		var carry uint
		low, carry = bits.Add(low, lo, 0)
		middle, carry = bits.Add(middle, hi, carry)
		high, _ = bits.Add(high, 0, carry)
	}
	return low, middle, high
}

// Add sets z to x + z. They have one length, and the result must fit.
func Add(z, x []big.Word) {
	var sum, carry uint
	for i, w := range x[:len(z)] {
		sum, carry = bits.Add(uint(w), uint(z[i]), carry)
		z[i] = big.Word(sum)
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
