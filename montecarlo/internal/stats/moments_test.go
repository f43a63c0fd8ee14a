package stats

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"
)

func TestAgainstTwoPassesInRationals(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		xs := rapid.SliceOfN(rapid.Float64Range(-1e300, 1e300), 2, 30).Draw(t, "xs")
		mean, variance := new(big.Rat), new(big.Rat)
		for _, x := range xs {
			mean.Add(mean, new(big.Rat).SetFloat64(x))
		}
		mean.Quo(mean, big.NewRat(int64(len(xs)), 1))
		for _, x := range xs {
			d := new(big.Rat).SetFloat64(x)
			variance.Add(variance, d.Mul(d.Sub(d, mean), d))
		}
		wantMean, _ := mean.Float64()
		root := new(big.Float).SetPrec(200).SetRat(variance.Quo(variance, big.NewRat(int64(len(xs)-1), 1)))
		wantStdDev, _ := root.Sqrt(root).Float64()

		var s Sample
		for _, x := range rapid.Permutation(xs).Draw(t, "order") {
			s.Add(x)
		}
		if s.Mean() != wantMean || math.Abs(s.StdDev()-wantStdDev) > wantStdDev*0x1p-51+0x1p-1074 {
			t.Fatalf("got %v and %v, want %v and %v", s.Mean(), s.StdDev(), wantMean, wantStdDev)
		}
	})
}

func TestLargeValuesDoNotCancel(t *testing.T) {
	var s Sample
	for _, x := range []float64{1e15 + 1, 1e15 + 3, 1e15 + 2} {
		s.Add(x)
	}
	if s.StdDev() != 1 || s.Min() != 1e15+1 || s.Max() != 1e15+3 {
		t.Errorf("deviation %v, from %v to %v", s.StdDev(), s.Min(), s.Max())
	}
}
