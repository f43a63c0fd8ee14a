package fixed

import (
	"math"
	"math/bits"
	"sync/atomic"
)

// The functions here take the place of the general ones up to 100 bits, which covers the default of 20 digits.
// Each has an argument that is off by less than 1, and a result that is off by less than shortSlack.
// Floating point chooses the reductions, and a function reports false if one has failed.

const (
	shortSlack = 64
	shortGoal  = shortBits - 6 // up to here, shortSlack is at most 1 unit
)

func (w *Work) isShort() bool { return w.goal <= shortGoal }

// The series, each without its first term or two.
var (
	shortExpSeries  = reciprocals(2, 6, 24, 120, 720, 5040)
	shortLnSeries   = reciprocals(2, 3, 4, 5, 6, 7, 8)
	shortSinSeries  = reciprocals(6, 120, 5040, 362880, 39916800, 6227020800)
	shortCosSeries  = reciprocals(2, 24, 720, 40320, 3628800, 479001600)
	shortAtanSeries = reciprocals(3, 5, 7, 9, 11, 13, 15)
)

var shortGrowths [2][256]atomic.Pointer[short]

// shortGrowth returns e^(i/256^level) - 1, off by less than 2. It is not negative.
func shortGrowth(level int, i uint8) short {
	return cached(&shortGrowths[level-1][i], func() short {
		x := dyadic(int(i), 8*level)
		return slowShort(x, x, func(k int64) (p, q int64) { return 1, k + 1 })
	})
}

// slowShort is slowSum for a short.
func slowShort(first, x fraction, ratio func(k int64) (p, q int64)) short {
	return toShort(store(make(number, shortWords+1), slowSum(shortBits, first, x, ratio)))
}

// shortExp returns y and n with e^v = y·2^n. It writes v as n·ln 2 + i/256 + j/256² + z, with 0 <= z < 2^-16.
func (t *table) shortExp(v short) (y short, n int, ok bool) {
	n = int(math.Floor(v.float64()*math.Log2E - coarseMargin))
	r := v.sub(timesConstant(t.ln2, n)) // off by less than 3
	i, j, z := uint8(r.hi>>56), uint8(r.hi>>48), short{0, r.hi & (1<<48 - 1), r.lo}
	if r.whole != 0 || i > 177 { // e^(177/256) < 2
		return y, 0, false
	}
	// p = e^z - 1 is off by less than 4: 3 in the product, and z^8/8! and the error of the sum times z are tiny.
	p := z.add(z.mul(horner(shortExpSeries, z, false)))
	// (1 + a)(1 + p) - 1 = a + p + a·p. With p < 2^-7 and a < 1, the error is below 2·(that of p) + 3 + 3: 14, and then 34.
	for _, a := range [2]short{shortGrowth(2, j), shortGrowth(1, i)} {
		p = a.add(p).add(a.mul(p))
	}
	return p.add(shortOne), n, true // the slope is below 3, so the error of r adds 9
}

// shortLn returns ln(m·2^n) for 1/2 <= m < 1, as n·ln 2 - ln P + ln(1 - z),
// where P < 2.02 is the product of 1 + t over two steps, and z = 1 - m·P.
func (t *table) shortLn(m short, n int) (y short, ok bool) {
	first := newStep(1, int((margin/m.float64()-1)*256))
	mP := m.times(1<<8 + uint64(first.i))                                // times 2^8, and below that
	second := step{2, int((^uint64(mP.whole)<<8 | ^mP.hi>>56) & 0xffff)} // at most 1 - m·P so far
	if second.i > maxStep {
		return y, false
	}
	z := shortOne.sub(mP.times(1<<16 + uint64(second.i)).shiftRight(24))
	if z.whole != 0 || z.hi >= 1<<49 {
		return y, false
	}
	// z < 2^-15 is off by less than 3.02, and the slope is below 2. The series adds 4, as in shortExp,
	// and the three constants add 2 each.
	lnP := toShort(t.lnFactor(first)).add(toShort(t.lnFactor(second)))
	return timesConstant(t.ln2, n).sub(lnP).sub(z).sub(z.mul(horner(shortLnSeries, z, false))), true
}

