package assign

import (
	"context"
	"math"

	"github.com/mebcheck/mebcheck/montecarlo/assign/internal/plan"
	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// A problem is posed over sites, the distinct positions of the nodes. That loses
// nothing: nodes that coincide hear the same, and only one of them need send.
type problem struct {
	plan.Problem
	site []int32 // of each node; nil if no two coincide
	node []int32 // the one that sends for each site
}

func pose(ctx context.Context, net *network.Network, opts Options) (problem, error) {
	p := problem{Problem: plan.Problem{
		Nodes:  kdtree.New(net.Coordinates()),
		Source: int32(opts.Source),
		Cover:  opts.Cover,
		Ranges: plan.NewRanges(opts.MinRange2, opts.Ranges2),
	}}
	least := 1.0
	if net.Grid() == nil {
		var err error
		if least, err = p.mergeCoincident(ctx); err != nil {
			return problem{}, err
		}
	}
	if p.Cover && p.Ranges.Min() == 0 {
		// With no minimum, a vanishing disc on each node would cover at no cost.
		p.Ranges = plan.NewRanges(least, nil)
	}
	return p, ctx.Err()
}

// mergeCoincident replaces the nodes by their sites. It returns the least squared
// distance between two sites, or 1 if there is only one.
func (p *problem) mergeCoincident(ctx context.Context) (float64, error) {
	if least := p.Nodes.LeastDist2(); least > 0 && p.Nodes.Len() > 1 {
		return least, nil
	}
	left := p.Nodes.Full()
	site := make([]int32, p.Nodes.Len())
	var node []int32
	var xs, ys []float64
	least := math.Inf(1)
	for v := range int32(len(site)) {
		if err := plan.Poll(ctx, int(v)); err != nil {
			return 0, err
		}
		if !left.Has(v) {
			continue
		}
		for twin, ok := (kdtree.Neighbour{ID: v}), true; ok; twin, ok = left.NearestTo(v) {
			if twin.Dist2 > 0 {
				least = min(least, twin.Dist2)
				break
			}
			left.Remove(twin.ID)
			site[twin.ID] = int32(len(node))
		}
		x, y := p.Nodes.At(v)
		node, xs, ys = append(node, v), append(xs, x), append(ys, y)
	}
	if len(node) < len(site) {
		node[site[p.Source]] = p.Source
		p.site, p.node, p.Source, p.Nodes = site, node, site[p.Source], kdtree.New(xs, ys)
	}
	if len(node) == 1 {
		return 1, nil
	}
	return least, nil
}

// toNodes turns the squared ranges of the sites into those of the nodes.
func (p problem) toNodes(bySite []float64) []float64 {
	if p.site == nil {
		return bySite
	}
	byNode := make([]float64, len(p.site))
	for s, r2 := range bySite {
		byNode[p.node[s]] = r2
	}
	return byNode
}

// toSites gives each site the largest squared range of its nodes.
func (p problem) toSites(byNode []float64) []float64 {
	if p.site == nil {
		return byNode
	}
	bySite := make([]float64, len(p.node))
	for v, r2 := range byNode {
		bySite[p.site[v]] = max(bySite[p.site[v]], r2)
	}
	return bySite
}

// siteOf returns the site of node v.
func (p problem) siteOf(v int) int32 {
	if p.site == nil {
		return int32(v)
	}
	return p.site[v]
}
