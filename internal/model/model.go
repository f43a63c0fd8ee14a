// Package model states a simulated density as an exact grid, so that the
// formulas and the experiments can be asked the same question.
package model

import (
	"math"
	"math/big"
	"strconv"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// Grid returns the grid of a density. Its probabilities are read by [Fraction], but a gradient is
// interpolated exactly between its ends.
func Grid(side int, density network.Density) (bounds.Grid, error) {
	grid, err := network.NewGrid(side, density, 0)
	if err != nil {
		return bounds.Grid{}, err
	}
	pMin, pMax := density.Bounds()
	switch {
	case pMin == pMax:
		return bounds.Grid{Side: int64(side), P: expr.Rat(Fraction(pMin))}, nil
	case density.Profile == network.Gradient && side > 1:
		return gradient(side, Fraction(pMin), Fraction(pMax)), nil
	}
	// Most densities have few values.
	known := map[float64]*big.Rat{}
	for _, y := range []int{0, side - 1} {
		for x := range min(side, bounds.MaxVaryingSide) {
			known[grid.Probability(x, y)] = Fraction(grid.Probability(x, y))
		}
	}
	return bounds.Grid{Side: int64(side), At: func(x, y int) *big.Rat {
		p := grid.Probability(x, y)
		if r, ok := known[p]; ok {
			return r
		}
		return Fraction(p)
	}}, nil
}

func gradient(side int, left, right *big.Rat) bounds.Grid {
	rise := new(big.Rat).Sub(right, left)
	// Package bounds refuses a wider grid before it asks for a point.
	columns := make([]*big.Rat, min(side, bounds.MaxVaryingSide))
	for x := range columns {
		p := big.NewRat(int64(x), int64(side-1))
		columns[x] = p.Add(left, p.Mul(p, rise))
	}
	return bounds.Grid{Side: int64(side), At: func(x, _ int) *big.Rat { return columns[x] }}
}

// Fraction returns the number that a finite float64 most likely stands for: a decimal of up
// to 15 digits, or else a fraction with a denominator up to 10,000 that is within a few
// roundings of it, or else its shortest decimal. So 0.1 is 1/10, and 1.0/3 is 1/3.
func Fraction(x float64) *big.Rat {
	short := strconv.FormatFloat(x, 'e', 14, 64)
	if back, _ := strconv.ParseFloat(short, 64); back != x {
		// The convergents h/k of the continued fraction of x.
		h0, k0, h, k := 0.0, 1.0, 1.0, 0.0
		for rest := x; ; rest = 1 / (rest - math.Floor(rest)) {
			h0, k0, h, k = h, k, math.Floor(rest)*h+h0, math.Floor(rest)*k+k0
			if !(k <= 10_000 && math.Abs(h) < 1e15) {
				break
			}
			if math.Abs(h/k-x) <= 0x1p-50*math.Abs(x) {
				return big.NewRat(int64(h), int64(k))
			}
		}
		short = strconv.FormatFloat(x, 'e', -1, 64)
	}
	r, _ := new(big.Rat).SetString(short)
	return r
}
