package sturm

import (
	"math/big"
	"slices"
	"testing"

	"github.com/mebcheck/mebcheck/verify/prover/internal/random"
	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// The polynomials are products of factors whose roots are known: the multiples of 1/2, and ±√2.
// So the quarters and those two show every pattern of signs, and the factors tell the signs there.
func TestSolutionsAgreeWithKnownRoots(t *testing.T) {
	const rootTwo = 100 // stands for √2 among the quarters
	whole := func(coefficients ...int64) (p Poly) {
		for _, c := range coefficients {
			p = append(p, big.NewInt(c))
		}
		return p
	}
	for seed := range random.Cases(1500) {
		s := random.New(seed)
		places := []int{rootTwo, -rootTwo}
		if seed%3 == 0 {
			places = nil
		}
		for q := -16; q <= 16; q++ {
			if seed%3 != 0 || q%4 == 0 {
				places = append(places, q)
			}
		}
		var conditions []Condition
		for range 1 + s.IntN(3) {
			lead := s.IntN(7) - 3
			c, halves, twos := Condition{whole(int64(lead), 0, int64(lead)), term.Signs(1 + s.IntN(6))}, []int{}, s.IntN(5)/2
			for range s.IntN(6) {
				halves = append(halves, s.IntN(13)-6)
				c.Poly = c.times(whole(int64(-halves[len(halves)-1]), 2))
			}
			for range twos {
				c.Poly = c.times(whole(-2, 0, 1))
			}
			c.Poly = c.primitive()
			conditions = append(conditions, c)
			places = slices.DeleteFunc(places, func(q int) bool {
				value, x, excess := float64(lead), float64(q)/4, float64(q*q-32)
				if q*q == rootTwo*rootTwo {
					x, excess = 1.414*float64(q/rootTwo), 0
				}
				for _, h := range halves {
					value *= 2*x - float64(h)
				}
				for range twos {
					value *= excess
				}
				return !c.Want.Has(term.SignOf(big.NewFloat(value).Sign()))
			})
		}
		solver := NewSolver(t.Context(), 1<<40)
		got := solver.Solutions(conditions, seed%3 == 0)
		// Between √2 and 3/2 lies no quarter, so a solution there is checked by itself.
		inGap := len(got) > 0 && !slices.ContainsFunc(got, func(p Point) bool {
			x, _ := p.Lo.Float64()
			return p.Of != nil || x*x <= 2 || x*x >= 2.25
		})
		if len(got) > 0 != (len(places) > 0) && !inGap {
			t.Fatalf("seed %d: %v has the solutions %v, and by its factors %v", seed, conditions, got, places)
		}
		if p := conditions[0].Poly; len(p) > 0 {
			root, rest := solver.Square(p)
			if !slices.EqualFunc(root.times(root).times(rest), p, func(a, b *big.Int) bool { return a.Cmp(b) == 0 }) {
				t.Fatalf("%v is not %v squared, times %v", p, root, rest)
			}
		}
	}
}
