package feasible

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mebcheck/mebcheck/montecarlo/network"
)

func pointOf(net *network.Network, i int) network.Point {
	x, y := net.At(i)
	return network.Point{X: int(x), Y: int(y)}
}

func TestLazyAgainstDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	verdicts := map[bool]int{}
	for trial := range 600 {
		side := 1 + rng.IntN(300)
		net := storedGrid(side, min(1, 400/float64(side*side)), rng.Uint64())
		range2 := tiedRanges(rng, net, []float64{0.02, 0.2, 1}[rng.IntN(3)], rng.IntN(30))
		var discs []network.Disc
		for i, r2 := range range2 {
			if at := pointOf(net, i); r2 > 0 {
				discs = append(discs, network.Disc{X: int32(at.X), Y: int32(at.Y), Range2: r2})
			}
		}
		p := Problem{Source: net.Source(), Cover: rng.IntN(2) == 0}
		var want []network.Point
		for _, i := range unreachedInFloats(net, range2, p) {
			want = append(want, pointOf(net, i))
		}
		got := must(CheckLazy(t.Context(), net.Grid(), pointOf(net, p.Source), discs, p))
		if !slices.Equal(got.Unreached, want) || got.Summary != must(Check(t.Context(), net, range2, p)).Summary {
			t.Fatalf("trial %d: got %+v, want %v", trial, got, want)
		}
		verdicts[got.Feasible]++
	}
	if verdicts[true] < 100 || verdicts[false] < 100 {
		t.Errorf("the trials are one-sided: %v", verdicts)
	}
}

// One point of 2.5·10^15 is missed, by one part in 5·10^15.
func TestLazyMissesNoPoint(t *testing.T) {
	const last = network.MaxLazySide - 1
	grid := must(network.NewGrid(network.MaxLazySide, network.Uniform(1), 1))
	for _, short := range []float64{0, 1} {
		got := must(CheckLazy(t.Context(), grid, network.Point{}, []network.Disc{{Range2: 2*last*last - short}}, Problem{}))
		if want := slices.Repeat([]network.Point{{X: last, Y: last}}, int(short)); !slices.Equal(got.Unreached, want) {
			t.Errorf("short by %g: got %v", short, got.Unreached)
		}
	}
	if got := must(CheckLazy(t.Context(), grid, network.Point{}, nil, Problem{})); got.Feasible || len(got.Unreached) != MaxListed {
		t.Errorf("no discs: feasible %t, %d listed", got.Feasible, len(got.Unreached))
	}
}

func TestLazySearchIsLimited(t *testing.T) {
	s := sweep{grid: must(network.NewGrid(1e7, network.Uniform(1e-30), 1)), bareTiles: maxBareTiles - 10}
	if s.visit(t.Context(), 0, 0, 1<<24, nil); s.stoppedFor == nil || len(s.found) > 0 {
		t.Errorf("found %v, and stopped for %v", s.found, s.stoppedFor)
	}
}

func TestLazyCentresMustBeAllowedNodes(t *testing.T) {
	grid := must(network.NewGrid(2, network.Density{Matrix: [][]float64{{1, 0}, {1, 1}}}, 1))
	discs := []network.Disc{{X: 0, Y: 0, Range2: 9}, {X: 1, Y: 0, Range2: 9}, {X: 0, Y: 1, Range2: 1}, {X: -1, Y: 5, Range2: 9}}
	got := must(CheckLazy(t.Context(), grid, network.Point{}, discs, Problem{MinRange2: 4}))
	if want := []network.Point{{X: 1, Y: 0}, {X: 0, Y: 1}, {X: -1, Y: 5}}; got.Feasible || !slices.Equal(got.Disallowed, want) {
		t.Errorf("got %+v", got)
	}
	if _, err := CheckLazy(t.Context(), grid, network.Point{X: 1}, discs, Problem{}); err == nil {
		t.Error("a source that is no node was accepted")
	}
}
