package assign

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mebcheck/mebcheck/internal/octagons"
	"github.com/mebcheck/mebcheck/internal/wording"
	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
	"github.com/mebcheck/mebcheck/montecarlo/internal/oct"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// A search on a grid looks at about 1/p points, and each piece needs a few. Past these totals, a
// stored grid is searched through a tree of its nodes, and a lazy one is refused.
const (
	maxStoredSearch = 1e8
	maxLazySearch   = 1e9
)

// octSpacing is s = c·√(log n). The default c is 16/p, the least that Lemma 5 allows.
func octSpacing(n, p float64, opts Options) float64 {
	return octagons.Spacing(n, cmp.Or(opts.C, 16/p), cmp.Or(opts.LogBase, 2))
}

// octPartition partitions the square of a network's model or, without one, the least square around
// its nodes, scaled as if they were random points.
func octPartition(net *network.Network, opts Options) (pieces octagons.Partition, spacing float64, err error) {
	count := float64(net.Len())
	if grid := net.Grid(); grid != nil {
		pMin, _ := grid.Density().Bounds()
		spacing = octSpacing(net.Area(), cmp.Or(pMin, count/net.Area()), opts)
		pieces, err = octagons.OfGrid(grid.Side(), spacing)
	} else {
		left, bottom, side := squareOf(net)
		spacing = octSpacing(count, 1, opts) * (side / math.Sqrt(count))
		pieces, err = octagons.New(octagons.Point{X: left, Y: bottom}, side, spacing)
	}
	if err == nil && spacing > 1e152 {
		err = errors.New("the discs of OCT would be so large that their cost overflows: lower c")
	}
	return pieces, spacing, err
}

func solveOCT(ctx context.Context, net *network.Network, opts Options) (Assignment, error) {
	pieces, spacing, err := octPartition(net, opts)
	if err != nil {
		return Assignment{}, err
	}
	var field oct.Field
	var index func(octagons.Point) int
	if grid := net.Grid(); grid != nil && searchWork(grid, pieces) <= maxStoredSearch {
		field, index = oct.GridField{Grid: grid}, func(p octagons.Point) int { return net.Index(int(p.X), int(p.Y)) }
	} else {
		tree := oct.NewTreeField(kdtree.New(net.Coordinates()))
		field, index = tree, tree.Index
	}
	x, y := net.At(opts.Source)
	discs, err := octDiscs(ctx, field, pieces, spacing, octagons.Point{X: x, Y: y}, opts.Cover)
	if err != nil {
		return Assignment{}, err
	}
	range2 := make([]float64, net.Len())
	for _, d := range discs {
		i := index(d.Centre)
		range2[i] = max(range2[i], d.Range2)
	}
	return Assignment{Range2: range2}, nil
}

func searchWork(grid *network.Grid, pieces octagons.Partition) float64 {
	pMin, _ := grid.Density().Bounds()
	return float64(len(pieces)) / pMin
}

func octDiscs(ctx context.Context, field oct.Field, pieces octagons.Partition, spacing float64, source octagons.Point, coverOnly bool) ([]oct.Disc, error) {
	cover, err := oct.NewCover(ctx, field, pieces, spacing)
	if err != nil {
		return nil, err
	}
	if coverOnly {
		return cover.Discs(), nil
	}
	chains, err := cover.Chains(ctx, source)
	return append(cover.Discs(), chains...), err
}

// LazyOCT runs OCT on a grid that is not stored, and looks only at the points near the centres.
// It returns the nodes with a positive range, row by row. The source must be a node, even for a cover.
func LazyOCT(ctx context.Context, grid *network.Grid, source network.Point, opts Options) ([]network.Disc, error) {
	if grid == nil {
		return nil, wording.ErrNoGrid
	}
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	if !grid.Has(source.X, source.Y) {
		return nil, fmt.Errorf("the source (%d, %d) is not a node", source.X, source.Y)
	}
	pMin, _ := grid.Density().Bounds()
	if pMin == 0 {
		return nil, fmt.Errorf("a lazy grid needs p_min above 0, or the search for a node has no limit: raise it, or store the grid, which takes a side within %d", network.MaxStoredSide)
	}
	side := float64(grid.Side())
	spacing := octSpacing(side*side, pMin, opts)
	pieces, err := octagons.OfGrid(grid.Side(), spacing)
	if err != nil {
		return nil, err
	}
	if searchWork(grid, pieces) > maxLazySearch {
		return nil, fmt.Errorf("at p = %g, finding nodes for %d pieces would pass the limit of %g points searched: raise p or c",
			pMin, len(pieces), maxLazySearch)
	}
	from := octagons.Point{X: float64(source.X), Y: float64(source.Y)}
	found, err := octDiscs(ctx, oct.GridField{Grid: grid}, pieces, spacing, from, opts.Cover)
	if err != nil {
		return nil, err
	}
	discs := make([]network.Disc, len(found))
	for i, d := range found {
		discs[i] = network.Disc{X: int32(d.Centre.X), Y: int32(d.Centre.Y), Range2: d.Range2}
	}
	// Of a node's discs, keep the largest.
	slices.SortFunc(discs, func(a, b network.Disc) int {
		return cmp.Or(int(a.Y-b.Y), int(a.X-b.X), cmp.Compare(b.Range2, a.Range2))
	})
	discs = slices.CompactFunc(discs, func(a, b network.Disc) bool { return a.X == b.X && a.Y == b.Y })
	return restrictDiscs(discs, opts)
}
