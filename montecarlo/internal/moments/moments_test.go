package moments

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"
)

func TestAgainstTwoPassesInRationals(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		xs := rapid.SliceOfN(rapid.Float64Range(-1e100, 1e100), 2, 30).Draw(t, "xs")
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
		wantVariance, _ := variance.Quo(variance, big.NewRat(int64(len(xs)-1), 1)).Float64()

		var s Sample
		for _, x := range rapid.Permutation(xs).Draw(t, "order") {
			s.Add(x)
		}
		if s.Mean() != wantMean || s.Variance() != wantVariance {
			t.Fatalf("got %v and %v, want %v and %v", s.Mean(), s.Variance(), wantMean, wantVariance)
		}
	})
}

func TestLargeValuesDoNotCancel(t *testing.T) {
	var s Sample
	for _, x := range []float64{1e15 + 1, 1e15 + 3, 1e15 + 2} {
		s.Add(x)
	}
	if s.Variance() != 1 || s.Min() != 1e15+1 || s.Max() != 1e15+3 {
		t.Errorf("variance %v, from %v to %v", s.Variance(), s.Min(), s.Max())
	}
}
