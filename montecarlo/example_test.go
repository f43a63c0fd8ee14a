package montecarlo_test

import (
	"context"
	"fmt"
	"log"

	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

func ExampleSimulate() {
	summary, err := montecarlo.Simulate(context.Background(), montecarlo.Campaign{
		Sides:      []int{50},
		Densities:  []network.Density{network.Uniform(0.5)},
		Algorithms: []assign.Algorithm{assign.MST},
		Seed:       1,
		Trials:     50,
	}, montecarlo.Run{})
	if err != nil {
		log.Fatal(err)
	}
	row := summary.Results[0]
	ratio, _ := row.Ratio.Estimate(summary.Confidence)
	fmt.Printf("%v: %d feasible, ratio %v\n", row.Setting, row.Feasible, ratio)
	// Output: side 50, p = 0.5, mst: 50 feasible, ratio 1.440 [1.433, 1.446]
}
