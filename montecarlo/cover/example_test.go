package cover_test

import (
	"context"
	"fmt"
	"log"

	"github.com/mebcheck/mebcheck/montecarlo/cover"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// Three nodes share a disc of radius 2, and the fourth needs its own, of the least radius 1.5.
func ExampleCheapest() {
	net, err := network.New([]float64{0, 2, 4, 10}, []float64{0, 0, 0, 0}, nil)
	if err != nil {
		log.Fatal(err)
	}
	discs, err := cover.Cheapest(context.Background(), net, 1.5*1.5)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(discs, discs.Cost())
	// Output: [0 4 0 2.25] 6.25
}
