package assign

import (
	"cmp"
	"context"
	"slices"

	"github.com/mebcheck/mebcheck/internal/octagons"
	"github.com/mebcheck/mebcheck/montecarlo/assign/internal/packing"
	"github.com/mebcheck/mebcheck/montecarlo/assign/internal/plan"
	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// tightC is the default c of OCTTight. It can be far below Lemma 5's, because
// nothing rests on a triangle holding a node.
const tightC = 2

// solveOCTTight takes the octagons of OCT, the largest first, and gives the node
// nearest each centre just the range that the octagon's nodes still need.
// The triangles are left to the greedy fill.
func solveOCTTight(ctx context.Context, net *network.Network, opts Options) (Assignment, error) {
	p, err := poseSolvable(ctx, net, opts)
	if err != nil {
		return Assignment{}, err
	}
	opts.C = cmp.Or(opts.C, tightC)
	pieces, _, err := octPartition(net, opts)
	if err != nil {
		return Assignment{}, err
	}
	discs, err := tightDiscs(ctx, p.Problem, pieces)
	if err != nil {
		return Assignment{}, err
	}
	tight, err := packing.Complete(ctx, p.Problem, discs)
	if err != nil {
		return Assignment{}, err
	}
	return Assignment{Range2: p.toNodes(tight.Range2())}, nil
}

func tightDiscs(ctx context.Context, p plan.Problem, pieces octagons.Partition) ([]packing.Disc, error) {
	var shapes []octagons.Octagon
	for _, piece := range pieces {
		if !piece.Leaf() {
			shapes = append(shapes, piece.Octagon())
		}
	}
	slices.SortStableFunc(shapes, func(a, b octagons.Octagon) int { return cmp.Compare(b.Apothem, a.Apothem) })

	all, left := p.Nodes.Full(), p.Nodes.Full()
	var discs []packing.Disc
	var found []kdtree.Neighbour
	for i, shape := range shapes {
		if err := plan.Poll(ctx, i); err != nil {
			return nil, err
		}
		centre, _ := all.Nearest(shape.Centre.X, shape.Centre.Y)
		var needed float64
		found = left.Within(found[:0], shape.Centre.X, shape.Centre.Y, shape.Radius()*shape.Radius())
		for _, v := range found {
			x, y := p.Nodes.At(v.ID)
			if at := (octagons.Point{X: x, Y: y}); shape.Meets(octagons.Box{Min: at, Max: at}, 0) {
				needed = max(needed, p.Nodes.Dist2(centre.ID, v.ID))
			}
		}
		// An octagon under the least range, or over the largest, is left to the fill.
		if needed == 0 || needed < p.Ranges.Min() || needed > p.Ranges.Max() {
			continue
		}
		disc := packing.Disc{Centre: centre.ID, Range2: p.Ranges.Up(needed)}
		x, y := p.Nodes.At(centre.ID)
		discs, found = append(discs, disc), left.Take(found[:0], x, y, disc.Range2)
	}
	return discs, nil
}
