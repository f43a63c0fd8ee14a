package fixed

import (
	"math/big"
	"sync/atomic"

	"github.com/mebcheck/mebcheck/bounds/internal/words"
)

// A powerSeries is Σ c[k]·z^k with c[0] = 1 and c[k] = c[k-1]·p(k)/q(k), where 0 < p(k) <= q(k).
type powerSeries struct {
	ratio        func(k int64) (p, q int64)
	coefficients [len(tables)]atomic.Pointer[[]number]                // for each size of table
	blocks       [MaxBits/16/blockTerms + 1]atomic.Pointer[[]big.Int] // see weights
}

var (
	expSeries  = powerSeries{ratio: func(k int64) (p, q int64) { return 1, k }}                 // 1/k!
	lnSeries   = powerSeries{ratio: func(k int64) (p, q int64) { return k, k + 1 }}             // 1/(k+1)
	sinSeries  = powerSeries{ratio: func(k int64) (p, q int64) { return 1, 2 * k * (2*k + 1) }} // 1/(2k+1)!
	cosSeries  = powerSeries{ratio: func(k int64) (p, q int64) { return 1, 2 * k * (2*k - 1) }} // 1/(2k)!
	atanSeries = powerSeries{ratio: func(k int64) (p, q int64) { return 2*k - 1, 2*k + 1 }}     // 1/(2k+1)
)

const (
	blockTerms     = 6
	maxHornerTerms = 16 // with more, blocks are faster than Horner's rule
)

// series returns Σ c[k]·(±z)^k over all k >= 0, in one of the partial sums, and a bound on its error in units.
// It reports false unless 0 <= z < 2^-16, which a good reduction ensures. All calls in one evaluation have the same z.
//
// With z < 2^-s and n·s >= goal, the terms from n on add up to less than 2 units.
func (w *Work) series(c *powerSeries, z number, alternate bool) (sum number, slack int, ok bool) {
	s := int(w.table.bits) - words.BitLen(words.Trimmed(z))
	if s < 16 {
		return nil, 0, false
	}
	n := (int(w.goal) + s - 1) / s
	switch {
	case n > maxHornerTerms:
		sum, slack = w.inBlocks(c, words.Trimmed(z), alternate, s, n)
	case w.table.size == fiveWords:
		sum, slack = w.hornerFive(c.cutOff(w.table)[:n], five(z), alternate)
	default:
		sum, slack = w.horner(c.cutOff(w.table), words.Trimmed(z), alternate, s, n)
	}
	return sum, slack + 2, true
}

// cutOff returns the coefficients that horner may need, cut off after the last place of a table.
func (c *powerSeries) cutOff(t *table) []number {
	return cached(&c.coefficients[t.bits/64], func() []number {
		all, num, den := make([]number, maxHornerTerms), new(big.Int).Lsh(big.NewInt(1), t.bits), big.NewInt(1)
		for k := range all {
			all[k] = words.Padded(new(big.Int).Quo(num, den), t.size+1)
			p, q := c.ratio(int64(k + 1))
			num.Mul(num, big.NewInt(p))
			den.Mul(den, big.NewInt(q))
		}
		return all
	})
}

// horner sums n terms at z or -z by Horner's rule, in which every partial sum lies in [0, 2].
// An error in step k reaches the result times z^k, so that step counts in units 2^(k·s) times as large,
// and drops the words below those. It loses less than 1 such unit in the coefficient, 2 through z,
// and size + 1 in the product, where size is the number of words after the point.
func (w *Work) horner(c []number, z []big.Word, alternate bool, s, n int) (sum number, slack int) {
	size, spare := w.table.size, int(w.table.bits-w.goal)
	var partial []big.Word // one word before the point, and the others after it
	for k := n - 1; k >= 0; k-- {
		drop := 0
		if k > 0 {
			drop = (spare + k*s) / wordBits
		}
		next := w.partial[k%2][:size-drop+1]
		words.MulHigh(next, z[min(drop, len(z)):], partial, max(len(partial)-1, 0))
		if alternate {
			words.SubFrom(next, c[k][drop:]) // 0 is nearer to the true partial sum than a negative number
		} else {
			words.Add(next, c[k][drop:])
		}
		partial = next
	}
	return partial, (size + 4) * n
}

// weights returns whole numbers w with w[j]/w[0] = c[k+j]/c[k] <= 1, for the k at which a block starts.
func (c *powerSeries) weights(block int) []big.Int {
	return cached(&c.blocks[block], func() []big.Int {
		w := make([]big.Int, blockTerms+1)
		for j := range w {
			w[j].SetInt64(1)
			for i := 1; i <= blockTerms; i++ {
				p, q := c.ratio(int64(block*blockTerms + i))
				if i > j {
					p = q
				}
				w[j].Mul(&w[j], big.NewInt(p))
			}
		}
		return w
	})
}

// inBlocks sums at least n terms at z or -z by Smith's rectangular splitting, which needs few long products.
// With m = blockTerms, which is even, the sum from the block that starts at k, over its first term, is
// S = (Σ w[j]·(±z)^j + w[m]·z^m·S')/w[0] over j < m, where S' is that of the next block. Each S lies in [1/2, 2].
//
// Each power is off by less than e = size + 2 in the last place: size + 1 in its product, and z shrinks the error before.
// As in horner, a block counts in units 2^(k·s) times as large, and drops the words below those. If a power is then
// off by less than d, the product with S' is off by 2d + size + 1, and S by (m + 1)·d + size + 2.
// In the first block d = e. The others drop at least a word, since m·s > 64, so d = 2.
func (w *Work) inBlocks(c *powerSeries, z []big.Word, alternate bool, s, n int) (sum number, slack int) {
	size, spare, blocks := w.table.size, int(w.table.bits-w.goal), (n+blockTerms-1)/blockTerms
	powers := [blockTerms + 1][]big.Word{w.table.one, z}
	for j := 2; j <= blockTerms; j++ {
		if powers[j] = w.powers[j][:max(size-j*s/wordBits, 0)]; !w.hasPowers { // z^j < 2^-(j·s)
			words.MulHigh(powers[j], powers[j/2], powers[j-j/2], size)
		}
	}
	w.hasPowers = true
	var view big.Int // only read
	inner, point := w.rest.SetUint64(0), 0
	for block := blocks - 1; block >= 0; block-- {
		drop := 0
		if block > 0 {
			drop = (spare + block*blockTerms*s) / wordBits
		}
		power := func(j int) []big.Word { return powers[j][min(drop, len(powers[j])):] }
		weight, next := c.weights(block), w.partial[0][:len(power(blockTerms))+1]
		words.MulHigh(next, power(blockTerms), inner.Bits(), point)
		w.wide.Mul(view.SetBits(next), &weight[blockTerms])
		for j := blockTerms - 1; j >= 0; j-- {
			if term := w.small.Mul(view.SetBits(power(j)), &weight[j]); alternate && j%2 == 1 {
				w.wide.Sub(&w.wide, term)
			} else {
				w.wide.Add(&w.wide, term)
			}
		}
		inner.QuoRem(&w.wide, &weight[0], &w.small)
		point = size - drop
	}
	return store(w.partial[0][:size+1], inner), (blockTerms+2)*(size+2) + (blocks-1)*(size+2*blockTerms+4)
}
