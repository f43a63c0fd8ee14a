package assign

import (
	"cmp"
	"context"
	"math"
	"math/big"

	"github.com/mebcheck/mebcheck/internal/cells"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// A Removal is a meaning for "useless, redundant ranges are removed", which is all that the
// paper says. None changes whether the pivots form a broadcast, and where they do not, all stay.
// In a cover, every rule but KeepAll is DropRedundant.
type Removal string

// The rules for removal.
const (
	// DropRedundant goes through the cells row by row, and drops each pivot whose loss keeps the broadcast feasible.
	DropRedundant Removal = "redundant"
	// DropLeaves is DropRedundant for the leaves of the pivots' breadth-first tree alone,
	// which a pivot can decide from its surroundings after one broadcast.
	DropLeaves Removal = "leaves"
	// DropIdle lets the pivots send in breadth-first order, and drops each that would inform nobody new.
	DropIdle Removal = "idle"
	// Shrink is DropIdle, and also cuts each range to the farthest node that it informs.
	Shrink Removal = "shrink"
	// KeepAll removes nothing.
	KeepAll Removal = "none"
)

// solveCellTuned is cell-alg as in the paper's section 4.1: cells of width log n,
// the range √2·log n on the node nearest each centre, and redundant ranges removed.
// That range is half of cell-alg's, so the result may be infeasible.
func solveCellTuned(ctx context.Context, net *network.Network, opts Options) (Assignment, error) {
	rule := cmp.Or(opts.Removal, DropRedundant)
	width := opts.Cell
	if width == nil {
		width = tunedWidth(net, cmp.Or(opts.LogBase, 2))
	}
	layout, err := newCellLayout(net, width, opts.Border)
	if err != nil {
		return Assignment{}, err
	}
	pivots := layout.pivots(opts.Source, true)
	// Removal must judge the range that the pivots will have in the end.
	range2 := max(cmp.Or(opts.CellRange2, cells.Range2(layout.width)/4), opts.MinRange2)
	a := pivotRanges(net, pivots, range2)
	switch r := newRemover(net, pivots, range2); {
	case rule == KeepAll:
	case rule == DropRedundant || rule == DropLeaves || opts.Cover:
		err = r.dropCovered(ctx, a.Range2, opts)
	default:
		err = r.dropIdle(ctx, a.Range2, opts.Source, rule == Shrink)
	}
	return a, err
}

// tunedWidth is log n. Given coordinates are scaled as if they were random points.
func tunedWidth(net *network.Network, base float64) *big.Rat {
	_, _, extent := squareOf(net)
	n := cmp.Or(net.Area(), float64(net.Len()))
	return new(big.Rat).SetFloat64(min(extent, cells.LogWidth(n, base)*(extent/math.Sqrt(n))))
}
