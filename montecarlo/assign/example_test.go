package assign_test

import (
	"context"
	"fmt"
	"log"

	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// The source has three neighbours close together. The tree relays through them, where one range would do.
func Example() {
	net, err := network.New([]float64{0, 4, 5, 4}, []float64{0, 3, 0, -3}, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, alg := range []assign.Algorithm{assign.MST, assign.Exact} {
		a, err := assign.Solve(context.Background(), net, alg, assign.Options{Source: net.Source()})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(alg, a.Range2)
	}
	// Output:
	// mst [25 0 10 0]
	// exact [25 0 0 0]
}
