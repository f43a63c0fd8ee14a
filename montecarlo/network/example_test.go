package network_test

import (
	"fmt"
	"log"

	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// A grid is the same network whether it is stored or not.
func Example() {
	grid, err := network.NewGrid(100, network.Uniform(0.5), 1)
	if err != nil {
		log.Fatal(err)
	}
	net, err := grid.Store()
	if err != nil {
		log.Fatal(err)
	}
	x, y := net.At(net.Source())
	fmt.Println(net.Len(), "nodes; the source is a node of the lazy grid:", grid.Has(int(x), int(y)))
	// Output: 5008 nodes; the source is a node of the lazy grid: true
}
