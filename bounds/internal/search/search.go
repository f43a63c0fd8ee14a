// Package search looks for good parameters in float64. What it finds decides
// nothing: the caller certifies the bound at the chosen point.
package search

import "math"

// Golden returns the minimum of a unimodal function on [lo, hi]. Each step
// shrinks the interval by the golden ratio. Of equal values it prefers the right one.
func Golden(f func(float64) float64, lo, hi float64, steps int) (x, fx float64) {
	const cut = 2 - math.Phi
	a, b := lo+cut*(hi-lo), hi-cut*(hi-lo)
	fa, fb := f(a), f(b)
	for range steps {
		if fa < fb {
			hi, b, fb = b, a, fa
			a = lo + cut*(hi-lo)
			fa = f(a)
		} else {
			lo, a, fa = a, b, fb
			b = hi - cut*(hi-lo)
			fb = f(b)
		}
	}
	if fa < fb {
		return a, fa
	}
	return b, fb
}

// Minimize scans [lo, hi], ends included, and refines the best point by Golden.
func Minimize(f func(float64) float64, lo, hi float64) (x, fx float64) {
	const parts, steps = 16, 45
	x, fx = lo, f(lo)
	step := (hi - lo) / parts
	for i := 1.0; i <= parts; i++ {
		at := min(hi, lo+i*step)
		if value := f(at); value < fx {
			x, fx = at, value
		}
	}
	if at, value := Golden(f, max(lo, x-step), min(hi, x+step), steps); value < fx {
		return at, value
	}
	return x, fx
}

// First returns the least i in [lo, hi) at which a monotone predicate holds, or hi.
func First(lo, hi int64, holds func(int64) (bool, error)) (int64, error) {
	for lo < hi {
		mid := lo + (hi-lo)/2
		ok, err := holds(mid)
		switch {
		case err != nil:
			return 0, err
		case ok:
			hi = mid
		default:
			lo = mid + 1
		}
	}
	return lo, nil
}

// FirstNear is First for an answer that is expected near a guess in [lo, hi).
func FirstNear(lo, guess, hi int64, holds func(int64) (bool, error)) (int64, error) {
	for probe, step := guess, int64(1); lo <= probe && probe < hi; step *= 2 {
		ok, err := holds(probe)
		switch {
		case err != nil:
			return 0, err
		case ok:
			hi, probe = probe, probe-step
		default:
			lo, probe = probe+1, probe+step
		}
	}
	return First(lo, hi, holds)
}

// LogSum is ln(e^a + e^b).
func LogSum(a, b float64) float64 {
	if math.IsInf(max(a, b), 0) {
		return max(a, b)
	}
	return max(a, b) + math.Log1p(math.Exp(-math.Abs(a-b)))
}
