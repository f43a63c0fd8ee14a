package plan_test

import (
	"fmt"

	"github.com/mebcheck/mebcheck/montecarlo/assign/internal/plan"
)

func ExampleRanges() {
	s := plan.NewRanges(2, []float64{9, 0, 1, 4})
	fmt.Println(s.Min(), s.Max())
	fmt.Println(s.Up(0), s.Up(4), s.Up(5), s.Up(10))
	fmt.Println(s.Down(3), s.Down(4), s.Down(8), s.Down(10))
	// Output:
	// 4 9
	// 4 4 9 +Inf
	// 0 4 4 9
}
