package assign_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/feasible"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

func checkedOCT(t *testing.T, net *network.Network, opts assign.Options) []float64 {
	t.Helper()
	a, err := assign.Solve(t.Context(), net, assign.OCT, opts)
	if err != nil {
		t.Fatal(err)
	}
	r, err := feasible.Check(t.Context(), net, a.Range2, feasible.Problem{Source: opts.Source, Cover: opts.Cover})
	if err != nil || !r.Feasible {
		t.Fatalf("%d nodes, %+v: %v unreached, %v", net.Len(), opts, r.Unreached, err)
	}
	return a.Range2
}

func TestLazyOCTIsTheStoredOne(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for seed := range uint64(120) {
		grid, _ := network.NewGrid(1+random.IntN(120), network.Uniform([]float64{0.01, 0.2, 0.5, 1}[seed%4]), seed)
		net, _ := grid.Store()
		if net.Len() == 0 {
			continue
		}
		opts := assign.Options{Source: net.Source(), C: []float64{0, 0.3, 1, 2, 5}[seed%5], Cover: seed%3 == 0}
		want := checkedOCT(t, net, opts)
		source, _ := grid.Source()
		discs, err := assign.LazyOCT(t.Context(), grid, source, opts)
		got := make([]float64, net.Len())
		for _, d := range discs {
			got[net.Index(int(d.X), int(d.Y))] += d.Range2
		}
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("seed %d: the lazy solution differs, %v", seed, err)
		}
	}
}

func TestOCTOnAwkwardNodes(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for _, place := range []func() (x, y float64){
		func() (x, y float64) { return 7, 7 },
		func() (x, y float64) { return random.Float64(), 0 },
		func() (x, y float64) { return float64(random.IntN(3)), float64(random.IntN(3)) },
		func() (x, y float64) { return float64(random.IntN(2))*1e9 + random.Float64(), random.Float64() },
		func() (x, y float64) { return 1e15 + float64(random.IntN(9))/8, float64(random.IntN(9)) / 8 },
		func() (x, y float64) { return random.NormFloat64() * 1e140, random.NormFloat64() * 1e140 },
		func() (x, y float64) { return random.NormFloat64() * 1e-140, random.NormFloat64() * 1e-140 },
	} {
		for _, count := range []int{1, 2, 300} {
			x, y := make([]float64, count), make([]float64, count)
			for i := range x {
				x[i], y[i] = place()
			}
			net, err := network.New(x, y, nil)
			if err != nil {
				t.Fatal(err)
			}
			for _, c := range []float64{0, 0.05, 1} {
				checkedOCT(t, net, assign.Options{C: c, Source: count - 1})
				checkedOCT(t, net, assign.Options{C: c, Cover: true})
			}
		}
	}
}

func TestLazyOCTRefusesEndlessWork(t *testing.T) {
	for _, c := range []struct{ p, c float64 }{{0.5, 0.1}, {1e-5, 32}} {
		grid, _ := network.NewGrid(1e7, network.Uniform(c.p), 1)
		source, _ := grid.Source()
		if _, err := assign.LazyOCT(t.Context(), grid, source, assign.Options{C: c.c}); err == nil || !strings.Contains(err.Error(), "limit") {
			t.Errorf("%+v: %v", c, err)
		}
	}
}
