package interval

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/mebcheck/mebcheck/bounds/internal/fixed"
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
	const shortBits = 128
	rng := rand.New(rand.NewPCG(8, 1))
	for _, v := range hardArguments(rng, 150, 7000) {
		w, e, quarters := signed(rng, v), exponent(v), rng.IntN(2)
		for name, f := range map[string]func(goal, prec uint) Interval{
			"exp":  func(goal, prec uint) Interval { return clamped(fixed.New(goal).Set(w, 0).Exp(prec)) },
			"ln":   func(goal, prec uint) Interval { return clamped(fixed.New(goal).Set(v, -e).Ln(e, prec)) },
			"sin":  func(goal, prec uint) Interval { return clamped(fixed.New(goal).Set(w, 0).Sine(quarters, prec)) },
			"atan": func(goal, prec uint) Interval { return clamped(fixed.New(goal).Set(v, 0).Atan(prec)) },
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

// Long series, with no final rounding.
func TestErrorBoundsOfLongSeries(t *testing.T) {
	for _, v := range hardArguments(rand.New(rand.NewPCG(8, 3)), 1700, 21) {
		const bits = 1664
		sin, _ := slowSinCos(v, bits+50)
		if !clamped(fixed.New(bits).Set(v, 0).Exp(2*bits)).Contains(slowExp(v, bits+40)) || !clamped(fixed.New(bits).Set(v, 0).Sine(0, 2*bits)).Contains(sin) ||
			v.Cmp(one) != 0 && !lnTable(v, bits, 2*bits).Contains(slowLn(v, bits+40)) {
			t.Fatal(v.Text('p', 0))
		}
	}
}
