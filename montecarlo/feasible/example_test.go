package feasible_test

import (
	"context"
	"fmt"
	"log"

	"github.com/mebcheck/mebcheck/montecarlo/feasible"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// Two pairs of nodes are covered by a disc each, but the first pair does not reach the second.
func Example() {
	net, err := network.New([]float64{0, 1, 5, 6}, []float64{0, 0, 0, 0}, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, problem := range []feasible.Problem{{Cover: true}, {Source: 0}} {
		result, err := feasible.Check(context.Background(), net, []float64{1, 0, 1, 0}, problem)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(result.Feasible, result.Cost, result.Unreached)
	}
	// Output:
	// true 2 []
	// false 2 [2 3]
}
