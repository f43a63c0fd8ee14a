package words

import (
	"math/big"
	"math/bits"
)

// Five is a fixed-point number with five words after the point, and one before it. At this length a loop costs
// several times more than its arithmetic, so the methods are written out.
type Five [6]big.Word

// Mul is MulHigh(z, x, y, 5): it sets z to x·y, less an error from 0 to below 6. z is neither x nor y.
func (z *Five) Mul(x, y *Five) {
	_, c := column{}.plus(x[0], y[4]).plus(x[1], y[3]).plus(x[2], y[2]).plus(x[3], y[1]).plus(x[4], y[0]).next()
	z[0], c = c.plus(x[1], y[4]).plus(x[2], y[3]).plus(x[3], y[2]).plus(x[4], y[1]).next()
	z[1], c = c.plus(x[2], y[4]).plus(x[3], y[3]).plus(x[4], y[2]).next()
	z[2], c = c.plus(x[3], y[4]).plus(x[4], y[3]).next()
	z[3], c = c.plus(x[4], y[4]).next()
	z[4], z[5] = big.Word(c.low), 0
	if x[5]|y[5] != 0 {
		z.addTimes(y, x[5])
		z.addTimes(x, y[5])
		z[5] -= x[5] * y[5] // which was added twice
	}
}

// addTimes adds n·x to z.
func (z *Five) addTimes(x *Five, n big.Word) {
	if n == 1 {
		z.Add(z, x)
	} else if n > 1 {
		AddMul(z[:], []big.Word{0, x[0], x[1], x[2], x[3], x[4], x[5]}, n)
	}
}

// Scale sets z to ⌊x·c/B⌋, and returns it.
func (z *Five) Scale(x *Five, c big.Word) *Five {
	carry, _ := bits.Mul(uint(x[0]), uint(c))
	z[0], carry = mulAdd(x[1], c, carry)
	z[1], carry = mulAdd(x[2], c, carry)
	z[2], carry = mulAdd(x[3], c, carry)
	z[3], carry = mulAdd(x[4], c, carry)
	z[4], carry = mulAdd(x[5], c, carry)
	z[5] = big.Word(carry)
	return z
}

// mulAdd returns the two words of x·y + carry.
func mulAdd(x, y big.Word, carry uint) (low big.Word, high uint) {
	hi, lo := bits.Mul(uint(x), uint(y))
	lo, over := bits.Add(lo, carry, 0)
	hi, _ = bits.Add(hi, 0, over)
	return big.Word(lo), hi
}

// Add sets z to x + y. A last carry is dropped.
func (z *Five) Add(x, y *Five) {
	a, carry := bits.Add(uint(x[0]), uint(y[0]), 0)
	b, carry := bits.Add(uint(x[1]), uint(y[1]), carry)
	c, carry := bits.Add(uint(x[2]), uint(y[2]), carry)
	d, carry := bits.Add(uint(x[3]), uint(y[3]), carry)
	e, carry := bits.Add(uint(x[4]), uint(y[4]), carry)
	f, _ := bits.Add(uint(x[5]), uint(y[5]), carry)
	z[0], z[1], z[2], z[3], z[4], z[5] = big.Word(a), big.Word(b), big.Word(c), big.Word(d), big.Word(e), big.Word(f)
}

// Sub sets z to x - y, like Add.
func (z *Five) Sub(x, y *Five) {
	a, borrow := bits.Sub(uint(x[0]), uint(y[0]), 0)
	b, borrow := bits.Sub(uint(x[1]), uint(y[1]), borrow)
	c, borrow := bits.Sub(uint(x[2]), uint(y[2]), borrow)
	d, borrow := bits.Sub(uint(x[3]), uint(y[3]), borrow)
	e, borrow := bits.Sub(uint(x[4]), uint(y[4]), borrow)
	f, _ := bits.Sub(uint(x[5]), uint(y[5]), borrow)
	z[0], z[1], z[2], z[3], z[4], z[5] = big.Word(a), big.Word(b), big.Word(c), big.Word(d), big.Word(e), big.Word(f)
}
