package forest_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/mebcheck/mebcheck/montecarlo/assign/internal/forest"
)

func Example() {
	path := forest.New([]int32{forest.None, 0, 1})
	path.Cut(1)
	fmt.Println(path.Root(2))
	// Output: 1
}

func TestRootsAgreeWithWalkingUp(t *testing.T) {
	const n = 200
	parent := make([]int32, n)
	for v := range parent {
		parent[v] = int32(v - 1)
	}
	root := func(v int32) int32 {
		for parent[v] != forest.None {
			v = parent[v]
		}
		return v
	}
	f, rng := forest.New(parent), rand.New(rand.NewPCG(1, 1))
	for range 20_000 {
		v, u := rng.Int32N(n), rng.Int32N(n)
		f.Cut(v)
		if parent[v] = forest.None; f.Root(u) != root(u) {
			t.Fatalf("the root of %d is %d, want %d", u, f.Root(u), root(u))
		}
		if root(u) != v {
			f.Link(v, u)
			parent[v] = u
		}
	}
}
