package assign_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/internal/testnet"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

func bracketed(t *testing.T, net *network.Network, opts assign.Options) montecarlo.Solution {
	t.Helper()
	opts.Cover = true
	s, err := montecarlo.Solve(t.Context(), net, assign.Lagrange, opts)
	if err != nil || !s.Feasible {
		t.Fatalf("feasible %t, %v", s.Feasible, err)
	}
	return s
}

func missesByRounding(net *network.Network, ranges2 []float64) bool {
	for i := range net.Len() {
		for j := range i {
			if slices.ContainsFunc(ranges2, func(r2 float64) bool { return r2 < net.Dist2(i, j) && !above(net.Dist2(i, j), r2) }) {
				return true
			}
		}
	}
	return false
}

func TestLagrangeBracketsTheOptimum(t *testing.T) {
	eachProblem(t, 200, 22, func(t *testing.T, net *network.Network, opts assign.Options) {
		opts.Cover = true
		got := bracketed(t, net, opts)
		best, err := montecarlo.Solve(t.Context(), net, assign.Exact, opts)
		if err != nil || !*best.Optimal {
			t.Fatalf("exact: %v", err)
		}
		// The bound counts a node that misses a listed range by a rounding as inside it, and can then be weak.
		weak := *got.LowerBound < 0.75*best.Cost && !missesByRounding(net, opts.Ranges2)
		if *got.LowerBound > best.Cost || above(best.Cost, got.Cost*(1+1e-9)) || got.Cost > 1.1*best.Cost || weak {
			t.Errorf("the bracket is [%v, %v], and the optimum %v", *got.LowerBound, got.Cost, best.Cost)
		}
	})
}

func TestLagrangeIsNoWorseThanPack(t *testing.T) {
	eachProblem(t, 10, 200, func(t *testing.T, net *network.Network, opts assign.Options) {
		opts.Cover = true
		got := bracketed(t, net, opts)
		if pack := solvedCost(t, net, assign.Pack, opts); got.Cost > pack*(1+1e-8) || *got.LowerBound < 0.8*got.Cost {
			t.Errorf("the bracket is [%v, %v], and pack costs %v", *got.LowerBound, got.Cost, pack)
		}
	})
}

func TestLagrangeOnALatticeWithIrrationalCoordinates(t *testing.T) {
	var x, y []float64
	for i := range 144 {
		x, y = append(x, float64(i%12)+float64(i/12%2)/2), append(y, float64(i/12)*math.Sqrt(3)/2)
	}
	net, err := network.New(x, y, nil)
	if err != nil {
		t.Fatal(err)
	}
	// A disc holds at most 7 nodes.
	if got := bracketed(t, net, assign.Options{Ranges2: []float64{1}}); *got.LowerBound < 144.0/7 {
		t.Errorf("the bound is %v", *got.LowerBound)
	}
}

// The values are those of HiGHS on the same grid, with radii up to l + 2: the linear program, and the best cover in 45 seconds.
func TestLagrangeIsNearHiGHS(t *testing.T) {
	net := testnet.Grid(t, 30, 0.5, 1)
	for _, c := range []struct{ l, program, cover float64 }{{2, 0.794, 0.817}, {3, 0.949, 0.995}} {
		got := bracketed(t, net, assign.Options{MinRange2: c.l * c.l})
		if bound := montecarlo.Ratio(*got.LowerBound, 900); math.Abs(bound/c.program-1) > 0.01 || *got.Ratio > 1.015*c.cover {
			t.Errorf("l = %v: the bracket is [%v, %v]", c.l, bound, *got.Ratio)
		}
	}
}

func TestLagrangeRepeatsRefusesAndStops(t *testing.T) {
	net, opts := testnet.Grid(t, 16, 0.5, 1), assign.Options{Cover: true, MinRange2: 3}
	if a, b := bracketed(t, net, opts), bracketed(t, net, opts); !slices.Equal(a.Range2, b.Range2) || !slices.Equal(a.Prices, b.Prices) {
		t.Error("two runs differ")
	}
	for _, bad := range []assign.Options{{}, {Cover: true, MinRange2: 5e-324}} {
		if _, err := assign.Solve(t.Context(), net, assign.Lagrange, bad); err == nil {
			t.Errorf("%+v was accepted", bad)
		}
	}
	for _, polls := range []int32{1, 3, 50, 400} {
		ctx := &fuse{Context: t.Context()}
		ctx.left.Store(polls)
		if _, err := assign.Solve(ctx, net, assign.Lagrange, opts); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled after %d looks at the context: %v", polls, err)
		}
	}
}
