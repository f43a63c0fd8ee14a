package interval

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// hardArguments returns positive numbers at and next to the places where a reduction or a word changes, and random ones.
func hardArguments(rng *rand.Rand, prec uint, count int) (all []*big.Float) {
	for i := range count {
		n := FromInt64(1 + rng.Int64N(1<<rng.IntN(29)))
		v := []*big.Float{
			ln2(prec).Mul(n, prec).lo, Pi(prec).Mul(n, prec).timesPow2(-2).lo, n.timesPow2(-8 * rng.IntN(4)).lo, one,
			pow2(1, -32*rng.IntN(4)), randomFloat(rng, prec, rng.IntN(8)-4), randomFloat(rng, prec, rng.IntN(60)-30),
		}[i%7]
		if rng.IntN(3) > 0 {
			v = down.add(v, signed(rng, pow2(1, exponent(v)-3-rng.IntN(int(prec)))), prec)
		}
		all = append(all, v)
	}
	return all
}

// The results are not rounded, so only the argued bounds cover the errors. The plain methods, with more bits, are the oracle.
func TestShortAgainstPlain(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 1))
	for _, v := range hardArguments(rng, 150, 7000) {
		w, e, quarters := signed(rng, v), exponent(v), rng.IntN(2)
		for name, f := range map[string]func(goal, prec uint) Interval{
			"exp":  func(goal, prec uint) Interval { return newFixed(goal).set(w, 0).exp(prec) },
			"ln":   func(goal, prec uint) Interval { return newFixed(goal).set(v, -e).ln(e, prec) },
			"sin":  func(goal, prec uint) Interval { return newFixed(goal).set(w, 0).sine(quarters, prec) },
			"atan": func(goal, prec uint) Interval { return newFixed(goal).set(v, 0).atan(prec) },
		} {
			got := f(shortBits-6, 400)
			if !got.Contains(f(256, 400)) {
				t.Fatalf("%s(%s): %v misses the value", name, w.Text('p', 0), got)
			}
			if width := up.sub(got.hi, got.lo, 8); name != "exp" && exponent(width) > 8-shortBits || name == "exp" && got.Accuracy() < shortBits-10 {
				t.Fatalf("%s(%s) was left to the plain method", name, w.Text('p', 0))
			}
			prec := 2 + rng.UintN(99)
			if rounded, want := f(shortBits-6, prec), got.Round(prec); !rounded.Contains(want) || !want.Contains(rounded) {
				t.Fatalf("%s(%s) at %d bits: got %v, want %v", name, w.Text('p', 0), prec, rounded, want)
			}
		}
	}
}

// Horner's rule with more bits is the oracle, and the blocks must be within their bound of it.
func TestBlocksAgainstHorner(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 2))
	for i := range 1000 {
		c, alternate := []*powerSeries{&expSeries, &lnSeries, &sinSeries, &cosSeries, &atanSeries}[i%5], rng.IntN(2) == 0
		goal := 64*(2+rng.UintN(69)) - uint(i%2)*rng.UintN(64)
		f, finer := newFixed(goal), newFixed(goal+64)
		s := max(16, int(finer.goal)/maxHornerTerms+1) + rng.IntN(70)
		z := point(randomFloat(rng, goal, -s)).toFixed(f.table.bits)
		got, slack := f.inBlocks(c, z.Bits(), alternate, s, (int(goal)+s-1)/s)
		want, _ := finer.horner(c.cutOff(finer.table), new(big.Int).Lsh(z, 64).Bits(), alternate, s, (int(finer.goal)+s-1)/s)
		if off := new(big.Int).Rsh(want, 64); off.Sub(off, got).Abs(off).Rsh(off, f.table.bits-goal).Cmp(big.NewInt(slack+2)) >= 0 {
			t.Fatalf("series %d at %d bits is off by %v units, and may be by %d", i%5, goal, off, slack+2)
		}
	}
}

// Long series, with no final rounding.
func TestErrorBoundsOfLongSeries(t *testing.T) {
	for _, v := range hardArguments(rand.New(rand.NewPCG(8, 3)), 1700, 21) {
		const bits = 1664
		sin, _ := slowSinCos(v, bits+50)
		if !newFixed(bits).set(v, 0).exp(2*bits).Contains(slowExp(v, bits+40)) || !newFixed(bits).set(v, 0).sine(0, 2*bits).Contains(sin) ||
			v.Cmp(one) != 0 && !lnTable(v, bits, 2*bits).Contains(slowLn(v, bits+40)) {
			t.Fatal(v.Text('p', 0))
		}
	}
}
