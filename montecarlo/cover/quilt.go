package cover

import (
	"context"
	"iter"
	"math"
	"slices"

	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// The effort of a quilt.
const (
	windowNodes    = 70 // the nodes that a window is meant to hold
	windowBranches = 30
	quiltPasses    = 4
	hopeless       = 1.1 // a cost above this many budgets is not worked on
)

// A quilt is a cover of a large grid that is improved a window at
// a time: the discs inside are taken out, and the search looks for cheaper ones.
type quilt struct {
	net       *network.Network
	side      int
	minRange2 float64
	width     int // of a window
	discs     Cover
	covering  []int32 // how many discs hold each node
}

// newQuilt starts from a cover of a grid that has a node.
func newQuilt(net *network.Network, discs Cover, minRange2 float64) *quilt {
	side := net.Grid().Side()
	width := int(math.Sqrt(windowNodes * net.Area() / float64(net.Len())))
	q := &quilt{net, side, minRange2, min(width, side), make(Cover, net.Len()), make([]int32, net.Len())}
	for centre, range2 := range discs {
		q.set(centre, range2)
	}
	return q
}

// inBox yields the nodes with x0 ≤ x < x1 and y0 ≤ y < y1.
func (q *quilt) inBox(x0, x1, y0, y1 int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for y := max(y0, 0); y < min(y1, q.side); y++ {
			for x := max(x0, 0); x < min(x1, q.side); x++ {
				if v := q.net.Index(x, y); v >= 0 && !yield(v) {
					return
				}
			}
		}
	}
}

// inDisc yields the nodes within a positive squared radius of a centre.
func (q *quilt) inDisc(centre int, range2 float64) iter.Seq[int] {
	return func(yield func(int) bool) {
		x, y := q.net.At(centre)
		r := int(math.Sqrt(range2))
		for v := range q.inBox(int(x)-r, int(x)+r+1, int(y)-r, int(y)+r+1) {
			if range2 > 0 && q.net.Dist2(centre, v) <= range2 && !yield(v) {
				return
			}
		}
	}
}

// set replaces the disc of a centre.
func (q *quilt) set(centre int, range2 float64) {
	for v := range q.inDisc(centre, q.discs[centre]) {
		q.covering[v]--
	}
	q.discs[centre] = range2
	for v := range q.inDisc(centre, range2) {
		q.covering[v]++
	}
}

// improve goes over the grid several times, with the windows shifted each time. It stops
// when the cost is within the budget, or falls too slowly to get there.
func (q *quilt) improve(ctx context.Context, budget float64) {
	cost := q.discs.Cost()
	if float64(q.width*q.width) < 6*q.minRange2 || cost > hopeless*budget {
		return // a window holds too few discs to trade, or too much would have to be saved
	}
	for pass := range quiltPasses {
		before := cost
		// Half a window on both axes, then a quarter and three quarters.
		dx, dy := q.width*[]int{0, 2, 1, 3}[pass]/4, q.width*[]int{0, 2, 3, 1}[pass]/4
		for y := -dy; y < q.side; y += q.width {
			for x := -dx; x < q.side; x += q.width {
				if cost <= budget || ctx.Err() != nil {
					return
				}
				cost -= q.mend(ctx, x, y)
			}
		}
		if cost-budget > float64(quiltPasses-1-pass)*(before-cost)+2*q.minRange2 {
			return
		}
	}
}

// mend looks for cheaper discs than those in the window at (x, y), and returns what it saved.
func (q *quilt) mend(ctx context.Context, x, y int) float64 {
	margin, largest := int(math.Sqrt(q.minRange2))+1, max(4*q.minRange2, 10)
	var centres, open []int
	var best Cover
	// Larger discs stay. Nodes just outside the window may become centres.
	inside := slices.Collect(q.inBox(x, x+q.width, y, y+q.width))
	for c := range q.inBox(x-margin, x+q.width+margin, y-margin, y+q.width+margin) {
		if _, in := slices.BinarySearch(inside, c); q.discs[c] == 0 || in && q.discs[c] <= largest {
			centres, best = append(centres, c), append(best, q.discs[c])
		}
	}
	before := best.Cost()
	for i, c := range centres {
		q.set(c, 0)
		for v := range q.inDisc(c, best[i]) {
			if q.covering[v] == 0 {
				open = append(open, v)
			}
		}
	}
	slices.Sort(open)
	s := newSearch(q.net, centres, slices.Compact(open), q.minRange2, largest)
	for best.Cost() > 0 {
		better := s.run(ctx, attainable(best.Cost()*(1-1e-9), q.minRange2, len(centres)), windowBranches)
		if better == nil {
			break
		}
		best = better
	}
	for i, c := range centres {
		q.set(c, best[i])
	}
	return before - best.Cost()
}
