package bounds_test

import (
	"context"
	"fmt"
	"log"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/bounds/expr"
)

func ExampleBound() {
	p := expr.MustParse("0.5")
	q := bounds.Question{N: expr.Int(10_000), Eps: expr.MustParse("0.1"), L: expr.Int(10), PMin: p, PMax: p}
	b, err := bounds.Bound(context.Background(), q, 5)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(b.Theorem2.Failed)
	fmt.Println(b.Best, b.Direct.Log2Probability)
	// Output:
	// [l >= l_min n >= n_min]
	// direct -478.37
}

func ExampleExactProbability() {
	grid := bounds.Grid{Side: 4, P: expr.MustParse("1/2")}
	exact, err := bounds.ExactProbability(context.Background(), grid, expr.MustParse("0.5"), expr.MustParse("1.5"), 20)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(exact.Sets, exact.Fraction)
	// Output: 1064 133/8192
}
