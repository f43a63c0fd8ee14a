package feasible

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mebcheck/mebcheck/montecarlo/network"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func storedGrid(side int, p float64, seed uint64) *network.Network {
	return must(network.StoredGrid(side, network.Uniform(p), seed))
}

// unreachedSlowly is the definition, tried on every pair.
func unreachedSlowly(count int, p Problem, positive func(i int) bool, reaches func(i, j int) bool) (unreached []int) {
	reached := make([]bool, count)
	var send func(i int)
	send = func(i int) {
		for j := range count {
			if !reached[j] && reaches(i, j) {
				if reached[j] = true; !p.Cover {
					send(j)
				}
			}
		}
	}
	for i := range count {
		if p.Cover && positive(i) || !p.Cover && i == p.Source {
			send(i)
		}
	}
	for i := range count {
		if !reached[i] {
			unreached = append(unreached, i)
		}
	}
	return unreached
}

func unreachedInFloats(net *network.Network, range2 []float64, p Problem) []int {
	return unreachedSlowly(net.Len(), p, func(i int) bool { return range2[i] > 0 }, func(i, j int) bool { return net.Dist2(i, j) <= range2[i] })
}

// tiedRanges gives a share of the nodes a range that just reaches some node, or just misses it.
func tiedRanges(rng *rand.Rand, net *network.Network, share float64, nearestOf int) []float64 {
	range2 := make([]float64, net.Len())
	for i := range range2 {
		if rng.Float64() < share {
			range2[i] = net.Dist2(i, rng.IntN(net.Len()))
			for range nearestOf {
				if d2 := net.Dist2(i, rng.IntN(net.Len())); d2 > 0 {
					range2[i] = min(range2[i], d2)
				}
			}
			if rng.IntN(3) == 0 {
				range2[i] = math.Nextafter(range2[i], 0)
			}
		}
	}
	return range2
}

func randomNetwork(rng *rand.Rand) *network.Network {
	kind := rng.IntN(9)
	if kind < 3 {
		return storedGrid(1+rng.IntN(25<<kind), 0.8/float64(int(1)<<(3*kind)), rng.Uint64())
	}
	x := make([]float64, 1+rng.IntN(300))
	y := make([]float64, len(x))
	for i := range x {
		switch x[i], y[i] = rng.Float64(), rng.Float64(); kind {
		case 3: // coincident
			x[i], y[i] = float64(rng.IntN(4)), float64(rng.IntN(3))
		case 4: // collinear
			x[i] = 7
		case 5: // clustered
			x[i] += 1e9 * float64(i%3)
		case 6: // ever finer scales
			x[i], y[i] = math.Ldexp(x[i], -i), math.Ldexp(y[i], -i)
		case 7: // neighbouring floats
			x[i], y[i] = 1+float64(rng.IntN(2))*0x1p-52, 0
		}
	}
	return must(network.New(x, y, nil))
}

func TestCheckAgainstDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	verdicts := map[bool]int{}
	for trial := range 1500 {
		net := randomNetwork(rng)
		if net.Len() == 0 {
			continue
		}
		range2 := tiedRanges(rng, net, []float64{0.05, 0.5, 1}[rng.IntN(3)], rng.IntN(60))
		p := Problem{Source: rng.IntN(net.Len()), Cover: rng.IntN(2) == 0}
		got, want := must(Check(t.Context(), net, range2, p)), unreachedInFloats(net, range2, p)
		if !slices.Equal(got.Unreached, want) || got.Feasible != (len(want) == 0) {
			t.Fatalf("trial %d: got %v, %v, want %v", trial, got.Feasible, got.Unreached, want)
		}
		verdicts[got.Feasible]++
	}
	if verdicts[true] < 200 || verdicts[false] < 200 {
		t.Errorf("the trials are one-sided: %v", verdicts)
	}
}

func TestTotalsAndAllowedRanges(t *testing.T) {
	net := must(network.New([]float64{0, 1, 2, 3, 4}, make([]float64, 5), nil))
	range2 := []float64{1 << 53, 1, 0, 1, 4}
	for _, c := range []struct {
		Problem
		want []int
	}{
		{Problem{MinRange2: 1}, nil},
		{Problem{MinRange2: 1.5, Cover: true}, []int{1, 3}},
		{Problem{Ranges2: []float64{4, 1}}, []int{0}},
		{Problem{Ranges2: []float64{4, 1}, MinRange2: 2}, []int{0, 1, 3}},
	} {
		got := must(Check(t.Context(), net, range2, c.Problem))
		// A plain sum would lose the two ones.
		want := Summary{Feasible: c.want == nil, Cost: 1<<53 + 6, Senders: 4, LeastRange2: 1}
		if got.Summary != want || !slices.Equal(got.Disallowed, c.want) {
			t.Errorf("%+v: got %+v", c.Problem, got)
		}
	}
}

func TestEmptyAndSingle(t *testing.T) {
	for _, net := range []*network.Network{storedGrid(3, 0, 1), must(network.New(nil, nil, nil))} {
		for _, cover := range []bool{false, true} {
			if got := must(Check(t.Context(), net, nil, Problem{Source: -1, Cover: cover})); got.Summary != (Summary{Feasible: true}) {
				t.Errorf("empty: got %+v", got)
			}
		}
	}
	for _, net := range []*network.Network{storedGrid(1, 1, 1), must(network.RandomPoints(1, 1))} {
		for _, cover := range []bool{false, true} {
			if got := must(Check(t.Context(), net, []float64{0}, Problem{Cover: cover})); got.Feasible == cover {
				t.Errorf("a silent node is a broadcast and no cover: got %+v", got)
			}
		}
	}
}

func TestCheckRefuses(t *testing.T) {
	net := storedGrid(2, 1, 1)
	for want, range2 := range map[string][]float64{
		"3 ranges for 4": {1, 1, 1}, "is -1": {1, -1, 1, 1}, "is NaN": {math.NaN(), 1, 1, 1}, "above the limit": {1e308, 1e308, 0, 0},
	} {
		if _, err := Check(t.Context(), net, range2, Problem{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := Check(t.Context(), net, make([]float64, 4), Problem{Source: 4}); err == nil {
		t.Error("a source that is no node was accepted")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, net := range []*network.Network{net, must(network.RandomPoints(4, 1))} {
		if _, err := Check(ctx, net, make([]float64, 4), Problem{}); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v after cancelling", err)
		}
	}
}

// BenchmarkCheck shows that the time depends little on the discs' size, or on clustering.
func BenchmarkCheck(b *testing.B) {
	points := must(network.RandomPoints(500_000, 1))
	x, y := points.Coordinates()
	x = slices.Clone(x)
	for i := range x {
		x[i] += 1e7 * float64(i%2)
	}
	for name, net := range map[string]*network.Network{"grid": storedGrid(1000, 0.5, 1), "points": points, "clusters": must(network.New(x, y, nil))} {
		for size, r2 := range map[string]float64{"tiny": 0.01, "small": 9, "middling": 900, "large": 1e5, "huge": 1e13} {
			b.Run(name+"/"+size, func(b *testing.B) {
				range2 := slices.Repeat([]float64{r2}, net.Len())
				for b.Loop() {
					must(Check(b.Context(), net, range2, Problem{}))
					must(Check(b.Context(), net, range2, Problem{Cover: true}))
				}
			})
		}
	}
}
