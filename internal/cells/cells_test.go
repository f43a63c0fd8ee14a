package cells

import (
	"math"
	"math/big"
	"testing"
)

func TestPartitionFollowsItsDefinition(t *testing.T) {
	for side := 1; side <= 40; side++ {
		for tenths := 10; tenths <= 450; tenths += 7 {
			for _, sliver := range []bool{false, true} {
				p, err := New(side, big.NewRat(int64(tenths), 10), sliver)
				if err != nil {
					t.Fatal(err)
				}
				cellOf := func(x int) int { return x * max(1, side*10/tenths) / side }
				if sliver {
					cellOf = func(x int) int { return x * 10 / tenths }
				}
				if p.Count() != cellOf(side-1)+1 {
					t.Fatalf("side %d, width %d/10, sliver %v: %d cells", side, tenths, sliver, p.Count())
				}
				for x := range side {
					c := cellOf(x)
					first, last := x == 0 || cellOf(x-1) != c, x == side-1 || cellOf(x+1) != c
					if p.Of(x) != c || (p.First(c) == x) != first || (p.Last(c) == x) != last {
						t.Fatalf("side %d, width %d/10, sliver %v: wrong at %d", side, tenths, sliver, x)
					}
				}
			}
		}
	}
}

func TestEvenRuleSetsTheRangeAnew(t *testing.T) {
	for sliver, want := range map[bool]float64{true: 8 * 500 * 500, false: 2 * 1001 * 1001} {
		p, err := New(1001, big.NewRat(500, 1), sliver)
		if err != nil || p.Range2() != want {
			t.Errorf("sliver %v: l² = %v, %v; want %v", sliver, p.Range2(), err, want)
		}
	}
}

func TestBadWidthsAreRefused(t *testing.T) {
	for _, width := range []*big.Rat{nil, big.NewRat(0, 1), big.NewRat(-3, 1), big.NewRat(9, 10), big.NewRat(1e12, 1)} {
		if _, err := New(10, width, true); err == nil {
			t.Errorf("width %v was accepted", width)
		}
	}
}

func TestDefaultWidthIsTheLeastSafeOne(t *testing.T) {
	for _, side := range []int{13, 100, 10000} {
		for _, p := range []float64{0.1, 0.5, 1} {
			empty := func(w int) float64 {
				return math.Pow(math.Ceil(float64(side)/float64(w)), 2) * math.Pow(1-p, float64(w*w))
			}
			if w := DefaultWidth(side, p); empty(w) >= 0.01 || w > 1 && empty(w-1) < 0.01 {
				t.Errorf("side %d, p = %v: width %d", side, p, w)
			}
		}
	}
}
