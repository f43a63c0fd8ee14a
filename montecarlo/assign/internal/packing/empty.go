package packing

import (
	"context"
	"math"

	"github.com/mebcheck/mebcheck/montecarlo/assign/internal/plan"
	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
)

// A Disc is centred on a node.
type Disc struct {
	Centre int32
	Range2 float64
}

// largestEmpty puts the largest disc that overlaps no other on a node, again and
// again, while its radius is at least smallest. Each is then widened by swell·√r,
// which closes the cusps between discs that touch. The clearance of each node starts
// as its distance from the edge of the network, and is used up.
func largestEmpty(ctx context.Context, p plan.Problem, clearance []float64, smallest, swell float64) ([]Disc, error) {
	candidates := make(plan.Queue, 0, len(clearance))
	open := p.Nodes.Full()
	largest := math.Sqrt(p.Ranges.Max())
	for v := range clearance {
		if clearance[v] = min(clearance[v], largest); clearance[v] >= smallest {
			candidates = append(candidates, plan.Entry{Key: -clearance[v], Node: int32(v)})
		}
	}
	candidates.Init()
	var discs []Disc
	var near []kdtree.Neighbour
	for step := 0; len(candidates) > 0; step++ {
		if err := plan.Poll(ctx, step); err != nil {
			return nil, err
		}
		top := candidates.Pop()
		r := clearance[top.Node]
		if r < -top.Key {
			if r >= smallest {
				candidates.Push(plan.Entry{Key: -r, Node: top.Node})
			}
			continue
		}
		wide := r + float64(swell*math.Sqrt(r))
		disc := Disc{top.Node, max(p.Ranges.Down(wide*wide), p.Ranges.Min())}
		discs, wide = append(discs, disc), math.Sqrt(disc.Range2)
		x, y := p.Nodes.At(disc.Centre)
		reach2 := (wide + r) * (wide + r)
		if len(discs) == 1 { // it has nearly all nodes near it, and growing the list would take twice the memory
			near = make([]kdtree.Neighbour, 0, open.Count(x, y, reach2))
		}
		near = open.Within(near[:0], x, y, reach2)
		for _, v := range near {
			if clearance[v.ID] = min(clearance[v.ID], math.Sqrt(v.Dist2)-wide); clearance[v.ID] < smallest {
				open.Remove(v.ID)
			}
		}
		if len(discs) == 1 {
			near = nil
		}
	}
	return discs, nil
}
