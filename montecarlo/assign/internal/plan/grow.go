package plan

import (
	"context"
	"slices"

	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
)

// Grow completes the draft by Broadcast Incremental Power: again and again, it
// reaches one more node at the least added cost. Ties go to the shorter hop, and
// then to the earlier transmitter. A cover starts from a least disc on the
// source, and starts anew at the first node left whenever no allowed range reaches one.
//
// A hop is chosen by its squared length, and only then rounded up to an allowed range.
// Otherwise a minimum range would make it cheapest to let one disc swallow the network.
func (d *Draft) Grow(ctx context.Context) error {
	if d.Cover && !d.Reached(d.Source) {
		d.raise(d.Source, d.Ranges.Min())
	}
	return d.spread(ctx, func(u, v int32) (int32, float64) { return u, d.Ranges.Up(d.Nodes.Dist2(u, v)) })
}

// spread finds BIP's next hop, from u to v, and lets choose say which disc shall reach v.
//
// Each reached node queues its hop to the nearest node left. That hop can only get
// dearer while the node's range stands, so an entry is renewed only when it comes first.
func (d *Draft) spread(ctx context.Context, choose func(u, v int32) (int32, float64)) error {
	var hops Queue
	offer := func(u int32) {
		if v, ok := d.left.NearestTo(u); ok && v.Dist2 <= d.Ranges.Max() {
			hops.Push(Entry{Key: v.Dist2 - d.range2[u], Tie: v.Dist2, Node: d.rankOf(u), Other: v.ID})
		}
	}
	send := func(u int32, r2 float64) {
		for _, v := range d.raise(u, r2) {
			offer(v.ID)
		}
	}
	frontier, err := d.frontier(ctx)
	if err != nil {
		return err
	}
	for _, u := range frontier {
		offer(u)
	}
	var restart int32
	for step := 0; d.left.Len() > 0; step++ {
		if err := Poll(ctx, step); err != nil {
			return err
		}
		switch {
		case len(hops) > 0:
			hop := hops.Pop()
			u := d.atRank(hop.Node)
			if !d.Reached(hop.Other) {
				send(choose(u, hop.Other))
			}
			offer(u)
		case !d.Cover:
			return errUnreachable
		case d.Reached(d.atRank(restart)):
			restart++
		default:
			send(d.atRank(restart), d.Ranges.Min())
		}
	}
	return nil
}

// frontier lists the reached nodes from which a cheapest hop can start: the
// transmitters, and the nearest to each node left. If few are reached, it lists them all.
func (d *Draft) frontier(ctx context.Context) ([]int32, error) {
	var frontier []int32
	few := d.reached.Len() <= d.left.Len()
	for v := range int32(d.Nodes.Len()) {
		if err := Poll(ctx, int(v)); err != nil {
			return nil, err
		}
		if d.Reached(v) && (few || d.range2[v] > 0) {
			frontier = append(frontier, v)
		} else if !d.Reached(v) && !few {
			nearest, _ := d.reached.NearestTo(v)
			frontier = append(frontier, nearest.ID)
		}
	}
	slices.Sort(frontier)
	return slices.Compact(frontier), nil
}

// How many centres Fill tries for one disc: the nearest, and a sample of those within the least range.
const nearCentres, sampledCentres = 6, 24

// Fill completes the draft greedily. It takes a node that is left, and reaches it
// with the disc that pays least for each node gained.
func (d *Draft) Fill(ctx context.Context) error {
	able := d.reached
	if d.Cover {
		able = d.Nodes.Full()
	}
	var near [nearCentres]kdtree.Neighbour
	var around []kdtree.Neighbour
	choose := func(u, v int32) (centre int32, r2 float64) {
		var price float64
		try := func(c int32) {
			reach := d.Ranges.Up(d.Nodes.Dist2(c, v))
			if reach > d.Ranges.Max() {
				return
			}
			x, y := d.Nodes.At(c)
			if each := (reach - d.range2[c]) / float64(d.left.Count(x, y, reach)); r2 == 0 || each < price {
				centre, r2, price = c, reach, each
			}
		}
		try(u)
		x, y := d.Nodes.At(v)
		nearest := able.KNearest(near[:], x, y)
		for _, c := range nearest {
			try(c.ID)
		}
		if len(nearest) == nearCentres && nearest[nearCentres-1].Dist2 <= d.Ranges.Min() {
			around = able.Within(around[:0], x, y, d.Ranges.Min())
			for i := 0; i < len(around); i += 1 + len(around)/sampledCentres {
				try(around[i].ID)
			}
		}
		return centre, r2
	}
	if !d.Cover {
		return d.spread(ctx, choose)
	}
	for v := range int32(d.Nodes.Len()) {
		if err := Poll(ctx, int(v)); err != nil {
			return err
		}
		if !d.Reached(v) {
			d.raise(choose(v, v))
		}
	}
	return nil
}
