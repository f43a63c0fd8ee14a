package assign

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/mebcheck/mebcheck/internal/cells"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// solveCell is cell-alg: one node of each non-empty cell gets the range l = 2√2·width.
// The paper lets any node be the pivot, and this takes the first.
func solveCell(ctx context.Context, net *network.Network, opts Options) (Assignment, error) {
	width := opts.Cell
	if width == nil {
		gap, err := widestGap(ctx, net, opts)
		if err != nil {
			return Assignment{}, err
		}
		width = defaultCellWidth(net, gap, opts)
	}
	layout, err := newCellLayout(net, width, opts.Border)
	if err != nil {
		return Assignment{}, err
	}
	return pivotRanges(net, layout.pivots(opts.Source, false), max(cells.Range2(layout.width), opts.MinRange2)), nil
}

func pivotRanges(net *network.Network, pivots []int32, range2 float64) Assignment {
	a := Assignment{Range2: make([]float64, net.Len())}
	for _, pivot := range pivots {
		a.Range2[pivot] = range2
	}
	return a
}

// widestGap is the longest hop that a broadcast on given coordinates cannot avoid. With cells that wide, the
// ends of every such hop lie in cells that touch. It is 0 for a cover, and for a model, whose nodes are spread evenly.
func widestGap(ctx context.Context, net *network.Network, opts Options) (float64, error) {
	if opts.Cover || net.Area() > 0 {
		return 0, nil
	}
	tree, err := solveMST(ctx, net, opts)
	if err != nil {
		return 0, err
	}
	return math.Sqrt(slices.Max(tree.Range2)), nil
}

// defaultCellWidth is a width at which cells are rarely empty, and at least the gap. Where ranges
// are restricted, it is the width that makes full use of the range they would get.
func defaultCellWidth(net *network.Network, gap float64, opts Options) *big.Rat {
	_, _, extent := squareOf(net)
	var width, least float64
	if grid := net.Grid(); grid != nil {
		pMin, _ := grid.Density().Bounds()
		width, least = float64(cells.DefaultWidth(grid.Side(), cmp.Or(pMin, float64(net.Len())/net.Area()))), 1
	} else {
		// Among random points, a unit square is empty with probability 1/e.
		side := math.Sqrt(float64(net.Len()))
		width = float64(cells.DefaultWidth(int(math.Ceil(side)), 1-1/math.E)) * (extent / side)
		width = max(width, min(gap, extent))
		least = extent / maxCellsPerSide * 2
	}
	range2 := max(8*width*width, opts.MinRange2)
	if len(opts.Ranges2) > 0 {
		allowed := slices.Sorted(slices.Values(opts.Ranges2))
		at, _ := slices.BinarySearch(allowed, range2)
		range2 = allowed[min(at, len(allowed)-1)]
	} else if range2 > opts.MinRange2 {
		return new(big.Rat).SetFloat64(width)
	}
	if width = math.Sqrt(range2 / 8); 8*width*width > range2 {
		width = math.Nextafter(width, 0)
	}
	width = max(least, min(extent, width))
	if opts.Border == Sliver {
		return new(big.Rat).SetFloat64(width)
	}
	// The even rule would widen the cells past the range, so narrow them until they divide the side.
	count := math.Ceil(extent / width * (1 - 0x1p-50))
	return new(big.Rat).Quo(new(big.Rat).SetFloat64(extent), new(big.Rat).SetFloat64(count))
}
