package kdtree_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
)

func Example() {
	tree := kdtree.New([]float64{0, 1, 5}, []float64{0, 0, 0})
	left := tree.Full()
	left.Take(nil, 0, 0, 1)
	fmt.Println(left.NearestTo(0))
	// Output: {2 25} true
}

func ids(found []kdtree.Neighbour) []int32 {
	var out []int32
	for _, f := range found {
		out = append(out, f.ID)
	}
	slices.Sort(out)
	return out
}

func TestQueriesAgreeWithLoops(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 200).Draw(t, "n")
		scale := rapid.SampledFrom([]float64{1, 0.1, 1e-100, 1e100}).Draw(t, "scale")
		coordinate := rapid.IntRange(0, rapid.IntRange(0, 40).Draw(t, "side"))
		x, y := make([]float64, n), make([]float64, n)
		for i := range x {
			x[i], y[i] = scale*float64(coordinate.Draw(t, "x")), scale*float64(coordinate.Draw(t, "y"))
		}
		tree := kdtree.New(x, y)
		set, discs := tree.Full(), tree.Discs()
		gone, range2 := make([]bool, n), make([]float64, n)
		point := rapid.Int32Range(0, int32(n-1))
		for range 30 {
			i, centre := point.Draw(t, "i"), point.Draw(t, "centre")
			r2 := tree.Dist2(i, point.Draw(t, "rim"))
			set.Add(i)
			discs.Set(i, r2)
			gone[i], range2[i] = false, r2

			var inside, ring, covering []int32
			var distances []float64
			for j := range int32(n) {
				d := tree.Dist2(centre, j)
				if !gone[j] {
					distances = append(distances, d)
				}
				if !gone[j] && d <= r2 {
					inside = append(inside, j)
				}
				if d > r2/4 && d <= r2 {
					ring = append(ring, j)
				}
				if range2[j] > 0 && d <= range2[j] {
					covering = append(covering, j)
				}
			}
			slices.Sort(distances)
			cx, cy := tree.At(centre)
			var nearest []float64
			for _, f := range set.KNearest(make([]kdtree.Neighbour, 5), cx, cy) {
				nearest = append(nearest, tree.Dist2(centre, f.ID))
			}
			if want := distances[:min(5, len(distances))]; !slices.Equal(nearest, want) {
				t.Fatalf("KNearest: %v, want %v", nearest, want)
			}
			if got, ok := set.NearestTo(centre); !ok || got.Dist2 != distances[0] || gone[got.ID] {
				t.Fatalf("NearestTo: %v, want a member at %v", got, distances[0])
			}
			if got := ids(discs.Covering(nil, cx, cy)); !slices.Equal(got, covering) {
				t.Fatalf("Covering: %v, want %v", got, covering)
			}
			if got := ids(tree.Ring(nil, cx, cy, r2/4, r2)); !slices.Equal(got, ring) {
				t.Fatalf("Ring: %v, want %v", got, ring)
			}
			if got := set.Count(cx, cy, r2); got != len(inside) {
				t.Fatalf("Count: %d, want %d", got, len(inside))
			}
			if rapid.IntRange(0, 5).Draw(t, "take") == 5 {
				if got := ids(set.Take(nil, cx, cy, r2)); !slices.Equal(got, inside) {
					t.Fatalf("Take: %v, want %v", got, inside)
				}
				for _, j := range inside {
					gone[j] = true
				}
			}
		}
	})
}
