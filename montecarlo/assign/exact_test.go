package assign_test

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/cover"
	"github.com/mebcheck/mebcheck/montecarlo/internal/testnet"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

func TestExactIsOptimalAt25Nodes(t *testing.T) {
	for seed := range uint64(5) {
		net, _ := network.RandomPoints(25, seed)
		a, err := assign.Solve(t.Context(), net, assign.Exact, assign.Options{})
		if err != nil {
			t.Fatal(err)
		}
		cost := checkedCost(t, net, assign.Exact, a, assign.Options{})
		if !*a.Optimal || *a.LowerBound > cost || above(cost, *a.LowerBound) {
			t.Errorf("seed %d: optimal %v, cost %v, lower bound %v", seed, *a.Optimal, cost, *a.LowerBound)
		}
	}
}

func TestExactAgreesWithEverySubset(t *testing.T) {
	eachProblem(t, 200, 11, func(t *testing.T, net *network.Network, opts assign.Options) {
		if opts.Cover && opts.MinRange2 == 0 && opts.Ranges2 == nil {
			opts.Cover = false
		}
		if len(outOfReach(t, net, opts)) > 0 {
			return
		}
		got, want := solvedCost(t, net, assign.Exact, opts), cheapestBySubsets(net, opts)
		if above(got, want) || above(want, got) {
			t.Errorf("%+v: cost %v, want %v", opts, got, want)
		}
	})
}

func TestHeuristicsComeNearTheOptimum(t *testing.T) {
	within := map[assign.Algorithm]float64{assign.Pack: 1.02, assign.OCTTight: 1.3}
	total := map[assign.Algorithm]float64{}
	for seed := range uint64(20) {
		net, _ := network.RandomPoints(12, seed)
		least := cheapestBySubsets(net, assign.Options{})
		total[assign.Exact] += least
		for alg := range within {
			cost := solvedCost(t, net, alg, assign.Options{})
			if total[alg] += cost; above(least, cost) {
				t.Errorf("seed %d: %s costs %v, below the optimum %v", seed, alg, cost, least)
			}
		}
	}
	for alg, most := range within {
		if factor := total[alg] / total[assign.Exact]; factor > most {
			t.Errorf("%s costs %v times the optimum, want at most %v", alg, factor, most)
		}
	}
}

// cheapestBySubsets finds the least cost of reaching each set of nodes, one transmission at a time.
func cheapestBySubsets(net *network.Network, opts assign.Options) float64 {
	n := net.Len()
	hearers := func(u int, r2 float64) (set int) {
		for v := range n {
			if net.Dist2(u, v) <= r2 {
				set |= 1 << v
			}
		}
		return set
	}
	cost := map[int]float64{0: 0}
	if !opts.Cover {
		cost = map[int]float64{hearers(opts.Source, 0): 0}
	}
	for set := range 1 << n {
		spent, ok := cost[set]
		for u := 0; ok && u < n; u++ {
			for v := 0; v < n && (opts.Cover || set>>u&1 == 1); v++ {
				r2 := allowedAtLeast(net.Dist2(u, v), opts)
				next := set | hearers(u, r2)
				if old, seen := cost[next]; !math.IsInf(r2, 1) && (!seen || spent+r2 < old) {
					cost[next] = spent + r2
				}
			}
		}
	}
	return cost[1<<n-1]
}

func TestExactCoverAgreesWithPackageCover(t *testing.T) {
	for seed := range uint64(12) {
		net, least := testnet.Grid(t, 8, 0.5, seed), []float64{1, 2.25, 4}[seed%3]
		other, err := cover.Cheapest(t.Context(), net, least)
		if err != nil {
			t.Fatal(err)
		}
		opts := assign.Options{Cover: true, MinRange2: least}
		want := checkedCost(t, net, "package cover", assign.Assignment{Range2: other}, opts)
		if got := solvedCost(t, net, assign.Exact, opts); got != want {
			t.Errorf("seed %d: cost %v, want %v", seed, got, want)
		}
	}
}

func TestExactTimesOutWithASolutionAndABound(t *testing.T) {
	net, _ := network.RandomPoints(200, 1)
	opts := assign.Options{Timeout: time.Nanosecond}
	a, err := assign.Solve(t.Context(), net, assign.Exact, opts)
	if err != nil {
		t.Fatal(err)
	}
	if cost := checkedCost(t, net, assign.Exact, a, opts); *a.Optimal || *a.LowerBound <= 0 || *a.LowerBound >= cost {
		t.Errorf("optimal %v, cost %v, lower bound %v", *a.Optimal, cost, *a.LowerBound)
	}
}

func TestExactRefusesALargeNetwork(t *testing.T) {
	net, _ := network.RandomPoints(assign.MaxExactNodes+1, 1)
	if _, err := assign.Solve(t.Context(), net, assign.Exact, assign.Options{}); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("got %v, want a refusal that names the limit", err)
	}
}
