package assign_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/feasible"
	"github.com/mebcheck/mebcheck/montecarlo/internal/testnet"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// A layout draws the position of node i.
type layout struct {
	name string
	at   func(rng *rand.Rand, i, n int) (x, y float64)
}

func layouts() []layout {
	return []layout{
		{"uniform", func(rng *rand.Rand, _, _ int) (float64, float64) { return rng.Float64(), rng.Float64() }},
		{"lattice with twins", func(rng *rand.Rand, _, n int) (float64, float64) {
			side := 1 + int(math.Sqrt(float64(n)))
			return float64(rng.IntN(side)), float64(rng.IntN(side))
		}},
		{"one spot", func(*rand.Rand, int, int) (float64, float64) { return 3, -4 }},
		{"row", func(rng *rand.Rand, _, _ int) (float64, float64) { return rng.Float64(), 7 }},
		{"diagonal", func(_ *rand.Rand, i, _ int) (float64, float64) { return float64(i), float64(i) }},
		{"circle and centre", func(_ *rand.Rand, i, n int) (float64, float64) {
			y, x := math.Sincos(2 * math.Pi * float64(i) / float64(n))
			return x * float64(min(i, 1)), y * float64(min(i, 1))
		}},
		{"clusters", func(rng *rand.Rand, i, _ int) (float64, float64) {
			spread := math.Pow10(-2 * (i % 4))
			return float64(i%4*5) + spread*rng.NormFloat64(), float64(i%2*9) + spread*rng.NormFloat64()
		}},
		{"every scale", func(rng *rand.Rand, _, _ int) (float64, float64) {
			size := math.Pow10(rng.IntN(20) - 10)
			return size * rng.Float64(), size * rng.Float64()
		}},
	}
}

func (l layout) network(t testing.TB, rng *rand.Rand, n int, scale float64) *network.Network {
	x, y := make([]float64, n), make([]float64, n)
	for i := range x {
		x[i], y[i] = l.at(rng, i, n)
		x[i], y[i] = scale*x[i], scale*y[i]
	}
	net, err := network.New(x, y, nil)
	if err != nil {
		t.Fatal(err)
	}
	return net
}

// eachProblem poses seeded problems of every kind, on networks of about 1 to maxNodes nodes.
func eachProblem(t *testing.T, count, maxNodes int, check func(*testing.T, *network.Network, assign.Options)) {
	for seed := range uint64(count) {
		rng := rand.New(rand.NewPCG(seed, uint64(maxNodes)))
		n, name := 1+rng.IntN(maxNodes), "grid"
		net := testnet.Grid(t, int(math.Sqrt(float64(n))), []float64{0.3, 0.6, 1}[rng.IntN(3)], seed)
		if kind := rng.IntN(len(layouts()) + 4); kind < len(layouts()) {
			l := layouts()[kind]
			name, net = l.name, l.network(t, rng, n, []float64{1, 1, 1e-120, 1e130}[rng.IntN(4)])
		}
		if n = net.Len(); n == 0 {
			continue
		}
		length2 := func() float64 {
			return net.Dist2(rng.IntN(n), rng.IntN(n)) / []float64{1, 4, 30}[rng.IntN(3)]
		}
		opts := assign.Options{Source: rng.IntN(n), Cover: rng.IntN(3) == 0}
		switch rng.IntN(4) {
		case 0:
			opts.MinRange2 = length2()
		case 1:
			if allowed := []float64{length2(), length2(), length2()}; slices.Max(allowed) > 0 {
				opts.Ranges2, opts.MinRange2 = allowed, allowed[0]*float64(rng.IntN(2))
			}
		}
		t.Run(fmt.Sprintf("%d %s", seed, name), func(t *testing.T) { check(t, net, opts) })
	}
}

// checkedCost returns the cost of an assignment, which the independent checker must accept.
func checkedCost(t testing.TB, net *network.Network, alg assign.Algorithm, a assign.Assignment, opts assign.Options) float64 {
	t.Helper()
	problem := feasible.Problem{Source: opts.Source, Cover: opts.Cover, MinRange2: opts.MinRange2, Ranges2: opts.Ranges2}
	result, err := feasible.Check(t.Context(), net, a.Range2, problem)
	if err != nil || !result.Feasible {
		t.Fatalf("%s with %+v: unreached %v, disallowed %v, error %v", alg, opts, result.Unreached, result.Disallowed, err)
	}
	return result.Cost
}

