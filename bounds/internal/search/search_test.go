package search

import (
	"fmt"
	"math"
	"testing"
)

func TestFirstNearFromEveryGuess(t *testing.T) {
	const size = 40
	for want := range int64(size + 1) {
		for guess := range int64(size) {
			if got, _ := FirstNear(0, guess, size, func(i int64) (bool, error) { return i >= want, nil }); got != want {
				t.Fatalf("from %d: got %d, want %d", guess, got, want)
			}
		}
	}
}

func ExampleMinimize() {
	x, _ := Minimize(math.Cos, 0, 5)
	fmt.Printf("%.6f\n", x)
	// Output: 3.141593
}
