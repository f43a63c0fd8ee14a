package interval

import (
	"math/big"
	"math/bits"
	"sync/atomic"
)

// circleTable is the part of a table that sin, cos and atan use.
type circleTable struct {
	halfPi    *big.Int // with 64 more bits
	turns     [][256]atomic.Pointer[turn]
	atanSteps [][257]atomic.Pointer[big.Int]
}

// turn holds the sine and the cosine of an angle, each off by less than 2 in the last place.
type turn struct{ sin, cos *big.Int }

// cached returns what an entry holds, and computes it on first use.
func cached[T any](entry *atomic.Pointer[T], compute func() *T) *T {
	v := entry.Load()
	if v == nil {
		v = compute()
		entry.Store(v)
	}
	return v
}

// toFixed returns a number of x times 2^bits, off by less than 2, for an x that is narrower than 2^-bits.
func (x Interval) toFixed(bits uint) *big.Int {
	lo, _ := x.ends()
	n, _ := new(big.Float).SetMantExp(lo, int(bits)).Int(nil)
	return n
}

func (t *table) circle() *circleTable {
	return cached(&t.circleTable, func() *circleTable {
		return &circleTable{
			halfPi:    Pi(t.bits + 80).toFixed(t.bits + 63),
			turns:     make([][256]atomic.Pointer[turn], min(2+t.bits/512, 4)),
			atanSteps: make([][257]atomic.Pointer[big.Int], t.levels),
		}
	})
}

// turn returns the turn by i/256^level.
func (t *table) turn(level, i int) *turn {
	return cached(&t.circle().turns[level-1][i], func() *turn {
		sin, cos := sinCosDyadic(big.NewInt(int64(i)), uint(8*level), t.bits+16)
		return &turn{sin.toFixed(t.bits), cos.toFixed(t.bits)}
	})
}

// atanStep returns atan(j/256^level) for 0 < j <= 256, off by less than 2 in the last place.
func (t *table) atanStep(level, j int) *big.Int {
	return cached(&t.circle().atanSteps[level-1][j], func() *big.Int {
		return atanRatio(int64(j), 1<<(8*level), t.bits+16).toFixed(t.bits)
	})
}

// sinCosDyadic encloses sin x and cos x for x = p/2^shift with 0 <= x < 1, each with a width below 2^(6-prec).
func sinCosDyadic(p *big.Int, shift, prec uint) (sin, cos Interval) {
	// sin x = x·Σ Π -x²/(2j·(2j+1)). The terms alternate and fall, so the tail from n on is below term n.
	// With x < 2^-s that is below 2^-small, where small adds 2s + 2·⌊log2 2k⌋ for k up to n.
	s, n := int(shift)-p.BitLen(), int64(0)
	for small := 0; small <= int(prec) || n < 2; {
		n++
		small += 2 * (s + bits.Len64(uint64(n)))
	}
	square := new(big.Int).Mul(p, p)
	square.Neg(square)
	sum := hypergeometric{shift: 2 * shift, ratio: func(j int64) (_, _ *big.Int) { return square, big.NewInt(2 * j * (2*j + 1)) }}.sum(n, prec)
	sin = sum.Mul(fromInt(p).timesPow2(-int(shift)), prec)
	return sin, point(one).Sub(sin.Mul(sin, prec), prec).increasing(sqrtPoint, prec) // cos x > 1/2
}

// atanRatio encloses atan(a/b) for 0 < a <= b, with a width below 2^(4-prec).
func atanRatio(a, b int64, prec uint) Interval {
	// Euler's series: atan(a/b) = ab/(a²+b²)·Σ Π 2j·y/(2j+1), for y = a²/(a²+b²) <= 2^-s <= 1/2.
	// The tail from n on is below 2·2^(-n·s).
	num, product := big.NewInt(a*a), new(big.Int).Mul(big.NewInt(a), big.NewInt(b))
	den := new(big.Int).Mul(big.NewInt(b), big.NewInt(b))
	s := int64(new(big.Int).Quo(den.Add(den, num), num).BitLen() - 1)
	sum := hypergeometric{ratio: func(j int64) (p, q *big.Int) {
		p, q = big.NewInt(2*j), big.NewInt(2*j+1)
		return p.Mul(p, num), q.Mul(q, den)
	}}.sum(int64(prec)/s+3, prec)
	return sum.Mul(fromInt(product), prec+4).quoPositive(fromInt(den), prec+4)
}
