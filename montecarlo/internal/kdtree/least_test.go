package kdtree

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestLeastDist2AgainstAllPairs(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 1))
	for n := 1; n < 300; n++ {
		x, y, want := make([]float64, n), make([]float64, n), math.Inf(1)
		for i := range n {
			x[i], y[i] = float64(rng.IntN(2*n)), float64(rng.IntN(2*n)) // now and then two coincide
			for j := range i {
				want = min(want, Norm2(x[i]-x[j], y[i]-y[j]))
			}
		}
		if got := New(x, y).LeastDist2(); got != want {
			t.Fatalf("%d points: got %v, want %v", n, got, want)
		}
	}
}
