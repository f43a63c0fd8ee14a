package stats

import (
	"math"
	"math/big"
)

// A Sample summarises finite float64 values in bounded memory. The zero value
// is empty. A Sample must not be copied.
type Sample struct {
	count    int
	min, max float64

	// Σx = sum·2^scale and Σx² = squares·4^scale, exactly.
	sum, squares big.Int
	scale        int

	term, square big.Int // scratch
}

// Add includes x, which must be finite.
func (s *Sample) Add(x float64) {
	if s.count == 0 {
		s.min, s.max = x, x
	}
	s.count++
	s.min, s.max = min(s.min, x), max(s.max, x)

	const bits = 53
	fraction, exponent := math.Frexp(x)
	exponent -= bits
	if exponent < s.scale {
		shift := uint(s.scale - exponent)
		s.sum.Lsh(&s.sum, shift)
		s.squares.Lsh(&s.squares, 2*shift)
		s.scale = exponent
	}
	s.term.SetInt64(int64(fraction * (1 << bits)))
	s.term.Lsh(&s.term, uint(exponent-s.scale))
	s.sum.Add(&s.sum, &s.term)
	s.squares.Add(&s.squares, s.square.Mul(&s.term, &s.term))
}

// Count is the number of values.
func (s *Sample) Count() int { return s.count }

// Min is the least value, or 0 if there is none.
func (s *Sample) Min() float64 { return s.min }

// Max is the greatest value, or 0 if there is none.
func (s *Sample) Max() float64 { return s.max }

// Mean is the float64 nearest to the mean, or 0 if there is no value.
func (s *Sample) Mean() float64 {
	if s.count == 0 {
		return 0
	}
	return quotient(&s.sum, big.NewInt(int64(s.count)), s.scale)
}

// StdDev is the root of (nΣx² − (Σx)²)/(n(n−1)), or 0 if n < 2.
func (s *Sample) StdDev() float64 {
	if s.count < 2 {
		return 0
	}
	n := big.NewInt(int64(s.count))
	spread := new(big.Int).Mul(n, &s.squares)
	spread.Sub(spread, new(big.Int).Mul(&s.sum, &s.sum))
	// The variance itself may be beyond a float64, so take 4^half out of it.
	half := spread.BitLen() / 2
	scaled := quotient(spread, n.Mul(n, big.NewInt(int64(s.count-1))), -2*half)
	return math.Ldexp(math.Sqrt(scaled), half+s.scale)
}

// quotient rounds a·2^scale/b, for scale ≤ 0.
func quotient(a, b *big.Int, scale int) float64 {
	f, _ := new(big.Rat).SetFrac(a, new(big.Int).Lsh(b, uint(-scale))).Float64()
	return f
}
