package interval

import (
	"math/big"
	"sync/atomic"
)

// maxTableBits is the most fixed-point bits for which tables are kept. Above it, binary splitting takes over.
const maxTableBits = 72 * 64

// table holds the constants for fixed point with a given number of bits after the point.
// They are computed on first use, and depend on nothing else, so a race only computes one twice.
type table struct {
	bits   uint // a multiple of 64
	levels int  // how many factors, each worth 8 bits, reduce an argument

	one         *big.Int
	ln2         *big.Int // with 64 more bits
	lnFactors   [][256]atomic.Pointer[big.Int]
	circleTable atomic.Pointer[circleTable]
}

var tables [maxTableBits/64 + 1]atomic.Pointer[table]

// tableFor returns the smallest table with at least the given bits.
func tableFor(bits uint) *table {
	size := (bits + 63) / 64
	if t := tables[size].Load(); t != nil {
		return t
	}
	t := &table{bits: 64 * size, levels: min(3+int(size)/4, 6)}
	t.one = new(big.Int).Lsh(big.NewInt(1), t.bits)
	t.ln2 = fixedLn(2, 1, t.bits+64)
	t.lnFactors = make([][256]atomic.Pointer[big.Int], t.levels)
	tables[size].Store(t)
	return t
}

// lnFactor returns ln(1 + i/256^level), off by less than 2 in the last place.
func (t *table) lnFactor(level, i int) *big.Int {
	return cached(&t.lnFactors[level-1][i], func() *big.Int { return fixedLn(1<<(8*level)+int64(i), 1<<(8*level), t.bits) })
}

// fixedLn returns ln(a/b)·2^bits for b < a <= 2b, less than 2 below the true value.
//
// It sums 2·Σ x^k/k over odd k, for x = (a-b)/(a+b) <= 1/3, with 32 more bits and every quotient cut off.
// Each power is then low by less than 1/(1 - x²) <= 9/8 in that place, each term by less than 3, and the
// tail after the last power that is not 0 is below 2. With fewer than 2^29 terms, all that is below 2^32.
func fixedLn(a, b int64, bits uint) *big.Int {
	num, den := big.NewInt(a-b), big.NewInt(a+b)
	var sum, power, term, k, rest big.Int
	power.Quo(term.Lsh(num, bits+32+1), den)
	num.Mul(num, num)
	den.Mul(den, den)
	for i := int64(1); power.Sign() > 0; i += 2 {
		term.QuoRem(&power, k.SetInt64(i), &rest)
		sum.Add(&sum, &term)
		power.QuoRem(term.Mul(&power, num), den, &rest)
	}
	return sum.Rsh(&sum, 32)
}
