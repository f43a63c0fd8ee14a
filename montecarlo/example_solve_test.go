package montecarlo_test

import (
	"context"
	"fmt"
	"log"

	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

func ExampleSolve() {
	net, err := network.New([]float64{1, 1.3, 1.9, 1.9}, []float64{1, 1.4, 2.2, 2.4}, nil)
	if err != nil {
		log.Fatal(err)
	}
	solution, err := montecarlo.Solve(context.Background(), net, assign.MST, assign.Options{Source: net.Source()})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(solution.Feasible, solution.Range2, solution.Cost)
	// Output: true [0.25 1 0.04 0] 1.29
}
