package assign

import (
	"cmp"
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
		cell  int64
		node  int32
		dist2 float64
	}
	var best []candidate
	// The place in best, plus 1. A grid's nodes come row by row, so one row of cells is enough.
	var ofColumn []int
	var ofCell map[int64]int
	if l.axis != nil {
		ofColumn = make([]int, l.count)
	} else {
		ofCell = map[int64]int{}
	}
	xs, ys := l.net.Coordinates()
	for i := range xs {
		column, x := l.locate(xs[i], l.left)
		row, y := l.locate(ys[i], l.bottom)
		c := candidate{cell: int64(row)*int64(l.count) + int64(column), node: int32(i)}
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
	slices.SortFunc(best, func(a, b candidate) int { return cmp.Compare(a.cell, b.cell) })
	pivots := make([]int32, len(best))
	for i, c := range best {
		pivots[i] = c.node
	}
	return pivots
}
