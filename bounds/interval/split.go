package interval

import (
	"math/big"
	"math/bits"
	"sync/atomic"
)

// hypergeometric is the series Σ weight(k)·Π_{j=1..k} p(j)/(q(j)·2^shift), over k >= 0.
type hypergeometric struct {
	ratio  func(j int64) (p, q *big.Int) // q > 0; the results are only read
	weight func(k int64) int64           // nil for 1
	shift  uint
}

// sum encloses the series, given that its terms from n >= 2 on add up to at most 2^-prec in magnitude.
// The first n terms are summed exactly, by binary splitting.
func (h hypergeometric) sum(n int64, prec uint) Interval {
	_, q, t := h.split(1, n)
	e := -int(h.shift) * int(n-1)
	work := prec + 4
	head := Interval{down.scaled(t, e, work), up.scaled(t, e, work)}.quoPositive(fromInt(q).Round(work), work)
	return head.Add(FromInt64(h.weightAt(0)), work).Add(plusMinus(-int(prec)), work)
}

func (h hypergeometric) weightAt(k int64) int64 {
	if h.weight == nil {
		return 1
	}
	return h.weight(k)
}

// split returns the products p and q over from <= j < to, and t such that t/(q·2^(shift·(to-from)))
// is the sum of those terms, with their products starting at from.
func (h hypergeometric) split(from, to int64) (p, q, t *big.Int) {
	if to-from == 1 {
		p, q = h.ratio(from)
		t = big.NewInt(h.weightAt(from))
		return p, q, t.Mul(t, p)
	}
	middle := (from + to) / 2
	p1, q1, t1 := h.split(from, middle)
	p2, q2, t2 := h.split(middle, to)
	t1.Mul(t1, q2).Lsh(t1, h.shift*uint(to-middle)).Add(t1, t2.Mul(t2, p1))
	return new(big.Int).Mul(p1, p2), new(big.Int).Mul(q1, q2), t1
}

// plusMinus returns [-2^e, 2^e].
func plusMinus(e int) Interval { return Interval{pow2(-1, e), pow2(1, e)} }

// expDyadic encloses e^x for x = p/2^shift with |x| < 1/2.
func expDyadic(p *big.Int, shift, prec uint) Interval {
	// With |x| < 2^-s, term n is below 2^-small, where small adds s + ⌊log2 k⌋ for k up to n.
	// Each later term is less than half the one before, so the tail is below twice term n.
	s, n := int(shift)-p.BitLen(), int64(0)
	for small := 0; small <= int(prec) || n < 2; {
		n++
		small += s + bits.Len64(uint64(n)) - 1
	}
	return hypergeometric{shift: shift, ratio: func(j int64) (_, _ *big.Int) { return p, big.NewInt(j) }}.sum(n, prec)
}

// lnRatio encloses ln(a/b) for b < a <= 2b.
func lnRatio(a, b int64, prec uint) Interval {
	// ln(a/b) = 2x·Σ x^(2k)/(2k+1), for x = (a-b)/(a+b) <= 1/3. With x² <= 2^-s the tail from n on is
	// below 2^(-n·s), since 1/(2n+1) outweighs 1/(1 - x²).
	num, den := big.NewInt(a-b), big.NewInt(a+b)
	num2, den2 := new(big.Int).Mul(num, num), new(big.Int).Mul(den, den)
	s := int64(new(big.Int).Quo(den2, num2).BitLen() - 1)
	sum := hypergeometric{ratio: func(j int64) (p, q *big.Int) {
		p, q = big.NewInt(2*j-1), big.NewInt(2*j+1)
		return p.Mul(p, num2), q.Mul(q, den2)
	}}.sum(int64(prec)/s+2, prec)
	return sum.Mul(FromInt64(2*(a-b)), prec+4).quoPositive(FromInt64(a+b), prec+4)
}

// constant remembers the most precise value of a constant so far.
type constant struct {
	best    atomic.Pointer[Interval]
	rounded [256]atomic.Pointer[Interval] // the results of at, for low precisions
}

// at returns the narrowest enclosure with ends of prec bits, which so does not depend on earlier calls.
// The constant is irrational, so enough bits always tell which numbers of prec bits it lies between.
func (c *constant) at(prec uint, compute func(prec uint) Interval) Interval {
	if prec = max(prec, minPrec); prec < uint(len(c.rounded)) {
		if c.rounded[prec].Load() == nil {
			c.rounded[prec].Store(new(c.narrowest(prec, compute)))
		}
		return *c.rounded[prec].Load()
	}
	return c.narrowest(prec, compute)
}

func (c *constant) narrowest(prec uint, compute func(prec uint) Interval) Interval {
	for work := prec + 64; ; work += 64 {
		if x := c.best.Load(); x != nil {
			if lo := down.round(x.lo, prec); lo.Cmp(down.round(x.hi, prec)) == 0 && lo.Cmp(x.lo) < 0 {
				return x.Round(prec)
			}
		}
		x := compute(work)
		c.best.Store(&x)
	}
}

var ln2Constant, ln10Constant, piConstant constant

func ln10(prec uint) Interval { return ln10Constant.at(prec, FromInt64(10).ln) }

func ln2(prec uint) Interval {
	return ln2Constant.at(prec, func(prec uint) Interval {
		// 2 = (27/25)^9 · (2400/2401) · (4375/4374)^4
		times := func(n, a, b int64) Interval { return lnRatio(a, b, prec).Mul(FromInt64(n), prec) }
		return times(9, 27, 25).Sub(times(1, 2401, 2400), prec).Add(times(4, 4375, 4374), prec)
	})
}

// Pi returns π.
func Pi(prec uint) Interval {
	return piConstant.at(prec, func(prec uint) Interval {
		// The Chudnovsky series: 426880·√10005/π = Σ (13591409 + 545140134k)·Π -24(6j-5)(2j-1)(6j-1)/(640320j)³.
		// Each ratio is below 1728/640320³ < 2^-47 in magnitude. The terms alternate and fall, so the tail
		// from n on is below term n, whose weight is below 2^63.
		sum := hypergeometric{
			weight: func(k int64) int64 { return 13591409 + 545140134*k },
			ratio: func(j int64) (p, q *big.Int) {
				p, q = big.NewInt(-24*(6*j-5)), big.NewInt(640320*j)
				return p.Mul(p, big.NewInt((2*j-1)*(6*j-1))), q.Exp(q, big.NewInt(3), nil)
			},
		}.sum(int64(prec+63)/47+2, prec)
		return sqrtPoint(big.NewFloat(10005), prec).Mul(FromInt64(426880), prec).quoPositive(sum, prec)
	})
}
