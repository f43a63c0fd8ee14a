package discsum

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/mebcheck/mebcheck/bounds/interval"
)

const prec = 128

func point(x float64) interval.Interval {
	v, _ := interval.FromFloat64(x, x)
	return v
}

// latticePoints is N(k), column by column.
func latticePoints(k int) (count int) {
	for x := -int(math.Sqrt(float64(k))); x*x <= k; x++ {
		count += 2*int(math.Sqrt(float64(k-x*x))) + 1
	}
	return count
}

func TestTableAgainstCounting(t *testing.T) {
	long := longTable()
	for k := 0; k < Listed; k += 1 + k/100 {
		if got := long.classes[long.classOf(k)].points; int(got) != latticePoints(k) {
			t.Fatalf("N(%d) = %d, want %d", k, got, latticePoints(k))
		}
	}
	if len(long.classes) >= 1<<20 {
		t.Errorf("%d classes are more than Head's error bound allows", len(long.classes))
	}
	for _, c := range long.classes {
		if radius := math.Sqrt(float64(c.k)) + 1/math.Sqrt2; float64(c.points) > math.Pi*radius*radius {
			t.Fatalf("N(%d) = %d is above the tail's bound", c.k, c.points)
		}
	}
}

func TestDecayAboveAgainstIntervals(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 3000 {
		y := math.Ldexp(70*random.Float64(), -(i%3)*(i%20))
		_, want := point(-y).Exp(prec).Float64s()
		if got := decayAbove(y); got < want || y < 64 && got > want*(1+1e-10) {
			t.Fatalf("e^-%v: got %v, want just above %v", y, got, want)
		}
	}
}

func TestHeadAgainstIntervals(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for i := range 60 {
		l2 := math.Exp(random.Float64()*16 - 1)
		s := Sum{Beta: math.Exp(-8 * random.Float64()), L2: l2, First: int(l2), Last: int(l2) + random.IntN(300)}
		eta := math.Exp(-9 * random.Float64())
		if i%4 == 0 {
			eta = -eta / (1 + l2/100)
		}
		theta := interval.Pi(prec).Mul(point(1).Add(point(eta), prec), prec)
		var want interval.Interval
		for k := s.First; k <= s.Last; k++ {
			if points := latticePoints(k); k == s.First || points > latticePoints(k-1) {
				x := point(float64(points)).Sub(theta.Mul(point(max(float64(k), l2)), prec), prec)
				want = want.Add(x.Mul(point(s.Beta), prec).Exp(prec), prec)
			}
		}
		factor, shift := s.Head(eta, NoTail)
		got := point(shift).Exp(prec).Mul(point(factor), prec)
		if got.Lo().Cmp(want.Hi()) < 0 || got.Hi().Cmp(new(big.Float).Mul(want.Hi(), big.NewFloat(1+1e-6))) > 0 {
			t.Errorf("%+v at η = %v: got %v, want just above %v", s, eta, got, want)
		}
		if guess, _ := s.Estimate(eta); math.Abs(guess-shift-math.Log(factor)) > 0.02 {
			t.Errorf("%+v at η = %v: the estimate is %v, want %v", s, eta, guess, shift+math.Log(factor))
		}
	}
}

func ExampleSum_Head() {
	// Discs of squared radius 1 and 2 hold 5 and 9 points, so at θ = 0 the sum is 2^5 + 2^9.
	factor, shift := Sum{Beta: math.Ln2, L2: 1, First: 1, Last: 3}.Head(-1, NoTail)
	fmt.Printf("%.3f\n", factor*math.Exp(shift))
	// Output: 544.000
}
