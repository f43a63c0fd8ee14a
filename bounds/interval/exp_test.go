package interval

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/mebcheck/mebcheck/bounds/internal/fixed"
)

// checkAgainst requires got to contain a far narrower enclosure, and to be within a few steps of prec bits.
func checkAgainst(t *testing.T, name string, v *big.Float, prec uint, got, truth Interval) {
	t.Helper()
	if !got.Contains(truth) {
		t.Fatalf("%s(%s) at %d bits: %v misses %v", name, v.Text('p', 0), prec, got, truth)
	}
	if got.Accuracy() < int(prec)-5 {
		t.Fatalf("%s(%s) at %d bits: only %d are good", name, v.Text('p', 0), prec, got.Accuracy())
	}
}

// precisions yields many small precisions, and a few on each side of the end of the tables.
func precisions(rng *rand.Rand) []uint {
	all := []uint{1024, 3322, fixed.MaxBits - fixed.GuardBits, fixed.MaxBits - fixed.GuardBits + 1, 10_000}
	for range 1000 {
		all = append(all, 2+rng.UintN(8<<rng.IntN(7)))
	}
	return all
}

func TestExpAgainstTaylor(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, prec := range precisions(rng) {
		e := []int{rng.IntN(8) - 3, rng.IntN(30), -rng.IntN(int(prec) + 10)}[rng.IntN(3)]
		v := signed(rng, randomFloat(rng, 2+rng.UintN(2*prec), e))
		checkAgainst(t, "exp", v, prec, point(v).Exp(prec), slowExp(v, 4*min(prec, 600)+prec+100))
	}
}

func TestLnAgainstAtanh(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, prec := range precisions(rng) {
		v := randomFloat(rng, 2+rng.UintN(2*prec), []int{rng.IntN(6) - 2, rng.IntN(2*MaxExponent) - MaxExponent + 1}[rng.IntN(2)])
		if rng.IntN(3) == 0 {
			v = down.add(one, signed(rng, randomFloat(rng, prec, -1-rng.IntN(int(prec)+10))), 3*prec+20)
		}
		if v.Cmp(one) != 0 {
			checkAgainst(t, "ln", v, prec, must(point(v).Ln(prec)), slowLn(v, 4*min(prec, 600)+prec+100))
		}
	}
}

// Rounding to prec bits would hide a fixed-point error bound that is too small, so this test leaves it out.
func TestFixedPointErrorBounds(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 3))
	for range 600 {
		bits := 64 * (1 + rng.UintN(13)) // the unit is the last place
		v := randomFloat(rng, bits+30, rng.IntN(12)-6)
		if got := lnTable(v, bits, 2*bits); v.Cmp(one) != 0 && !got.Contains(slowLn(v, bits+40)) {
			t.Fatalf("ln(%s) at %d bits: %v", v.Text('p', 0), bits, got)
		}
		v = signed(rng, v)
		if got := clamped(fixed.New(bits).Set(v, 0).Exp(2 * bits)); !got.Contains(slowExp(v, bits+40)) {
			t.Fatalf("exp(%s) at %d bits: %v", v.Text('p', 0), bits, got)
		}
	}
}

func TestRationalArguments(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 5))
	for range 500 {
		prec, r := 2+rng.UintN(200), big.NewRat(1+rng.Int64N(1<<rng.IntN(29)), 1+rng.Int64N(1<<rng.IntN(62)))
		if rng.IntN(4) == 0 {
			r.Add(r, big.NewRat(1, 1+rng.Int64N(2)))
		}
		x := FromRat(r, 500)
		checkAgainst(t, "exp", x.lo, prec, ExpRat(r, prec), slowExp(x.lo, 400).Hull(slowExp(x.hi, 400)))
		checkAgainst(t, "exp -", x.lo, prec, ExpRat(new(big.Rat).Neg(r), prec), slowExp(negated(x.lo), 400))
		if x.lo.Cmp(one) != 0 {
			checkAgainst(t, "ln", x.lo, prec, must(LnRat(r, prec)), slowLn(x.lo, 400).Hull(slowLn(x.hi, 400)))
		}
	}
	if _, err := LnRat(new(big.Rat), 53); !errors.Is(err, ErrDomain) {
		t.Errorf("ln 0: got %v", err)
	}
}

func TestReductionAtMultiplesOfLn2(t *testing.T) {
	for _, n := range []int64{1, -1, 2, 1000, -1074, 900_000_000, -900_000_000} {
		x := ln2(200).Mul(FromInt64(n), 200)
		for _, v := range []*big.Float{x.lo, x.hi} {
			checkAgainst(t, "exp", v, 100, point(v).Exp(100), slowExp(v, 400))
		}
	}
}

func TestNarrowIntervals(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 4))
	for range 500 {
		prec := 40 + rng.UintN(200)
		lo := randomFloat(rng, prec, rng.IntN(10)-4)
		x := Interval{lo, up.add(lo, randomFloat(rng, 30, 10-rng.IntN(int(prec)+50)), 2*prec+60)}
		check := func(name string, got, truth Interval) {
			if !got.Contains(truth) || !truth.Round(prec-3).Add(truth.Abs().Mul(plusMinus(2-int(prec)), prec), prec).Contains(got) {
				t.Fatalf("%s%v at %d bits: got %v, want %v", name, x, prec, got, truth)
			}
		}
		check("exp", x.Exp(prec), slowExp(x.lo, 3*prec).Hull(slowExp(x.hi, 3*prec)))
		if lo.Cmp(one) != 0 {
			check("ln", must(x.Ln(prec)), slowLn(x.lo, 3*prec).Hull(slowLn(x.hi, 3*prec)))
		}
	}
}

func TestPiAgainstMachin(t *testing.T) {
	for _, prec := range []uint{2, 53, 64, 5000, 761, 3322} {
		checkAgainst(t, "pi", zero, prec, Pi(prec), slowPi(prec+50))
	}
}

func TestConcurrentFirstUse(t *testing.T) {
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for prec := uint(1500); prec < 2000; prec += 100 {
				if pi := Pi(prec); !must(pi.Exp(prec).Ln(prec)).Contains(pi) {
					t.Errorf("ln(exp(pi)) misses pi at %d bits", prec)
				}
			}
		})
	}
	group.Wait()
}

func benchmark(b *testing.B, f func(x Interval, prec uint)) {
	for _, prec := range []uint{64, 256, 1024, 3322, 33220, 332200} {
		b.Run(fmt.Sprint(prec), func(b *testing.B) {
			var args []Interval
			for k := range int64(200) {
				args = append(args, point(FromRat(big.NewRat(37*k+11, 1009), prec).lo))
			}
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				f(args[i%len(args)], prec)
			}
		})
	}
}

func BenchmarkExp(b *testing.B) { benchmark(b, func(x Interval, prec uint) { x.Exp(prec) }) }
func BenchmarkLn(b *testing.B)  { benchmark(b, func(x Interval, prec uint) { must(x.Ln(prec)) }) }
