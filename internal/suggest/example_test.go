package suggest_test

import (
	"fmt"

	"github.com/mebcheck/mebcheck/internal/suggest"
)

func ExampleNearest() {
	for _, typed := range []string{"sqtr", "Floor", "tangent"} {
		fmt.Printf("%q\n", suggest.Nearest(typed, []string{"sqrt", "floor", "exp"}))
	}
	// Output:
	// "sqrt"
	// "floor"
	// ""
}
