package interval

import (
	"math"
	"math/big"
	"math/bits"
	"sync/atomic"
)

// The functions here take the place of the methods of fixed up to 100 bits, which covers the default of 20 digits.
// Each has an argument that is off by less than 1, and a result that is off by less than shortSlack.
// Floating point chooses the reductions, and a function reports false if one has failed.

const shortSlack = 64

// isShort reports whether the argument is a short, and shortSlack is at most 1 unit.
func (f *fixed) isShort() bool { return f.table.bits == shortBits && f.goal <= shortBits-6 }

// encloseShort returns (x ± shortSlack)·2^e, rounded outward.
func (f *fixed) encloseShort(x short, e int, prec uint) Interval {
	ends, radius := new([2]big.Float), short{lo: shortSlack}
	return Interval{f.shortEnd(&ends[0], down, x.sub(radius), e, prec), f.shortEnd(&ends[1], up, x.add(radius), e, prec)}
}

// shortEnd bounds x·2^e, on the storage of z.
func (f *fixed) shortEnd(z *big.Float, d direction, x short, e int, prec uint) *big.Float {
	m := x.negIf(x.whole < 0)
	if prec > 64 || m.whole == 0 && m.hi == 0 {
		return d.scaledTo(z, x.toInt(&f.sum, f.partial[0][:]), e-shortBits, prec)
	}
	// One word is much cheaper for big.Float. Rounding twice in one direction is the same as once.
	top, next, rest := uint64(m.whole), m.hi, m.lo
	if top == 0 {
		top, next, rest, e = next, rest, 0, e-64
	}
	shift := bits.LeadingZeros64(top)
	top, rest, e = top<<shift|next>>(64-shift), rest|next<<shift, e-shift
	if x.whole < 0 {
		d = -d
	}
	if d == up && rest != 0 {
		if top++; top == 0 {
			top, e = 1, e+64
		}
	}
	if z.SetMantExp(d.receiver(z, prec).SetUint64(top), e); x.whole < 0 {
		d, z = -d, z.Neg(z)
	}
	return d.clamp(z)
}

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
	return *cached(&shortGrowths[level-1][i], func() *short {
		if i == 0 {
			return new(short)
		}
		root := expDyadic(big.NewInt(int64(i)), uint(8*level+1), shortBits+16)
		return new(toShort(root.Mul(root, shortBits+16).toFixed(shortBits)).sub(shortOne))
	})
}

// shortExp returns y and n with e^v = y·2^n. It writes v as n·ln 2 + i/256 + j/256² + z, with 0 <= z < 2^-16.
func (t *table) shortExp(v short) (y short, n int, ok bool) {
	n = int(math.Floor(v.float64()*math.Log2E - 0x1p-16))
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
// where P = (1 + i/256)(1 + j/256²) < 2.01 and z = 1 - m·P.
func (t *table) shortLn(m short, n int) (y short, ok bool) {
	target := (1 - 0x1p-40) / m.float64()
	i := uint8(min(max(int((target-1)*0x1p8), 0), 255))
	j := uint8(min(max(int((target/(1+float64(i)*0x1p-8)-1)*0x1p16), 0), 255))
	mP := m.times((1<<8 + uint64(i)) * (1<<16 + uint64(j))) // times 2^24
	z := shortOne.sub(short{mP.whole >> 24, uint64(mP.whole)<<40 | mP.hi>>24, mP.hi<<40 | mP.lo>>24})
	if z.whole != 0 || z.hi >= 1<<49 {
		return y, false
	}
	// z < 2^-15 is off by less than 3.01, and the slope is below 2. The series adds 4, as in shortExp,
	// and the three constants add 2 each.
	lnP := toShort(t.lnFactor(1, int(i))).add(toShort(t.lnFactor(2, int(j))))
	return timesConstant(t.ln2, n).sub(lnP).sub(z).sub(z.mul(horner(shortLnSeries, z, false))), true
}

// shortTurn holds sin a and 1 - cos a, each off by less than 2, and not negative.
type shortTurn struct{ sin, versine short }

var shortTurns [256]atomic.Pointer[shortTurn]

// shortSine returns sin(v + quarters·π/2). It writes v as n·π/2 ± (i/256 + z), with 0 <= z < 2^-8.
func (t *table) shortSine(v short, quarters int) (y short, ok bool) {
	n := int(math.Floor(v.float64()*(2/math.Pi) + 0.5))
	r := v.sub(timesConstant(t.circle().halfPi, n)) // off by less than 3, and so is the result through it
	negative := r.whole < 0
	if r = r.negIf(negative); r.whole != 0 {
		return y, false
	}
	i, z := uint8(r.hi>>56), short{0, r.hi & (1<<56 - 1), r.lo}
	a := cached(&shortTurns[i], func() *shortTurn {
		if i == 0 {
			return new(shortTurn)
		}
		by := t.turn(1, int(i))
		return &shortTurn{toShort(by.sin), shortOne.sub(toShort(by.cos))}
	})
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

// shortAtan returns atan v for the argument 0 <= v < 2^30. Like [fixed.atan] it turns the point 1 + iv, but only once.
func (f *fixed) shortAtan() (angle short, ok bool) {
	t, x, y := f.table, shortOne, toShort(&f.arg)
	steep, slope := y.whole > 0, y.float64()
	if steep { // atan v = π/2 - atan(1/v)
		x, y, slope = y, x, 1/slope
	}
	j := uint64(min(max(int(slope*256+0.5), 0), 256))
	x, y = x.times(256).add(y.times(j)), y.times(256).sub(x.times(j)) // exactly, and x > 0
	negative := y.whole < 0
	f.wide.Lsh(y.negIf(negative).toInt(&f.sum, f.partial[0][:]), shortBits)
	f.result.QuoRem(&f.wide, x.toInt(&f.sum, f.partial[0][:]), &f.small) // off by less than 1
	if f.result.BitLen() > shortBits-8 {
		return angle, false
	}
	// The series leaves out less than z^17/17 < 2^-136, and is off by less than 4. The two constants add 2 each.
	z := toShort(&f.result)
	if angle = z.sub(z.mul(horner(shortAtanSeries, z.mul(z), true))).negIf(negative); j > 0 {
		angle = angle.add(toShort(t.atanStep(1, int(j))))
	}
	if steep {
		angle = timesConstant(t.circle().halfPi, 1).sub(angle)
	}
	return angle, true
}
