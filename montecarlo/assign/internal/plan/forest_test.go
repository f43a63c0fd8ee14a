package plan

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

func Example_forest() {
	path := newForest([]int32{noParent, 0, 1})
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
		for parent[v] != noParent {
			v = parent[v]
		}
		return v
	}
	f, rng := newForest(parent), rand.New(rand.NewPCG(1, 1))
	for range 20_000 {
		v, u := rng.Int32N(n), rng.Int32N(n)
		f.Cut(v)
		if parent[v] = noParent; f.Root(u) != root(u) {
			t.Fatalf("the root of %d is %d, want %d", u, f.Root(u), root(u))
		}
		if root(u) != v {
			f.Link(v, u)
			parent[v] = u
		}
	}
}