func solvedCost(t testing.TB, net *network.Network, alg assign.Algorithm, opts assign.Options) float64 {
	t.Helper()
	a, err := assign.Solve(t.Context(), net, alg, opts)
	if err != nil {
		t.Fatalf("%s with %+v: %v", alg, opts, err)
	}
	return checkedCost(t, net, alg, a, opts)
}

// outOfReach lists the nodes left when every node sends with the largest allowed range.
func outOfReach(t *testing.T, net *network.Network, opts assign.Options) []int {
	if opts.Ranges2 == nil {
		return nil
	}
	loudest := slices.Repeat([]float64{slices.Max(opts.Ranges2)}, net.Len())
	result, err := feasible.Check(t.Context(), net, loudest, feasible.Problem{Source: opts.Source, Cover: opts.Cover})
	if err != nil {
		t.Fatal(err)
	}
	return result.Unreached
}

// above allows for sums that were rounded in different orders.
func above(a, b float64) bool { return a > b*(1+1e-12) }

func TestResultsAreFeasibleAndPackIsCheapest(t *testing.T) {
	check := func(t *testing.T, net *network.Network, opts assign.Options) {
		if lost := outOfReach(t, net, opts); len(lost) > 0 {
			for _, alg := range assign.Algorithms() {
				_, err := assign.Solve(t.Context(), net, alg, opts)
				if got, ok := errors.AsType[*assign.UnreachableError](err); !ok || !slices.Equal(got.Nodes, lost) {
					t.Errorf("%s: %v, want the nodes %v out of reach", alg, err, lost)
				}
			}
			return
		}
		solvedCost(t, net, assign.OCTTight, opts)
		if net.Area() == 0 && opts.Ranges2 == nil {
			solvedCost(t, net, assign.Cell, opts)
		}
		pack := solvedCost(t, net, assign.Pack, opts)
		for _, alg := range []assign.Algorithm{assign.MST, assign.BIP} {
			if cost := solvedCost(t, net, alg, opts); above(pack, cost) {
				t.Errorf("pack costs %v, and %s only %v", pack, alg, cost)
			}
		}
	}
	eachProblem(t, 150, 8, check)
	eachProblem(t, 60, 100, check)
	eachProblem(t, 12, 1500, check)
}

func TestPapersAlgorithmsRoundUpOrRefuse(t *testing.T) {
	net := testnet.Grid(t, 60, 0.9, 1)
	for _, alg := range []assign.Algorithm{assign.OCT, assign.Cell, assign.CellTuned} {
		for _, cover := range []bool{false, true} {
			solvedCost(t, net, alg, assign.Options{Cover: cover, C: 2, MinRange2: 500})
			solvedCost(t, net, alg, assign.Options{Cover: cover, C: 2, Ranges2: []float64{4000, 30, 700}})
			_, err := assign.Solve(t.Context(), net, alg, assign.Options{Cover: cover, Ranges2: []float64{5}})
			if err == nil || !strings.Contains(err.Error(), "above the largest allowed range") {
				t.Errorf("%s with too short a range: %v", alg, err)
			}
		}
	}
}

func TestCancelling(t *testing.T) {
	net := testnet.Grid(t, 40, 0.5, 1)
	for _, alg := range []assign.Algorithm{assign.BIP, assign.OCTTight, assign.Pack, assign.Exact} {
		for _, polls := range []int32{1, 3, 6} {
			ctx := &fuse{Context: t.Context()}
			ctx.left.Store(polls)
			if _, err := assign.Solve(ctx, net, alg, assign.Options{}); !errors.Is(err, context.Canceled) {
				t.Errorf("%s, cancelled after %d looks at the context: %v", alg, polls, err)
			}
		}
	}
}

// A fuse is a context that is cancelled once it has been asked often enough.
type fuse struct {
	context.Context
	left atomic.Int32
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}
