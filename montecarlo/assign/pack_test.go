package assign_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/internal/testnet"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

func TestLargeDiscsBeatSmallOnes(t *testing.T) {
	net := testnet.Grid(t, 200, 0.5, 1)
	for _, c := range []struct {
		alg   assign.Algorithm
		opts  assign.Options
		ratio float64
	}{
		{assign.Pack, assign.Options{}, 1.05},
		{assign.Pack, assign.Options{Cover: true, MinRange2: 25}, 1.08},
		{assign.OCTTight, assign.Options{}, 1.13},
	} {
		if ratio := solvedCost(t, net, c.alg, c.opts) * math.Pi / net.Area(); ratio > c.ratio {
			t.Errorf("%s with %+v: ratio %v, want at most %v", c.alg, c.opts, ratio, c.ratio)
		}
	}
}

func TestPackFollowsTheShoreOfAVoid(t *testing.T) {
	square := testnet.Grid(t, 240, 0.5, 1)
	var xs, ys []float64
	for v := range square.Len() {
		if x, y := square.At(v); x < 100 || y < 100 {
			xs, ys = append(xs, x), append(ys, y)
		}
	}
	letterL, _ := network.New(xs, ys, nil)
	if ratio := solvedCost(t, letterL, assign.Pack, assign.Options{}) * math.Pi / (240*240 - 140*140); ratio > 1.09 {
		t.Errorf("ratio %v, want at most 1.09", ratio)
	}
}

func TestChainsBetweenClustersTakeFewSteps(t *testing.T) {
	for _, seed := range []uint64{8, 14} { // Here a search without rests takes quadratic time.
		rng := rand.New(rand.NewPCG(seed, 1))
		var xs, ys []float64
		for range 8 {
			x, y, width := 1000*rng.Float64(), 1000*rng.Float64(), math.Pow(10, -6*rng.Float64())
			for range 2000 {
				xs, ys = append(xs, x+width*rng.NormFloat64()), append(ys, y+width*rng.NormFloat64())
			}
		}
		net, _ := network.New(xs, ys, nil)
		work := &fuse{Context: t.Context()} // It is asked once in 256 steps.
		work.left.Store(1000)
		a, err := assign.Solve(work, net, assign.OCTTight, assign.Options{})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		checkedCost(t, net, assign.OCTTight, a, assign.Options{})
	}
}

func TestPackRepeats(t *testing.T) {
	net, _ := network.RandomPoints(600, 1)
	for _, opts := range []assign.Options{{}, {Cover: true, MinRange2: 6}} {
		first, _ := assign.Solve(t.Context(), net, assign.Pack, opts)
		second, err := assign.Solve(t.Context(), net, assign.Pack, opts)
		if err != nil || !slices.Equal(first.Range2, second.Range2) {
			t.Errorf("%+v: two runs differ, or fail: %v", opts, err)
		}
	}
}

func BenchmarkSide1000(b *testing.B) {
	net := testnet.Grid(b, 1000, 0.5, 1)
	for _, alg := range []assign.Algorithm{assign.BIP, assign.OCTTight, assign.Pack} {
		for _, opts := range []assign.Options{{Source: net.Source()}, {Cover: true, MinRange2: 100}} {
			name := string(alg)
			if opts.Cover {
				name += "/cover"
			}
			b.Run(name, func(b *testing.B) {
				for b.Loop() {
					b.ReportMetric(solvedCost(b, net, alg, opts)*math.Pi/net.Area(), "ratio")
				}
			})
		}
	}
}
