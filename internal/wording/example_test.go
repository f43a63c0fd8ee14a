package wording_test

import (
	"fmt"

	"github.com/mebcheck/mebcheck/internal/wording"
)

func Example() {
	fmt.Println(wording.List([]string{wording.Count(0, "disc", "discs"), wording.Count(1, "node", "nodes"), wording.Count(2, "cell", "cells")}))
	fmt.Println(wording.Assignments(map[string]string{"x1": "2", "x": "0.5"}))
	// Output:
	// 0 discs, 1 node and 2 cells
	// x = 0.5, x1 = 2
}

func ExampleNearest() {
	for _, typed := range []string{"sqtr", "Floor", "tangent"} {
		fmt.Printf("%q\n", wording.Nearest(typed, []string{"sqrt", "floor", "exp"}))
	}
	// Output:
	// "sqrt"
	// "floor"
	// ""
}
