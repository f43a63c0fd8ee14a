package optimum_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mebcheck/mebcheck/montecarlo/assign/internal/optimum"
	"github.com/mebcheck/mebcheck/montecarlo/assign/internal/plan"
	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
)

func Example() {
	line := plan.Problem{Nodes: kdtree.New([]float64{0, 1, 3}, []float64{0, 0, 0})}
	fmt.Println(optimum.Solve(context.Background(), line, []float64{9, 0, 0}))
	// Output: {[1 4 0] 5 true}
}

// cheapest finds the least cost of reaching each set of nodes, one transmission at a time.
func cheapest(p plan.Problem) float64 {
	n := int32(p.Nodes.Len())
	cost := slices.Repeat([]float64{math.Inf(1)}, 1<<n)
	if cost[1] = 0; p.Cover {
		cost[0], cost[1] = 0, math.Inf(1)
	}
	hearers := make([]int, n*n)
	for i := range n * n {
		for v := range n {
			if p.Nodes.Dist2(i/n, v) <= p.Ranges.Up(p.Nodes.Dist2(i/n, i%n)) {
				hearers[i] |= 1 << v
			}
		}
	}
	for set, spent := range cost {
		for i := int32(0); i < n*n && !math.IsInf(spent, 1); i++ {
			if next := set | hearers[i]; p.Cover || set>>(i/n)&1 == 1 {
				cost[next] = min(cost[next], spent+p.Ranges.Up(p.Nodes.Dist2(i/n, i%n)))
			}
		}
	}
	return cost[1<<n-1]
}

// A fuse is a context that ends once it has been asked often enough.
type fuse struct {
	context.Context
	left int
}

func (f *fuse) Err() error {
	if f.left--; f.left < 0 {
		return context.DeadlineExceeded
	}
	return nil
}

// The search starts from one huge disc, so it has to find the optimum, not just confirm it.
func TestAgainstEverySubset(t *testing.T) {
	stopped := 0
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 0))
		n, side := 8+rng.IntN(9), []int{5, 9, 100}[seed%3]
		var x, y []float64
		for _, at := range rng.Perm(side * side)[:n] {
			x, y = append(x, float64(at%side)), append(y, float64(at/side))
		}
		unit := float64(side*side) / 25
		p := plan.Problem{Nodes: kdtree.New(x, y), Cover: seed%4 == 0}
		start := make([]float64, n)
		start[0] = float64(2 * side * side)
		if seed%5 == 0 {
			p.Ranges = plan.NewRanges(0, []float64{math.Ceil(2 * unit), math.Ceil(5 * unit), start[0]})
		} else if seed%2 == 0 {
			p.Ranges = plan.NewRanges(math.Ceil(2*unit), nil)
		}
		want := cheapest(p)
		if got := optimum.Solve(t.Context(), p, start); !got.Optimal || plan.Cost(got.Range2) != want || got.LowerBound != want {
			t.Errorf("seed %d: got %+v, want the cost %v", seed, got, want)
		}
		got := optimum.Solve(&fuse{t.Context(), rng.IntN(60)}, p, start)
		if cost := plan.Cost(got.Range2); got.LowerBound > want || cost < want || got.Optimal && cost != want {
			t.Errorf("seed %d, stopped early: got %+v, but the optimum is %v", seed, got, want)
		}
		if !got.Optimal {
			stopped++
		}
	}
	if stopped < 50 {
		t.Errorf("only %d searches were stopped early", stopped)
	}
}
