package plan

import (
	"context"

	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
)

// A Problem asks for a broadcast or a cover of nodes at distinct positions.
// For a cover, Ranges has a positive minimum.
type Problem struct {
	Nodes  *kdtree.Tree
	Source int32
	Cover  bool
	Ranges Ranges

	// If the nodes have been renumbered, rank is the former number of each, and ranked its inverse.
	// Grow and Sweep go by rank wherever order matters.
	rank, ranked []int32
}

func (p *Problem) rankOf(v int32) int32 {
	if p.rank == nil {
		return v
	}
	return p.rank[v]
}

func (p *Problem) atRank(i int32) int32 {
	if p.rank == nil {
		return i
	}
	return p.ranked[i]
}

// Unreachable lists the nodes that no solution reaches, in rising order.
// Everything else in this package needs a problem that has none.
func (p Problem) Unreachable(ctx context.Context) ([]int32, error) {
	if p.Cover || !p.Ranges.Bounded() {
		return nil, nil
	}
	left := p.Nodes.Full()
	left.Remove(p.Source)
	reached := []kdtree.Neighbour{{ID: p.Source}}
	for i := 0; i < len(reached) && left.Len() > 0; i++ {
		if err := Poll(ctx, i); err != nil {
			return nil, err
		}
		x, y := p.Nodes.At(reached[i].ID)
		reached = left.Take(reached, x, y, p.Ranges.Max())
	}
	var lost []int32
	for v := range int32(p.Nodes.Len()) {
		if left.Has(v) {
			lost = append(lost, v)
		}
	}
	return lost, nil
}

// Cost is the sum of the squared ranges.
func Cost(range2 []float64) float64 {
	var sum float64
	for _, r2 := range range2 {
		sum += r2
	}
	return sum
}

// Poll returns the context's error on every 256th step of a loop.
func Poll(ctx context.Context, step int) error {
	if step%256 != 0 {
		return nil
	}
	return ctx.Err()
}
