package discsum

import "math"

// Head bounds the terms with k < end, or all of them if end is NoTail: their sum
// is at most factor·e^shift. It holds for every true η, β and l² within 2^-52 of the
// size of the float64 that stands for it. s.First is below Listed.
func (s Sum) Head(eta float64, end int) (factor, shift float64) {
	last := s.Last
	if end != NoTail {
		last = min(last, end-1)
	}
	last = min(max(last, s.First), Listed-1)
	t, _ := tableFor(last)
	classes := t.classes[t.classOf(s.First) : t.classOf(last)+1]
	above := func(i int) float64 {
		if i == 0 {
			return s.exponentAbove(eta, classes[0].points, s.L2)
		}
		return s.exponentAbove(eta, classes[i].points, float64(classes[i].k))
	}
	shift = math.Inf(-1)
	for i := range classes {
		shift = max(shift, above(i))
	}
	for i := range classes {
		factor += decayAbove(shift - above(i))
	}
	// Fewer than 2^20 additions of positive numbers lose less than 2^-33 of their sum.
	return factor * (1 + 0x1p-32), shift
}

// exponentAbove is at least the true exponent of a term. Three inputs are off by 2u,
// with u = 2^-53. π, the five operations of the exponent and the last addition add u
// each. So the error is below 14u·size, and 32u·size is added.
func (s Sum) exponentAbove(eta float64, points int32, cost float64) float64 {
	size := s.Beta * (float64(points) + float64(math.Pi*(1+math.Abs(eta))*cost))
	return float64(s.exponent(eta, points, cost)) + float64(0x1p-48*size)
}

// decayAbove is at least e^-y for a y ≥ 0 that is known to within one rounding.
// It uses only + × ÷, whose rounding is the same on every processor.
//
// With z = y/256, a partial sum of the series of e^z is below e^z, and so is its
// 256th power below e^y. All terms are positive, so the partial sum is computed
// to within 30u, and the power to within 256·31u < 2^-40, with u = 2^-53. The
// rounding of y adds 64u.
func decayAbove(y float64) float64 {
	if y >= 64 {
		return 0x1p-92 // e^-64 is 2^-92.3
	}
	z, grown := y/256, 1.0
	for k := 10.0; k > 0; k-- {
		grown = 1 + float64(z/k*grown)
	}
	for range 8 {
		grown *= grown
	}
	return (1 + 0x1p-39) / grown
}
