package fixed

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ALTree/bigfloat"

	"github.com/mebcheck/mebcheck/bounds/internal/words"
)

// The four functions are tested in package interval, against series in interval arithmetic.

// valueOf returns N·2^-bits.
func valueOf(x number, bits uint) *big.Float {
	v := new(big.Float).SetPrec(bits + 200).SetInt(signed(new(big.Int), slices.Clone(x)))
	return v.SetMantExp(v, -int(bits))
}

// offBy returns want - got, in the last place.
func offBy(got number, bits uint, want *big.Float) float64 {
	difference := new(big.Float).Sub(want, valueOf(got, bits))
	off, _ := difference.SetMantExp(difference, int(bits)).Float64()
	return off
}

// randomNumber returns a number below 2^e, with long runs of equal bits.
func randomNumber(rng *rand.Rand, t *table, e int) number {
	n, bit := new(big.Int), uint(1)
	for i := int(t.bits) + e - 1; i >= 0; i-- {
		if n.SetBit(n, i, bit); rng.IntN(2+i%40) == 0 {
			bit ^= 1
		}
	}
	return store(make(number, t.size+1), n)
}

// taylor sums x^k/k! over k = first, first + 2, …, with alternating signs.
func taylor(x *big.Float, first int64) *big.Float {
	term := new(big.Float).SetPrec(x.Prec()).SetInt64(1)
	sum := new(big.Float).SetPrec(x.Prec())
	for k := int64(0); term.Sign() != 0 && term.MantExp(nil) > -int(x.Prec()); k++ {
		if k >= first && (k-first)%2 == 0 {
			sum.Add(sum, term)
			term.Neg(term)
		}
		term.Quo(term.Mul(term, x), big.NewFloat(float64(k+1)))
	}
	return sum
}

// The error bounds take each constant to be off by less than 2, and the reductions take some to be low.
// An angle is checked through its tangent, whose slope is 1 + t².
func TestTableEntries(t *testing.T) {
	low := func(name string, s step, off float64) {
		t.Helper()
		if !(-1e-9 < off && off < 2) {
			t.Fatalf("%s at %v is %v too low", name, s, off)
		}
	}
	for goal, stride := range map[uint]int{64: 3, 320: 17, 1024: 170} {
		table := tableFor(goal)
		dyadic := func(i, e int) *big.Float {
			v := new(big.Float).SetPrec(table.bits + 200).SetInt64(int64(i))
			return v.SetMantExp(v, e)
		}
		low("ln 2", step{}, offBy(table.ln2, table.bits+wordBits, bigfloat.Log(dyadic(2, 0))))
		low("π/2", step{}, offBy(number{0}, table.bits+wordBits, taylor(valueOf(table.halfPi(), table.bits+wordBits), 0)))
		for level := 1; level <= table.levels; level++ {
			for s := newStep(level, maxStep); s.i > 0; s.i -= stride {
				x, angle := dyadic(s.i, -8*level), valueOf(table.angle(s), table.bits)
				low("ln", s, offBy(table.lnFactor(s), table.bits, bigfloat.Log(new(big.Float).Add(x, dyadic(1, 0)))))
				tan, slope := new(big.Float).Quo(taylor(angle, 1), taylor(angle, 0)), new(big.Float).Mul(x, x)
				low("atan", s, offBy(number{0}, table.bits, tan.Quo(tan.Sub(x, tan), slope.Add(slope, dyadic(1, 0)))))
			}
		}
		for i := 255; i > 0 && table.bits == shortBits; i-- {
			off := func(x short, want *big.Float) float64 {
				return offBy(x.toNumber(make(number, shortWords+1)), shortBits, want)
			}
			for level, i := range map[int]int{1: min(i, 177), 2: i} {
				grown := bigfloat.Exp(dyadic(i, -8*level))
				low("exp", step{level, i}, off(shortGrowth(level, uint8(i)), grown.Sub(grown, dyadic(1, 0))))
			}
			by, x := shortTurnBy(uint8(i)), dyadic(i, -8)
			if a, b := off(by.sin, taylor(x, 1)), off(by.versine, taylor(x, 2)); max(a, -a, b, -b) >= 2 {
				t.Fatalf("the turn by %d/256 is off by %v and %v", i, a, b)
			}
		}
	}
}

func TestSeriesRefusesALargeArgument(t *testing.T) {
	w := New(256)
	defer w.Release()
	for _, e := range []int{1, 0, -15} {
		if _, _, ok := w.series(&expSeries, randomNumber(rand.New(rand.NewPCG(8, 1)), w.table, e), false); ok {
			t.Errorf("a number of about 2^%d was accepted", e)
		}
	}
}

// Horner's rule with more bits is the oracle, and each way to sum a series must be within its bound of that.
func TestSeriesAgainstHorner(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 2))
	for i := range 1500 {
		c, alternate := []*powerSeries{&expSeries, &lnSeries, &sinSeries, &cosSeries, &atanSeries}[i%5], rng.IntN(2) == 0
		goal := 64*(5+rng.UintN(66)) - uint(i%2)*rng.UintN(64)
		if i%3 == 0 {
			goal = 320
		}
		w, finer := New(goal), New(goal+64)
		s := max(16, int(finer.goal)/maxHornerTerms+1) + rng.IntN(70)
		z := randomNumber(rng, w.table, -s)
		sum, _ := finer.horner(c.cutOff(finer.table), append(make(number, 64/wordBits), words.Trimmed(z)...), alternate, s, (int(finer.goal)+s-1)/s)
		want := valueOf(sum, finer.table.bits)
		check := func(name string, got number, slack int) {
			if off := offBy(got, w.table.bits, want) / float64(uint64(1)<<(w.table.bits-goal)); max(off, -off) >= float64(slack) {
				t.Fatalf("%s: series %d at %d bits is off by %v units, and may be by %d", name, i%5, goal, off, slack)
			}
		}
		got, slack := w.inBlocks(c, words.Trimmed(z), alternate, s, (int(goal)+s-1)/s)
		check("blocks", got, slack+2)
		got, slack, _ = w.series(c, z, alternate)
		check("the chosen way", got, slack)
	}
}

func TestQuotients(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 3))
	w := New(320)
	defer w.Release()
	for range 5000 {
		e := rng.IntN(1 + rng.IntN(31))
		x, y := randomNumber(rng, w.table, e-1-rng.IntN(1+rng.IntN(300))), randomNumber(rng, w.table, e)
		if rng.IntN(4) == 0 {
			x = slices.Clone(y)
		}
		if off := offBy(w.quotient(1, x, y), 320, new(big.Float).Quo(valueOf(x, 320), valueOf(y, 320))); max(off, -off) >= quotientSlack {
			t.Fatalf("%x over %x is off by %v", x, y, off)
		}
		if wordBits == 64 && e < 12 && !quotientFive(new(words.Five), five(x), five(y)) {
			t.Fatalf("%x over %x was left to big.Int", x, y)
		}
		small := tableFor(shortGoal)
		x, y = randomNumber(rng, small, -1-rng.IntN(1+rng.IntN(100))), randomNumber(rng, small, 0)
		got := toShort(x).over(toShort(y)).toNumber(make(number, shortWords+1))
		if off := offBy(got, shortBits, new(big.Float).Quo(valueOf(x, shortBits), valueOf(y, shortBits))); max(off, -off) >= overSlack {
			t.Fatalf("the short %x over %x is off by %v", x, y, off)
		}
	}
}
