package packing_test

import (
	"context"
	"fmt"

	"github.com/mebcheck/mebcheck/montecarlo/assign/internal/packing"
	"github.com/mebcheck/mebcheck/montecarlo/assign/internal/plan"
	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
)

// A disc on node 2 gets a chain from the source, shrinks to what it needs, and leaves one node to the fill.
func ExampleComplete() {
	line := plan.Problem{Nodes: kdtree.New([]float64{0, 1, 2, 4, 7}, make([]float64, 5))}
	done, err := packing.Complete(context.Background(), line, []packing.Disc{{Centre: 2, Range2: 6}})
	fmt.Println(done.Range2(), err)
	// Output: [1 1 4 9 0] <nil>
}
