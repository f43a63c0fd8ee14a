package fixed

import (
	"math/big"
	"sync"
	"sync/atomic"

	"github.com/mebcheck/mebcheck/bounds/internal/words"
)

// MaxBits is the most bits after the point for which tables are kept.
const MaxBits = 72 * 64

const (
	maxWords  = MaxBits / wordBits
	maxLevels = 14
	maxStep   = 511 // a level may leave a little more than 256 steps of the next
)

// table holds the constants for fixed point with a given number of bits after the point. Each is off by less than 2
// in its last place. They are computed on first use, and depend on nothing else, so a race only computes one twice.
type table struct {
	bits   uint // a multiple of 64
	size   int  // words
	levels int  // how many steps, each worth 8 bits, reduce an argument

	one               number
	ln2               []big.Word        // with one more word after the point
	halfPi            func() []big.Word // likewise
	lnFactors, angles [][maxStep + 1]atomic.Pointer[number]
}

var tables [MaxBits/64 + 1]atomic.Pointer[table]

// tableFor returns a table with at least the given bits: that of a short, that of a [words.Five], or the smallest.
func tableFor(bits uint) *table {
	n := max((bits+63)/64, 5)
	if bits <= shortGoal {
		n = shortBits / 64
	}
	if t := tables[n].Load(); t != nil {
		return t
	}
	t := &table{bits: 64 * n, size: int(64 * n / wordBits), levels: min(max(int(n), 3), maxLevels)}
	t.one = append(make(number, t.size), 1)
	t.ln2 = words.Padded(lnOnePlus(1, 0, t.bits+wordBits), t.size+2)
	t.halfPi = sync.OnceValue(func() []big.Word { return words.Padded(arctan(1, 0, t.bits+wordBits+1), t.size+2) })
	t.lnFactors = make([][maxStep + 1]atomic.Pointer[number], t.levels)
	t.angles = make([][maxStep + 1]atomic.Pointer[number], t.levels)
	tables[n].Store(t)
	return t
}

// cached returns what an entry holds, and computes it on first use.
func cached[T any](entry *atomic.Pointer[T], compute func() T) T {
	if v := entry.Load(); v != nil {
		return *v
	}
	v := compute()
	entry.Store(&v)
	return v
}

// lnFactor returns ln(1 + t) for a step, from below.
func (t *table) lnFactor(s step) number {
	return cached(&t.lnFactors[s.level-1][s.i], func() number { return words.Padded(lnOnePlus(s.i, 8*s.level, t.bits), t.size+1) })
}

// angle returns atan t for a step, from below.
func (t *table) angle(s step) number {
	return cached(&t.angles[s.level-1][s.i], func() number { return words.Padded(arctan(s.i, 8*s.level, t.bits), t.size+1) })
}

// slowSum returns 2^bits times the sum of the series that starts with first, and whose term k is the one before
// times x·p(k)/q(k). That ratio is at most 1/2 in magnitude. The result is off by less than 2, and low if no term is negative.
//
// It works with 32 more bits, and cuts each term off. A term is then off by less than 2 in that place, and the tail from
// the first one that comes out as 0 is below 4. With fewer than 2^29 terms, all that is below 2^32.
func slowSum(bits uint, first, x fraction, ratio func(k int64) (p, q int64)) *big.Int {
	var sum, term, wide, factor, rest big.Int
	term.Quo(wide.Lsh(first.above, bits+32), first.below)
	for k := int64(1); term.Sign() != 0; k++ {
		sum.Add(&sum, &term)
		p, q := ratio(k)
		wide.Mul(&term, factor.Mul(x.above, rest.SetInt64(p)))
		term.QuoRem(&wide, factor.Mul(x.below, rest.SetInt64(q)), &rest)
	}
	return sum.Rsh(&sum, 32)
}

// fraction is above/below, with below > 0. Unlike a big.Rat it is not reduced, which would cost more than the series.
type fraction struct{ above, below *big.Int }

// dyadic returns i/2^shift.
func dyadic(i, shift int) fraction {
	return fraction{big.NewInt(int64(i)), new(big.Int).Lsh(big.NewInt(1), uint(shift))}
}

func (x fraction) square() fraction {
	return fraction{new(big.Int).Mul(x.above, x.above), new(big.Int).Mul(x.below, x.below)}
}

// lnOnePlus returns 2^bits·ln(1 + t) for 0 <= t = i/2^shift <= 1. That is 2·Σ x^k/k over odd k, for x = t/(2 + t) <= 1/3.
func lnOnePlus(i, shift int, bits uint) *big.Int {
	x := dyadic(i, shift+1)
	x.below.Add(x.below, x.above)
	return slowSum(bits+1, x, x.square(), atanSeries.ratio)
}

// arctan returns 2^bits·atan t for 0 <= t = i/2^shift <= 1, by Euler's series
// t/(1 + t²)·Σ Π 2k·x/(2k+1), for x = t²/(1 + t²) <= 1/2.
func arctan(i, shift int, bits uint) *big.Int {
	t := dyadic(i, shift)
	x := t.square()
	x.below.Add(x.below, x.above)
	return slowSum(bits, fraction{t.above.Mul(t.above, t.below), x.below}, x, func(k int64) (p, q int64) { return 2 * k, 2*k + 1 })
}
