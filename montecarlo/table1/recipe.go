package table1

import (
	"math"
	"math/big"

	"github.com/mebcheck/mebcheck/internal/cells"
	"github.com/mebcheck/mebcheck/montecarlo/assign"
)

// width is λ on a grid of the given side, before the border rule.
func (r Reading) width(side int) float64 {
	n := float64(side)
	if r.LogOf == "n" {
		n *= n
	}
	base := map[string]float64{"2": 2, "e": math.E, "10": 10}[r.Base]
	width := cells.LogWidth(n, base)
	switch r.Round {
	case "down":
		return math.Floor(width)
	case "nearest":
		return math.Round(width)
	case "up":
		return math.Ceil(width)
	}
	return width
}

// A recipe is a way to solve one network. Readings often share one.
type recipe struct {
	alg     assign.Algorithm
	source  string
	ties    assign.Ties
	width   float64
	range2  float64
	border  assign.Border
	removal assign.Removal
}

// recipes returns how the reading runs cell-alg and MST on a grid of the given side.
func (r Reading) recipes(side int) (cell, mst recipe, err error) {
	width := r.width(side)
	axis, err := cells.New(side, new(big.Rat).SetFloat64(width), r.Border == string(assign.Sliver))
	if err != nil {
		return recipe{}, recipe{}, err
	}
	cell = recipe{alg: assign.CellTuned, source: r.Source, width: width, range2: axis.Range2(), border: assign.Border(r.Border), removal: assign.Removal(r.Removal)}
	if r.Range == "sqrt2" {
		cell.range2 /= 4
	}
	if cell.border == assign.Even {
		// Every width that gives as many cells is one recipe.
		cell.width = math.Nextafter(float64(side)/float64(axis.Count()), 1)
	}
	return cell, recipe{alg: assign.MST, source: r.Source, ties: assign.Ties(r.Ties)}, nil
}
