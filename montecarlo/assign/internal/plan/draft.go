package plan

import (
	"context"
	"slices"

	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
)

// A Draft is an assignment under construction. In a broadcast, only nodes that
// the message has reached have a range.
type Draft struct {
	Problem
	range2        []float64
	parent        []int32     // the first transmitter to reach each node
	reached, left *kdtree.Set // the nodes that are reached, and the others
	found         []kdtree.Neighbour
	routes        *routes
}

// NewDraft returns a draft in which every node is silent.
func NewDraft(p Problem) *Draft {
	n := p.Nodes.Len()
	d := &Draft{Problem: p, range2: make([]float64, n), parent: slices.Repeat([]int32{noParent}, n)}
	d.reached, d.left = p.Nodes.Empty(), p.Nodes.Full()
	if !p.Cover {
		d.left.Remove(p.Source)
		d.reached.Add(p.Source)
	}
	return d
}

// Reached reports whether v has the message or, in a cover, lies in a disc.
func (d *Draft) Reached(v int32) bool { return d.reached.Has(v) }

// raise lifts u's squared range to at least r2. It returns the nodes newly
// reached, in a slice that the next call overwrites.
func (d *Draft) raise(u int32, r2 float64) []kdtree.Neighbour {
	d.range2[u] = max(d.range2[u], r2)
	x, y := d.Nodes.At(u)
	d.found = d.left.Take(d.found[:0], x, y, d.range2[u])
	for _, v := range d.found {
		d.parent[v.ID] = u
		d.reached.Add(v.ID)
	}
	return d.found
}

// Place gives u a disc of the allowed squared radius r2, unless that would reach no
// new node. In a broadcast it first brings the message to u by a cheap chain.
func (d *Draft) Place(ctx context.Context, u int32, r2 float64) error {
	if x, y := d.Nodes.At(u); d.left.Count(x, y, r2) == 0 {
		return ctx.Err()
	}
	if !d.Cover && !d.Reached(u) {
		if err := d.join(ctx, u); err != nil {
			return err
		}
	}
	d.raise(u, r2)
	return ctx.Err()
}

// Adopt starts a draft from another algorithm's squared ranges, which must be
// allowed. It drops those that reach no new node, or that the message never gets to.
func Adopt(ctx context.Context, p Problem, range2 []float64) (*Draft, error) {
	d := NewDraft(p)
	senders := []int32{p.Source}
	if p.Cover {
		senders = senders[:0]
		for u := range range2 {
			senders = append(senders, int32(u))
		}
	}
	for i := 0; i < len(senders); i++ {
		if err := Poll(ctx, i); err != nil {
			return nil, err
		}
		u := senders[i]
		if range2[u] == 0 {
			continue
		}
		reached := d.raise(u, range2[u])
		if len(reached) == 0 {
			d.range2[u] = 0
		}
		for _, v := range reached {
			if !p.Cover && range2[v.ID] > 0 {
				senders = append(senders, v.ID)
			}
		}
	}
	return d, nil
}
