package assign

import (
	"context"
	"math"

	"github.com/mebcheck/mebcheck/montecarlo/internal/spanning"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// solveMST directs a minimum spanning tree away from the source, and gives each
// node the range of its farthest child.
func solveMST(ctx context.Context, net *network.Network, opts Options) (Assignment, error) {
	ties := spanning.FlatFirst
	switch opts.Ties {
	case RowOrder:
		ties = spanning.RowOrder
	case Shuffled:
		ties = spanning.Shuffled
	}
	parents, err := spanning.Parents(ctx, net, opts.Source, ties)
	if err != nil {
		return Assignment{}, err
	}
	range2, weight := make([]float64, net.Len()), 0.0
	for child, parent := range parents {
		d2 := net.Dist2(child, int(parent))
		// Floats that are not negative are ordered as their bits are, which compare faster.
		range2[parent] = math.Float64frombits(max(math.Float64bits(range2[parent]), math.Float64bits(d2)))
		weight += d2
	}
	return Assignment{Range2: range2, TreeWeight: &weight}, nil
}
