package oct

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/mebcheck/mebcheck/internal/octagons"
	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

func storedGrid(t *testing.T, side int, p float64, seed uint64) (*network.Grid, []octagons.Point, TreeField) {
	t.Helper()
	net, err := network.StoredGrid(side, network.Uniform(p), seed)
	if err != nil {
		t.Fatal(err)
	}
	nodes := make([]octagons.Point, net.Len())
	for i := range nodes {
		nodes[i].X, nodes[i].Y = net.At(i)
	}
	return net.Grid(), nodes, NewTreeField(kdtree.New(net.Coordinates()))
}

func TestNearestAgainstALoop(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, p := range []float64{0.002, 0.1, 1} {
		grid, nodes, tree := storedGrid(t, 70, p, 3)
		for range 300 {
			q := octagons.Point{X: 70*random.Float64() - 0.5, Y: 70*random.Float64() - 0.5}
			want := math.Inf(1)
			for _, v := range nodes {
				want = min(want, dist2(q, v))
			}
			for _, field := range []Field{GridField{grid}, tree} {
				if got := dist2(q, field.Nearest(q)); got != want {
					t.Fatalf("%T at p = %g, %v: %g, want %g", field, p, q, got, want)
				}
			}
		}
	}
}

// A piece has a disc exactly if a plain loop finds in it a node (for a leaf), or a node that no
// earlier disc covers (for an octagon).
func TestDiscsAgainstALoop(t *testing.T) {
	for seed, c := range []struct{ p, s float64 }{{0.5, 4}, {0.05, 3}, {0.9, 1.2}, {0.01, 0.8}, {0.5, 50}} {
		grid, nodes, tree := storedGrid(t, 80, c.p, uint64(seed))
		pieces, _ := octagons.OfGrid(80, c.s)
		for _, field := range []Field{GridField{grid}, tree} {
			cover, err := NewCover(t.Context(), field, pieces, c.s)
			if err != nil {
				t.Fatal(err)
			}
			covered := make([]bool, len(nodes))
			visit := func(i int, wanted func(v int, at octagons.Box) bool) {
				want, d := false, cover.discs[i]
				for v, at := range nodes {
					want = want || wanted(v, octagons.Box{Min: at, Max: at})
				}
				if want != (d.Range2 > 0) {
					t.Fatalf("%T, %+v: piece %d has the disc %v", field, c, i, d)
				}
				for v, at := range nodes {
					covered[v] = covered[v] || want && dist2(at, d.Centre) <= d.Range2
				}
			}
			for i, p := range pieces {
				if p.Leaf() {
					visit(i, func(_ int, at octagons.Box) bool { return p.Meets(at, 1e-11) })
				}
			}
			for level := int32(10); level >= -1; level-- {
				for i, p := range pieces {
					if !p.Leaf() && p.Level == level {
						visit(i, func(v int, at octagons.Box) bool { return !covered[v] && p.Octagon().Meets(at, 1e-11) })
					}
				}
			}
			for v, ok := range covered {
				if !ok {
					t.Fatalf("%T, %+v: %v is not covered", field, c, nodes[v])
				}
			}
		}
	}
}

func TestHopsAreAtMostRootTwoSpacings(t *testing.T) {
	const s = 9
	grid, nodes, _ := storedGrid(t, 600, 0.5, 1)
	pieces, _ := octagons.OfGrid(600, s)
	cover, _ := NewCover(t.Context(), GridField{grid}, pieces, s)
	hops, err := cover.Chains(t.Context(), nodes[0])
	if err != nil || len(hops) == 0 {
		t.Fatalf("%d hops, %v", len(hops), err)
	}
	for _, hop := range hops {
		if hop.Range2 > 2*s*s {
			t.Fatalf("the hop %v is too long", hop)
		}
	}
}
