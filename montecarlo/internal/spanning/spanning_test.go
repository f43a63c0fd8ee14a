package spanning

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mebcheck/mebcheck/montecarlo/network"
)

var allTies = []Ties{FlatFirst, RowOrder, Shuffled}

// prim is the brute-force twin. Under a strict order of edges, the tree is unique.
func prim(net *network.Network, root int, ties Ties) []int32 {
	o := order{ties: ties}
	o.x, o.y = net.Coordinates()
	compare := func(e, f edge) int {
		if c := cmp.Compare(net.Dist2(int(e.a), int(e.b)), net.Dist2(int(f.a), int(f.b))); c != 0 {
			return c
		}
		return o.compare(e, f)
	}
	parents := slices.Repeat([]int32{int32(root)}, net.Len())
	var outside []edge
	for node := range int32(net.Len()) {
		if int(node) != root {
			outside = append(outside, edge{int32(root), node})
		}
	}
	for len(outside) > 0 {
		next := slices.MinFunc(outside, compare)
		parents[next.b] = next.a
		outside = slices.DeleteFunc(outside, func(e edge) bool { return e == next })
		for i, e := range outside {
			if other := (edge{next.b, e.b}); compare(other, e) < 0 {
				outside[i] = other
			}
		}
	}
	return parents
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestGridsAgainstPrim(t *testing.T) {
	islands := network.Density{Matrix: [][]float64{{0.3, 0, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0.3}}}
	for _, c := range []struct {
		side    int
		density network.Density
	}{
		{1, network.Uniform(1)}, {2, network.Uniform(0.7)}, {9, network.Uniform(1)}, {24, network.Uniform(0.5)},
		{63, network.Uniform(0.1)}, {64, network.Uniform(0.1)}, {65, network.Uniform(0.1)}, {70, network.Uniform(0.25)},
		{130, network.Uniform(0.03)}, {200, network.Uniform(0.002)}, {40, islands}, {100, islands},
	} {
		for seed := range uint64(3) {
			net := must(network.StoredGrid(c.side, c.density, seed))
			if net.Len() == 0 {
				continue
			}
			x, y := net.Coordinates()
			listed := must(network.New(x, y, nil))
			for _, ties := range allTies {
				want := prim(net, net.Source(), ties)
				for _, form := range []*network.Network{net, listed} {
					if got := must(Parents(t.Context(), form, net.Source(), ties)); !slices.Equal(got, want) {
						t.Errorf("side %d, %v, seed %d, ties %d, grid %t: the trees differ", c.side, c.density, seed, ties, form == net)
					}
				}
			}
		}
	}
}

func TestPointsAgainstPrim(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for name, draw := range map[string]func(i int) (x, y float64){
		"uniform":    func(int) (x, y float64) { return rng.Float64(), rng.Float64() },
		"coincident": func(int) (x, y float64) { return float64(rng.IntN(6)), float64(rng.IntN(6)) },
		"one place":  func(i int) (x, y float64) { return math.Copysign(0, float64(i%2)-0.5), 3 },
		"collinear":  func(int) (x, y float64) { v := rng.Float64(); return v, 2 * v },
		"upright":    func(i int) (x, y float64) { return 1, float64(i) },
		"ring":       func(i int) (x, y float64) { return math.Sincos(float64(i)) },
		"scales":     func(i int) (x, y float64) { return math.Ldexp(rng.Float64(), i-200), math.Ldexp(rng.Float64(), i-200) },
		"huge":       func(int) (x, y float64) { return 1e149 * (2*rng.Float64() - 1), 1e149 * rng.Float64() },
		"tiny":       func(int) (x, y float64) { return 1e-140 * rng.Float64(), 1e-140 * rng.Float64() },
		"clusters": func(i int) (x, y float64) {
			return float64(i%5)*1e6 + rng.NormFloat64(), float64(i%3)*1e3 + rng.NormFloat64()
		},
	} {
		for _, count := range []int{1, 2, 3, 13, 25, 400} {
			x, y := make([]float64, count), make([]float64, count)
			for i := range x {
				x[i], y[i] = draw(i)
			}
			net, root := must(network.New(x, y, nil)), rng.IntN(count)
			got, want := must(Parents(t.Context(), net, root, FlatFirst)), prim(net, root, FlatFirst)
			// Coincident nodes may stand in for each other, so compare the lengths.
			if !slices.Equal(lengths(net, got), lengths(net, want)) {
				t.Errorf("%s, %d points: the trees differ", name, count)
			}
			for node := range got {
				for range count {
					node = int(got[node])
				}
				if node != root {
					t.Fatalf("%s, %d points: a node does not lead to the root", name, count)
				}
			}
		}
	}
}

func lengths(net *network.Network, parents []int32) []float64 {
	var all []float64
	for child, parent := range parents {
		all = append(all, net.Dist2(child, int(parent)))
	}
	slices.Sort(all)
	return all
}

func TestTies(t *testing.T) {
	// The full grid of side 2 has the nodes 0 1 below 2 3. Its last edge is left out.
	net := must(network.StoredGrid(2, network.Uniform(1), 1))
	for ties, want := range map[Ties][]int32{FlatFirst: {0, 0, 0, 2}, RowOrder: {0, 0, 0, 1}} {
		if got := must(Parents(t.Context(), net, 0, ties)); !slices.Equal(got, want) {
			t.Errorf("ties %d: got %v, want %v", ties, got, want)
		}
	}
}
