package stats

import (
	"math"
	"math/big"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
)

const tolerance = 1e-10

var (
	sizes = []int{1, 2, 3, 10, 39, 41, 1000, 20000, 100_000, 10_000_000, 1_000_000_000}
	// Each confidence, with its complement.
	levels = [][2]float64{
		{1e-300, 1}, {1e-9, 1 - 1e-9}, {0.1, 0.9}, {0.5, 0.5}, {0.68, 0.32}, {0.95, 0.05}, {0.999, 1e-3},
		{0.999999, 1e-6}, {0.999999999, 1e-9}, {0.999999999999, 1e-12}, {0.9999999999999999, 1e-16},
	}
)

// binomialSums adds up the binomial weights, from k outward, and returns Pr(≤ k) and Pr(≥ k).
func binomialSums(k, n int, p float64) (atMost, atLeast float64) {
	if p >= 1 {
		return 0, 1
	}
	odds, below, above := p/(1-p), 0.0, 0.0
	for i, weight := k, 1.0; i < n && weight > 1e-20*above; i++ {
		weight *= float64(n-i) / float64(i+1) * odds
		above += weight
	}
	for i, weight := k, 1.0; i > 0 && weight > 1e-20*below; i-- {
		weight *= float64(i) / float64(n-i+1) / odds
		below += weight
	}
	total := below + 1 + above
	return (below + 1) / total, (above + 1) / total
}

func TestBinomialLimitsAgainstSums(t *testing.T) {
	for _, n := range sizes {
		for _, k := range []int{0, 1, 2, 7, n / 1000, n / 3, n / 2, n - 7, n - 1, n} {
			for _, level := range levels {
				tail := level[1] / 2
				if 0 < k && k <= n {
					p := BinomialLower(k, n, tail)
					_, less := binomialSums(k, n, p*(1-tolerance))
					_, more := binomialSums(k, n, p*(1+tolerance))
					if !(less < tail && tail < more) {
						t.Errorf("%d of %d: the lower limit %v has a tail from %v to %v, not %v", k, n, p, less, more, tail)
					}
				}
				if 0 <= k && k < n {
					p := BinomialUpper(k, n, tail)
					more, _ := binomialSums(k, n, p*(1-tolerance))
					less, _ := binomialSums(k, n, p*(1+tolerance))
					if !(less < tail && tail < more) {
						t.Errorf("%d of %d: the upper limit %v has a tail from %v to %v, not %v", k, n, p, less, more, tail)
					}
				}
			}
		}
	}
}

// studentIntegrals integrates the density of u = asinh(T/√ν), which is proportional to cosh(u)^−ν.
func studentIntegrals(freedom int, t float64) (inside, outside float64) {
	nu := float64(freedom)
	density := func(u float64) float64 { return math.Exp(-nu * math.Log1p(2*math.Pow(math.Sinh(u/2), 2))) }
	u, reach := math.Asinh(t/math.Sqrt(nu)), 40/nu+10/math.Sqrt(nu)
	inside, outside = quad.Fixed(density, 0, min(u, reach), 300, nil, 0), quad.Fixed(density, u, u+reach, 300, nil, 0)
	return inside / (inside + outside), outside / (inside + outside)
}

func near(got, want float64) bool { return math.Abs(got-want) <= tolerance*want }

func TestStudentAgainstQuadrature(t *testing.T) {
	for _, freedom := range sizes {
		for _, level := range levels {
			q := StudentQuantile(freedom, level[0])
			if inside, outside := studentIntegrals(freedom, q); !near(inside, level[0]) || !near(outside, level[1]) {
				t.Errorf("ν = %d, level %v: t = %v leaves %v inside and %v outside", freedom, level[0], q, inside, outside)
			}
		}
		for _, q := range []float64{0, 1e-8, 0.3, 0.999, 1, 1.001, 2, 6, 30, 1e6} {
			if _, want := studentIntegrals(freedom, q); !near(StudentTail(freedom, q), want) {
				t.Errorf("ν = %d: the tail of %v is %v, not %v", freedom, q, StudentTail(freedom, q), want)
			}
		}
	}
}

func TestHypergeometricAgainstFractions(t *testing.T) {
	choose := func(n, k int) *big.Int { return new(big.Int).Binomial(int64(n), int64(k)) }
	// Counted by the black balls, which are few.
	for _, c := range []struct{ k, white, black, drawn int }{
		{0, 1, 1, 0}, {3, 5, 5, 5}, {0, 20, 100, 90}, {744, 1000, 200, 900}, {999_999_900, 1_000_000_000, 100, 999_999_990},
		{9_999_950, 10_000_000, 200, 10_000_148},
	} {
		var atMost, atLeast, total big.Int
		for black := max(0, c.drawn-c.white); black <= min(c.black, c.drawn); black++ {
			ways := new(big.Int).Mul(choose(c.black, black), choose(c.white, c.drawn-black))
			total.Add(&total, ways)
			if c.drawn-black <= c.k {
				atMost.Add(&atMost, ways)
			}
			if c.drawn-black >= c.k {
				atLeast.Add(&atLeast, ways)
			}
		}
		wantMost, _ := new(big.Rat).SetFrac(&atMost, &total).Float64()
		wantLeast, _ := new(big.Rat).SetFrac(&atLeast, &total).Float64()
		if most, least := Hypergeometric(c.k, c.white, c.black, c.drawn); !near(most, wantMost) || !near(least, wantLeast) {
			t.Errorf("%+v: got %v and %v, want %v and %v", c, most, least, wantMost, wantLeast)
		}
	}
}

func TestComplement(t *testing.T) {
	for _, level := range levels {
		if got := Complement(level[0]); got != level[1] {
			t.Errorf("1 − %v is %v, not %v", level[0], got, level[1])
		}
	}
}
