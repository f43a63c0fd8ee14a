package interval

import (
	"math/big"
	"sync/atomic"

	"github.com/mebcheck/mebcheck/bounds/internal/words"
)

// A powerSeries is Σ c[k]·z^k with c[0] = 1 and c[k] = c[k-1]·p(k)/q(k), where 0 < p(k) <= q(k).
type powerSeries struct {
	ratio        func(k int64) (p, q int64)
	coefficients [len(tables)]atomic.Pointer[[][]big.Word]                               // for each size of table
	blocks       [maxTableBits/16/blockTerms + 1]atomic.Pointer[[blockTerms + 1]big.Int] // see weights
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

// series returns Σ c[k]·(sign·z)^k over all k >= 0, and a bound on its error in units.
// It reports false unless |z| < 2^-16, which a good reduction ensures. All calls in one evaluation have the same z.
//
// With |z| < 2^-s and n·s >= goal, the terms from n on add up to less than 2 units.
func (f *fixed) series(c *powerSeries, z *big.Int, sign int) (sum *big.Int, slack int64, ok bool) {
	s := int(f.table.bits) - z.BitLen()
	if s < 16 {
		return nil, 0, false
	}
	n := (int(f.goal) + s - 1) / s
	if n > maxHornerTerms {
		sum, slack = f.inBlocks(c, z.Bits(), z.Sign() != sign, s, n)
	} else {
		sum, slack = f.horner(c.cutOff(f.table), z.Bits(), z.Sign() != sign, s, n)
	}
	return sum, slack + 2, true
}

// cutOff returns the coefficients that horner may need, cut off after the last place of a table.
func (c *powerSeries) cutOff(t *table) [][]big.Word {
	return *cached(&c.coefficients[t.bits/64], func() *[][]big.Word {
		all, num, den := make([][]big.Word, maxHornerTerms), new(big.Int).Set(t.one), big.NewInt(1)
		for k := range all {
			all[k] = words.Padded(new(big.Int).Quo(num, den), int(t.bits/wordBits)+1)
			p, q := c.ratio(int64(k + 1))
			num.Mul(num, big.NewInt(p))
			den.Mul(den, big.NewInt(q))
		}
		return &all
	})
}

// horner sums n terms at z or -z by Horner's rule, in which every partial sum lies in [0, 2].
// An error in step k reaches the result times z^k, so that step counts in units 2^(k·s) times as large,
// and drops the words below those. It loses less than 1 such unit in the coefficient, 2 through z,
// and size + 1 in the product, where size is the number of words after the point.
func (f *fixed) horner(c [][]big.Word, z []big.Word, alternate bool, s, n int) (sum *big.Int, slack int64) {
	size, spare := int(f.table.bits/wordBits), int(f.table.bits-f.goal)
	var partial []big.Word // one word before the point, and the others after it
	for k := n - 1; k >= 0; k-- {
		drop := 0
		if k > 0 {
			drop = (spare + k*s) / wordBits
		}
		next := f.partial[k%2][:size-drop+1]
		words.MulHigh(next, z[min(drop, len(z)):], partial, max(len(partial)-1, 0))
		if alternate {
			words.SubFrom(next, c[k][drop:]) // 0 is nearer to the true partial sum than a negative number
		} else {
			words.Add(next, c[k][drop:])
		}
		partial = next
	}
	return f.sum.SetBits(partial), int64((size + 4) * n)
}

// weights returns whole numbers w with w[j]/w[0] = c[k+j]/c[k] <= 1, for the k at which a block starts.
func (c *powerSeries) weights(block int) *[blockTerms + 1]big.Int {
	return cached(&c.blocks[block], func() *[blockTerms + 1]big.Int {
		w := new([blockTerms + 1]big.Int)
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
func (f *fixed) inBlocks(c *powerSeries, z []big.Word, alternate bool, s, n int) (sum *big.Int, slack int64) {
	size, spare, blocks := int(f.table.bits/wordBits), int(f.table.bits-f.goal), (n+blockTerms-1)/blockTerms
	powers := [blockTerms + 1][]big.Word{f.table.one.Bits(), z}
	for j := 2; j <= blockTerms; j++ {
		if powers[j] = f.powers[j][:max(size-j*s/wordBits, 0)]; !f.hasPowers { // z^j < 2^-(j·s)
			words.MulHigh(powers[j], powers[j/2], powers[j-j/2], size)
		}
	}
	f.hasPowers = true
	var view big.Int // only read
	sum, point := f.blockSum.SetUint64(0), 0
	for block := blocks - 1; block >= 0; block-- {
		drop := 0
		if block > 0 {
			drop = (spare + block*blockTerms*s) / wordBits
		}
		power := func(j int) []big.Word { return powers[j][min(drop, len(powers[j])):] }
		w, next := c.weights(block), f.partial[0][:len(power(blockTerms))+1]
		words.MulHigh(next, power(blockTerms), sum.Bits(), point)
		f.wide.Mul(view.SetBits(next), &w[blockTerms])
		for j := blockTerms - 1; j >= 0; j-- {
			if term := f.small.Mul(view.SetBits(power(j)), &w[j]); alternate && j%2 == 1 {
				f.wide.Sub(&f.wide, term)
			} else {
				f.wide.Add(&f.wide, term)
			}
		}
		sum.QuoRem(&f.wide, &w[0], &f.small)
		point = size - drop
	}
	return sum, int64((blockTerms+2)*(size+2) + (blocks-1)*(size+2*blockTerms+4))
}
