package feasible

import (
	"cmp"
	"context"
	"fmt"
	"math/bits"
	"slices"

	"github.com/mebcheck/mebcheck/internal/wording"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// The limits of a check on a grid that is not stored.
const (
	// MaxListed is the number of unreached nodes after which the search for more stops.
	MaxListed = 1000
	// maxBareTiles limits the squares of 64 × 64 points that no disc touches, and that are searched for a node.
	maxBareTiles = 1 << 24
)

// A LazyResult is the outcome of a check on a grid that is not stored.
type LazyResult struct {
	Summary
	Unreached  []network.Point // nodes that are not reached, or not covered: all of them, or MaxListed
	Disallowed []network.Point // centres that are not nodes, or whose range the problem does not allow
}

// CheckLazy decides whether discs solve a problem on a grid, without storing the grid.
// It ignores p.Source. Every point is accounted for: it lies in a disc, or the
// grid is asked whether it is a node.
func CheckLazy(ctx context.Context, grid *network.Grid, source network.Point, discs []network.Disc, p Problem) (LazyResult, error) {
	if grid == nil {
		return LazyResult{}, wording.ErrNoGrid
	}
	if !p.Cover && !grid.Has(source.X, source.Y) {
		return LazyResult{}, fmt.Errorf("the source (%d, %d) is not a node", source.X, source.Y)
	}
	range2 := make([]float64, len(discs))
	for i, d := range discs {
		range2[i] = d.Range2
	}
	summary, err := total(range2)
	if err != nil {
		return LazyResult{}, err
	}
	result := LazyResult{Summary: summary}
	forbidden := p.disallowed(range2)
	circles := make([]circle, 0, len(discs)+1)
	if !p.Cover {
		circles = append(circles, circle{int32(source.X), int32(source.Y), 0})
	}
	for i, d := range discs {
		onNode := grid.Has(int(d.X), int(d.Y))
		if _, found := slices.BinarySearch(forbidden, i); found || !onNode {
			result.Disallowed = append(result.Disallowed, network.Point{X: int(d.X), Y: int(d.Y)})
		}
		if onNode && d.Range2 > 0 {
			circles = append(circles, circle{d.X, d.Y, wholeRange2(d.Range2)})
		}
	}
	if !p.Cover {
		if circles, err = reachedCircles(ctx, circles); err != nil {
			return LazyResult{}, err
		}
	}
	if result.Unreached, err = uncovered(ctx, grid, circles); err != nil {
		return LazyResult{}, err
	}
	result.Feasible = len(result.Unreached)+len(result.Disallowed) == 0
	return result, nil
}

// A circle is a disc in whole numbers.
type circle struct {
	x, y int32
	r2   int64
}

// reachedCircles keeps the circles whose centres the first one reaches, over any number of hops.
// The float64 values are whole numbers of at most 53 bits, so nothing is rounded.
func reachedCircles(ctx context.Context, circles []circle) ([]circle, error) {
	x, y, range2 := make([]float64, len(circles)), make([]float64, len(circles)), make([]float64, len(circles))
	for i, c := range circles {
		x[i], y[i], range2[i] = float64(c.x), float64(c.y), float64(c.r2)
	}
	unreached, err := unreachedInTree(ctx, x, y, range2, Problem{}, nil)
	for _, i := range unreached {
		circles[i].r2 = -1
	}
	return slices.DeleteFunc(circles, func(c circle) bool { return c.r2 < 0 }), err
}

// tile is the side of the smallest squares of the quadtree: one word of the grid is a row of a tile.
const tile = 64

// A sweep is a descent of a quadtree, which ends wherever one circle holds a whole square.
type sweep struct {
	grid       *network.Grid
	found      []network.Point
	visits     int
	bareTiles  int
	stoppedFor error
}

func uncovered(ctx context.Context, grid *network.Grid, circles []circle) ([]network.Point, error) {
	if _, pMax := grid.Density().Bounds(); pMax == 0 {
		return nil, nil
	}
	s := sweep{grid: grid}
	s.visit(ctx, 0, 0, max(tile, 1<<bits.Len(uint(grid.Side()-1))), circles)
	slices.SortFunc(s.found, func(a, b network.Point) int { return cmp.Or(a.Y-b.Y, a.X-b.X) })
	return s.found, s.stoppedFor
}

// visit searches a square. The circles, which it reorders, include all that meet the square.
func (s *sweep) visit(ctx context.Context, x0, y0, size int, circles []circle) {
	side := s.grid.Side()
	if s.visits++; s.visits%pollEvery == 1 && s.stoppedFor == nil {
		s.stoppedFor = ctx.Err()
	}
	if x0 >= side || y0 >= side || s.stoppedFor != nil || len(s.found) == MaxListed {
		return
	}
	x1, y1 := min(x0+size, side)-1, min(y0+size, side)-1
	meeting := 0
	for i, c := range circles {
		left, right, down, up := int(c.x)-x0, x1-int(c.x), int(c.y)-y0, y1-int(c.y)
		if dx, dy := min(left, right, 0), min(down, up, 0); square(dx)+square(dy) > c.r2 {
			continue
		}
		if dx, dy := max(left, right), max(down, up); square(dx)+square(dy) <= c.r2 {
			return // A disc is convex, and holds the farthest corner.
		}
		circles[i], circles[meeting] = circles[meeting], c
		meeting++
	}
	if circles = circles[:meeting]; size == tile {
		s.scan(x0, y0, x1, y1, circles)
		return
	}
	half := size / 2
	for quarter := range 4 {
		s.visit(ctx, x0+quarter%2*half, y0+quarter/2*half, half, circles)
	}
}

// scan searches a tile row by row, and asks the grid about the points that no circle holds.
func (s *sweep) scan(x0, y0, x1, y1 int, circles []circle) {
	if len(circles) == 0 {
		if s.bareTiles++; s.bareTiles > maxBareTiles {
			s.stoppedFor = fmt.Errorf("the area outside the discs is above the limit of %d points that are searched for a node", int64(maxBareTiles*tile*tile))
		}
	}
	for y := y0; y <= y1; y++ {
		open := span(0, x1-x0)
		for i := 0; i < len(circles) && open != 0; i++ {
			c := circles[i]
			if rest := c.r2 - square(y-int(c.y)); rest >= 0 {
				half := isqrt(rest)
				open &^= span(int(c.x)-half-x0, int(c.x)+half-x0)
			}
		}
		if open == 0 {
			continue
		}
		for open &= s.grid.Word(x0/tile, y); open != 0 && len(s.found) < MaxListed; open &= open - 1 {
			s.found = append(s.found, network.Point{X: x0 + bits.TrailingZeros64(open), Y: y})
		}
	}
}

// span has those of the bits first to last that a word has.
func span(first, last int) uint64 {
	return ^uint64(0) << uint(max(first, 0)) & (^uint64(0) >> uint(max(63-last, 0)))
}
