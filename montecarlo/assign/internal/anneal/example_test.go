package anneal_test

import (
	"fmt"
	"math/rand/v2"

	"github.com/mebcheck/mebcheck/montecarlo/assign/internal/anneal"
)

// Three nodes lie on a line, one unit apart. Two short hops are cheaper than one long one.
func Example() {
	line := anneal.Instance{Start: 0b001, Levels: [][]anneal.Level{
		{{}, {Range2: 1, Reach: 0b010}, {Range2: 4, Reach: 0b110}},
		{{}, {Range2: 1, Reach: 0b101}},
		{{}},
	}}
	best := anneal.Improve(line, anneal.Choice{2}, 20, rand.New(rand.NewPCG(1, 1)))
	fmt.Println(best[0], best[1], best[2])
	// Output: 1 1 0
}
