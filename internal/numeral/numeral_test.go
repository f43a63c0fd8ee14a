package numeral

import (
	"fmt"
	"math/big"
	"testing"
)

func TestFraction(t *testing.T) {
	for x, want := range map[float64]string{
		0: "0", 1: "1", 0.1: "1/10", 1.0 / 3: "1/3", 0.30000000000000004: "3/10", 5.0 / 7: "5/7",
		0.123456789012: "30864197253/250000000000", 0.7071067811865476: "1767766952966369/2500000000000000",
	} {
		if got := Fraction(x).RatString(); got != want {
			t.Errorf("%v: got %s, want %s", x, got, want)
		}
	}
}

func Example() {
	fmt.Println(Shortest(1e6), Shortest(2.5e-7), Exact(big.NewRat(1, 8)), Exact(big.NewRat(1, 3)), Short(1234567.8), Percent(0.95))
	fmt.Println(Scientific(0.025, -1))
	// Output:
	// 1000000 2.5e-07 0.125 1/3 1234568 95%
	// 2.5 -2
}
