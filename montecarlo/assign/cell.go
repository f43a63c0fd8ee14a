package assign

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/mebcheck/mebcheck/internal/cells"
	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// maxCellsPerSide limits the cells of a network that is not a grid.
const maxCellsPerSide = 1 << 30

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

// A cellLayout puts the nodes of a network into cells.
type cellLayout struct {
	net   *network.Network
	width *big.Rat // after the border rule
	count int      // along a side

	axis *cells.Partition // only for a grid

	left, bottom, extent, step float64 // for other networks
}

func newCellLayout(net *network.Network, width *big.Rat, border Border) (*cellLayout, error) {
	if grid := net.Grid(); grid != nil {
		axis, err := cells.New(grid.Side(), width, border == Sliver)
		if err != nil {
			return nil, err
		}
		return &cellLayout{net: net, width: axis.Width(), count: axis.Count(), axis: axis}, nil
	}
	l := &cellLayout{net: net}
	l.left, l.bottom, l.extent = squareOf(net)
	l.step, _ = width.Float64()
	ratio := l.extent / l.step
	switch {
	case !(ratio <= maxCellsPerSide):
		return nil, fmt.Errorf("cells of width %g pass the limit of %d along a side of %g", l.step, maxCellsPerSide, l.extent)
	case 8*l.step*l.step > maxRange2:
		return nil, fmt.Errorf("cells of width %g need a squared range above the limit of %g", l.step, maxRange2)
	case border == Sliver:
		l.count = max(1, int(math.Ceil(ratio)))
	default:
		// A width that divides the side must not lose a cell to rounding.
		l.count = max(1, int(ratio*(1+0x1p-50)))
		l.step = l.extent / float64(l.count)
	}
	l.width = new(big.Rat).SetFloat64(l.step)
	return l, nil
}

// locate returns the cell of a coordinate along one axis, and the middle of that
// cell: on a grid, the middle of its points.
func (l *cellLayout) locate(v, origin float64) (cell int, middle float64) {
	if l.axis != nil {
		cell = l.axis.Of(int(v))
		return cell, float64(l.axis.First(cell)+l.axis.Last(cell)) / 2
	}
	cell = min(l.count-1, int((v-origin)/l.step))
	from := float64(float64(cell) * l.step)
	return cell, origin + float64((from+min(from+l.step, l.extent))/2)
}

// pivots returns a node of each non-empty cell, row by row of cells: the source in
// its own, and elsewhere the first, or with central the first of those nearest the centre.
func (l *cellLayout) pivots(source int, central bool) []int32 {
	type candidate struct {
		cell  int
		node  int32
		dist2 float64
	}
	var best []candidate
	// The place in best, plus 1. A grid's nodes come row by row, so one row of cells is enough.
	var ofColumn []int
	var ofCell map[int]int
	if l.axis != nil {
		ofColumn = make([]int, l.count)
	} else {
		ofCell = map[int]int{}
	}
	xs, ys := l.net.Coordinates()
	for i := range xs {
		column, x := l.locate(xs[i], l.left)
		row, y := l.locate(ys[i], l.bottom)
		c := candidate{cell: row*l.count + column, node: int32(i)}
		if i == source {
			c.dist2 = -1
		} else if central {
			c.dist2 = kdtree.Norm2(xs[i]-x, ys[i]-y)
		}
		var place int
		if l.axis != nil {
			place = ofColumn[column]
		} else {
			place = ofCell[c.cell]
		}
		switch {
		case place > 0 && best[place-1].cell == c.cell:
			if c.dist2 < best[place-1].dist2 {
				best[place-1] = c
			}
		case l.axis != nil:
			best = append(best, c)
			ofColumn[column] = len(best)
		default:
			best = append(best, c)
			ofCell[c.cell] = len(best)
		}
	}
	slices.SortFunc(best, func(a, b candidate) int { return a.cell - b.cell })
	pivots := make([]int32, len(best))
	for i, c := range best {
		pivots[i] = c.node
	}
	return pivots
}