// shortTurn holds sin a and 1 - cos a, each off by less than 2, and not negative.
type shortTurn struct{ sin, versine short }

var shortTurns [256]atomic.Pointer[shortTurn]

// shortTurnBy returns the turn by i/256.
func shortTurnBy(i uint8) shortTurn {
	return cached(&shortTurns[i], func() shortTurn {
		x := dyadic(int(i), 8)
		return shortTurn{
			slowShort(x, x.square(), func(k int64) (p, q int64) { return -1, 2 * k * (2*k + 1) }),
			slowShort(dyadic(int(i)*int(i), 17), x.square(), func(k int64) (p, q int64) { return -1, (2*k + 1) * (2*k + 2) }),
		}
	})
}

// shortSine returns sin(v + quarters·π/2). It writes v as n·π/2 ± (i/256 + z), with 0 <= z < 2^-8.
func (t *table) shortSine(v short, quarters int) (y short, ok bool) {
	n := int(math.Floor(v.float64()*(2/math.Pi) + 0.5))
	r := v.sub(timesConstant(t.halfPi(), n)) // off by less than 3, and so is the result through it
	negative := r.whole < 0
	if r = r.negIf(negative); r.whole != 0 {
		return y, false
	}
	i, z := uint8(r.hi>>56), short{0, r.hi & (1<<56 - 1), r.lo}
	a := shortTurnBy(i)
	// The square is off by less than 3, and each series has a slope of at most 1/2 in it. What the series
	// leave out is below z^14/14! < 2^-148. So sin z and 1 - cos z are in [0, 2^-8), and off by less than 5.
	square := z.mul(z)
	sin, versine := z.sub(z.mul(horner(shortSinSeries, square, true))), horner(shortCosSeries, square, true)
	// In the addition theorems each of the two products is off by less than 5 + 1 + 3, and all by less than 2 + 5 + 18.
	if quarters += n; quarters&1 == 0 {
		y = a.sin.add(sin).sub(a.sin.mul(versine)).sub(a.versine.mul(sin)).negIf(negative)
	} else {
		y = shortOne.sub(a.versine).sub(versine).add(a.versine.mul(versine)).sub(a.sin.mul(sin))
	}
	return y.negIf(quarters&2 != 0), true
}

// shortAtan returns atan v for 0 <= v < 2^30. Like [Work.Atan] it turns the point 1 + iv, but only once.
func (t *table) shortAtan(v short) (angle short, ok bool) {
	x, y := shortOne, v
	steep, slope := y.whole > 0, y.float64()
	if steep { // atan v = π/2 - atan(1/v)
		x, y, slope = y, x, 1/slope
	}
	s := newStep(1, int(slope*(256*margin)))
	x, y = x.times(256).add(y.times(uint64(s.i))), y.times(256).sub(x.times(uint64(s.i))) // exactly, and x >= 256
	if y.whole < 0 || y.float64() > x.float64()*0x1p-7 {
		return angle, false
	}
	// With the same shift, x comes to lie in [1/2, 1) and y below 2^-7, each less than 1 too low. That moves y/x by less than 2.
	shift := uint(bits.Len64(uint64(x.whole)))
	z := y.shiftRight(shift).over(x.shiftRight(shift)) // off by less than 2 + overSlack
	if z.hi >= 1<<56+1<<50 {
		return angle, false
	}
	// The series leaves out less than z^17/17 < 2^-136, and is off by less than 4. The two constants add 2 each.
	angle = z.sub(z.mul(horner(shortAtanSeries, z.mul(z), true))).add(toShort(t.angle(s)))
	if steep {
		angle = timesConstant(t.halfPi(), 1).sub(angle)
	}
	return angle, true
}
