package cover

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"testing"

	"github.com/mebcheck/mebcheck/montecarlo/internal/lagrange"
	"github.com/mebcheck/mebcheck/montecarlo/internal/testnet"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// overSubsets is the least cost by dynamic programming over the sets of uncovered nodes.
func overSubsets(net *network.Network, minRange2 float64) float64 {
	type disc struct {
		holds uint
		cost  float64
	}
	var discs []disc
	for c := range net.Len() {
		for edge := range net.Len() {
			d := disc{cost: max(minRange2, net.Dist2(c, edge))}
			for v := range net.Len() {
				if net.Dist2(c, v) <= d.cost {
					d.holds |= 1 << v
				}
			}
			discs = append(discs, d)
		}
	}
	known := map[uint]float64{0: 0}
	var least func(uint) float64
	least = func(open uint) float64 {
		best, ok := known[open]
		if ok {
			return best
		}
		best = math.Inf(1)
		for _, d := range discs {
			if d.holds>>bits.TrailingZeros(open)&1 == 1 {
				best = min(best, d.cost+least(open&^d.holds))
			}
		}
		known[open] = best
		return best
	}
	return least(1<<net.Len() - 1)
}

func TestCheapestAgainstDynamicProgramming(t *testing.T) {
	for seed := range 300 {
		net := testnet.Grid(t, 3+seed%5, []float64{0.2, 0.4, 0.55}[seed%3], uint64(seed))
		if seed%7 == 0 {
			net, _ = network.RandomPoints(14, uint64(seed))
		}
		minRange2 := []float64{0.3, 1, 2, 2.25, 4, 4.84, 9, 100}[seed%8]
		got, err := Cheapest(t.Context(), net, minRange2)
		if want := overSubsets(net, minRange2); err != nil || math.Abs(got.Cost()-want) > 1e-8*want {
			t.Fatalf("seed %d: cost %v, %v; want %v", seed, got.Cost(), err, want)
		}
		if _, err := (Experiment{MinRange2: minRange2}).confirm(t.Context(), net, lagrange.Bracket{Range2: got}); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func TestWithinRefusesBadInput(t *testing.T) {
	net := testnet.Grid(t, 5, 0.5, 1)
	for _, c := range [][2]float64{{0, 1}, {math.NaN(), 1}, {math.Inf(1), 1}, {1, -1}, {1, math.NaN()}} {
		if _, _, err := Within(t.Context(), net, c[0], c[1]); err == nil {
			t.Errorf("%v was accepted", c)
		}
	}
	if _, err := Cheapest(t.Context(), testnet.Grid(t, 50, 0.9, 1), 1); err == nil {
		t.Error("a network above MaxNodes was accepted")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Cheapest(ctx, net, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}

// BenchmarkWithin asks at the hardest budget, just under the optimum.
func BenchmarkWithin(b *testing.B) {
	for _, side := range []int{10, MaxExactSide} {
		for _, p := range []float64{0.5, 0.9} {
			for _, l := range []float64{1, 1.5, 2, 3} {
				b.Run(fmt.Sprintf("side=%d/p=%v/l=%v", side, p, l), func(b *testing.B) {
					for seed := 0; b.Loop(); seed++ {
						b.StopTimer()
						net := testnet.Grid(b, side, p, uint64(seed))
						best, _ := Cheapest(b.Context(), net, l*l)
						b.StartTimer()
						if _, found, _ := Within(b.Context(), net, l*l, best.Cost()-0.01); found {
							b.Fatal("found a cover under the optimum")
						}
					}
				})
			}
		}
	}
}
