package paper

import (
	"math/big"
	"testing"
)

// The counts are those of a search that starts from the sets, and not from the discs.
func TestCoverableSetsOfSide4(t *testing.T) {
	for _, c := range []struct {
		eps, l *big.Rat
		want   int
	}{
		{big.NewRat(1, 10), big.NewRat(1, 1), 60717}, {big.NewRat(1, 10), big.NewRat(3, 2), 21947}, {big.NewRat(1, 10), big.NewRat(2, 1), 4276},
		{big.NewRat(1, 2), big.NewRat(1, 1), 3526}, {big.NewRat(1, 2), big.NewRat(3, 2), 1064}, {big.NewRat(1, 2), big.NewRat(2, 1), 1},
	} {
		got := 0
		if err := (tinyGrid{4, c.eps, c.l}).coverable(t.Context(), func(pointSet) { got++ }); err != nil || got != c.want {
			t.Errorf("ε = %s, l = %s: %d sets (%v), want %d", c.eps, c.l, got, err, c.want)
		}
	}
}

func TestCodesOfCoveredPoints(t *testing.T) {
	y := tally{}
	y.addCodes(counts{1, 0}, counts{5, 2}, 2, 3)
	for k, length := range y {
		want := 3 + binomial(5, k[0]).BitLen() + binomial(2, k[1]).BitLen()
		if length != 1<<want {
			t.Errorf("k = %v: 2^length = %d, want 2^%d", k, length, want)
		}
	}
	if len(y) != 5*3 {
		t.Errorf("%d tuples, want 15", len(y))
	}
}
