package bounds

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/bounds/interval"
)

// hasCover tries every disc for the first node that is left, in float64.
func hasCover(side int, nodes, left uint, l2, budget float64) bool {
	if left == 0 {
		return true
	}
	dist2 := func(i, j int) float64 {
		return float64((i%side-j%side)*(i%side-j%side) + (i/side-j/side)*(i/side-j/side))
	}
	for centre := range side * side {
		for _, range2 := range []float64{l2, 1, 2, 4, 5, 8} {
			if nodes>>centre&1 == 0 || range2 < l2 || range2 > budget {
				continue
			}
			rest := left
			for i := range side * side {
				if dist2(centre, i) <= range2 {
					rest &^= 1 << i
				}
			}
			if rest&(left&-left) == 0 && hasCover(side, nodes, rest, l2, budget-range2) {
				return true
			}
		}
	}
	return false
}

// randomGrid has probabilities in tenths, from lo to hi.
func randomGrid(random *rand.Rand, side, lo, hi int) Grid {
	p := make([]*big.Rat, side*side)
	for i := range p {
		p[i] = big.NewRat(int64(lo+random.IntN(hi-lo+1)), 10)
	}
	return Grid{Side: int64(side), At: func(x, y int) *big.Rat { return p[y*side+x] }}
}

// chance is the probability that the nodes are exactly the given set.
func chance(g Grid, nodes uint) *big.Rat {
	product := big.NewRat(1, 1)
	for i := range int(g.Side * g.Side) {
		p := g.At(i%int(g.Side), i/int(g.Side))
		if nodes>>i&1 == 0 {
			p = new(big.Rat).Sub(big.NewRat(1, 1), p)
		}
		product.Mul(product, p)
	}
	return product
}

func TestExactAgainstEverySet(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	check := func(side int, eps, l string) {
		g := randomGrid(random, side, 0, 10)
		budget, l2 := (1-Value(eps).Float64())*float64(side*side)/math.Pi, must(expr.Eval(t.Context(), num(l+"^2"), 20)).Float64()
		want, sets := new(big.Rat), int64(0)
		for nodes := range uint(1) << (side * side) {
			if hasCover(side, nodes, nodes, l2, budget) {
				want.Add(want, chance(g, nodes))
				sets++
			}
		}
		if got := must(ExactProbability(t.Context(), g, num(eps), num(l), 20)); got.Sets != sets || got.Fraction.Cmp(want) != 0 {
			t.Errorf("side %d, ε = %s, l = %s: %d sets with %v, want %d with %v", side, eps, l, got.Sets, got.Fraction, sets, want)
		}
	}
	for side := 1; side <= 3; side++ {
		for _, eps := range []string{"0.01", "0.25", "0.5", "0.9"} {
			for _, l := range []string{"0.2", "0.5", "0.8", "1", "1.2", "sqrt(2)", "(pi/2)", "7"} {
				check(side, eps, l)
			}
		}
	}
	check(4, "0.55", "0.9")
}

func TestExactAtABudgetThatIsMetExactly(t *testing.T) {
	// The budget is 4, which pays for one disc of radius 2 or four of radius 1.
	got, err := ExactProbability(t.Context(), Grid{Side: 4, P: num("1/2")}, num("1 - pi/4"), num("2"), 20)
	if err == nil && got.Sets != 4276 {
		t.Errorf("got %d sets, want 4276 or no answer", got.Sets)
	}
}

func TestExactLiesBetweenTheBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	said := 0
	for range 150 {
		side, lo := 2+random.IntN(3), 1+random.IntN(9)
		hi := min(10, lo+random.IntN(3))
		g := randomGrid(random, side, lo, hi)
		text := fmt.Sprintf("%d %d/100 %d/10 %d/10 %d/10", side*side, 1+random.IntN(99), 3+random.IntN(20), lo, hi)
		q := question(text)
		exact := expr.Rat(must(ExactProbability(t.Context(), g, q.Eps, q.L, 20)).Fraction)
		empty, _ := must(EmptyProbability(t.Context(), g, 20)).Exact()
		b := must(Bound(t.Context(), q, 20))
		if b.Direct.Says() {
			said++
		}
		// Where only the empty set has a cover, the bound may be exact.
		value, above := must(expr.Eval(t.Context(), exact, 40)).Interval(), must(twoTo(*b.Direct.Log2Probability))
		if value.Lo().Cmp(above) > 0 || exact.Number().Cmp(empty) < 0 {
			t.Errorf("%s: %v is not between %v and %v", text, value, empty, above)
		}
	}
	if said < 75 {
		t.Errorf("the bound was below 1 only %d times", said)
	}
}

func twoTo(log2 expr.Enclosure) (*big.Float, error) {
	power, err := interval.FromInt64(2).Pow(log2.Interval(), 200)
	return power.Hi(), err
}

func BenchmarkExactSide5(b *testing.B) {
	for _, l := range []string{"0.6", "1", "1.5"} {
		b.Run("l="+l, func(b *testing.B) {
			for b.Loop() {
				must(ExactProbability(b.Context(), Grid{Side: 5, P: num("1/2")}, num("0.01"), num(l), 20))
			}
		})
	}
}
