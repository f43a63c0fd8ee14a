package plan_test

import (
	"context"
	"fmt"

	"github.com/mebcheck/mebcheck/montecarlo/assign/internal/plan"
	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
)

// The source first reaches its neighbour, which relays. Once the source has to
// reach the far node too, the sweep silences the relay.
func ExampleBIP() {
	line := plan.Problem{Nodes: kdtree.New([]float64{0, 1, 2, -3}, []float64{0, 0, 0, 0})}
	swept, err := plan.BIP(context.Background(), line)
	fmt.Println(swept.Range2(), err)
	// Output: [9 0 0 0] <nil>
}
