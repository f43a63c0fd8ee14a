package plan

import (
	"context"
	"slices"

	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
)

// A Plan is a solution with its proof: every node has a parent whose disc holds it.
// In a broadcast the source has none, and the parents form a tree under it. In a
// cover they need not, and a node may be its own parent.
type Plan struct {
	Problem
	discs  *kdtree.Discs
	parent []int32
	tree   forest // of the parents; nil for a cover

	// The children of each node, as a doubly linked list.
	first, next, previous []int32

	found []kdtree.Neighbour
}

// Plan turns a draft that reaches every node into a plan. The draft is spent.
func (d *Draft) Plan() *Plan {
	d.reached, d.left, d.found, d.routes = nil, nil, nil, nil // so that the plan can have their memory
	n := d.Nodes.Len()
	p := &Plan{
		Problem: d.Problem, discs: d.Nodes.Discs(), parent: d.parent,
		first: slices.Repeat([]int32{noParent}, n), next: make([]int32, n), previous: make([]int32, n),
	}
	if !p.Cover {
		p.tree = newForest(p.parent)
	}
	for v := range int32(n) {
		if d.range2[v] > 0 {
			p.discs.Set(v, d.range2[v])
		}
		if p.parent[v] != noParent {
			p.enlist(v)
		}
	}
	return p
}

// Range2 returns the squared range of each node.
func (p *Plan) Range2() []float64 {
	range2 := make([]float64, p.Nodes.Len())
	for v := range range2 {
		range2[v] = p.discs.Range2(int32(v))
	}
	return range2
}

func (p *Plan) enlist(v int32) {
	head := p.first[p.parent[v]]
	p.first[p.parent[v]], p.previous[v], p.next[v] = v, noParent, head
	if head != noParent {
		p.previous[head] = v
	}
}

// detach takes v from its parent, and attach gives it one.
func (p *Plan) detach(v int32) {
	if p.parent[v] == noParent {
		return
	}
	if p.previous[v] == noParent {
		p.first[p.parent[v]] = p.next[v]
	} else {
		p.next[p.previous[v]] = p.next[v]
	}
	if p.next[v] != noParent {
		p.previous[p.next[v]] = p.previous[v]
	}
	p.parent[v] = noParent
	if !p.Cover {
		p.tree.Cut(v)
	}
}

func (p *Plan) attach(v, parent int32) {
	p.parent[v] = parent
	p.enlist(v)
	if !p.Cover {
		p.tree.Link(v, parent)
	}
}

// Sweep takes each transmitter in turn, hands its children to other transmitters
// that reach them anyway, the farthest first, and lowers its range to the first
// child that it must keep.
func (p *Plan) Sweep(ctx context.Context) error {
	var children Queue
	step := 0
	for i := range int32(p.Nodes.Len()) {
		u := p.atRank(i)
		if p.discs.Range2(u) == 0 {
			continue
		}
		count := 0 // one disc may hold most nodes, and growing the queue would then take twice the memory
		for v := p.first[u]; v != noParent; v = p.next[v] {
			count++
		}
		children = slices.Grow(children[:0], count)
		for v := p.first[u]; v != noParent; v = p.next[v] {
			children = append(children, Entry{Key: -p.Nodes.Dist2(u, v), Node: p.rankOf(v), Other: v})
		}
		children.Init()
		var needed float64
		for ; len(children) > 0 && needed == 0; step++ {
			if err := Poll(ctx, step); err != nil {
				return err
			}
			if child := children.Pop(); !p.handOver(child.Other) {
				needed = p.Ranges.Up(-child.Key)
			}
		}
		p.discs.Set(u, needed)
	}
	return nil
}

// handOver gives v to the earliest other transmitter that reaches it and does not
// descend from it, and reports whether there was one.
func (p *Plan) handOver(v int32) bool {
	x, y := p.Nodes.At(v)
	old := p.parent[v]
	p.found = slices.DeleteFunc(p.discs.Covering(p.found[:0], x, y), func(t kdtree.Neighbour) bool {
		return t.ID == old || t.ID == v && !p.Cover
	})
	if len(p.found) == 0 {
		return false
	}
	slices.SortFunc(p.found, func(s, t kdtree.Neighbour) int { return int(p.rankOf(s.ID) - p.rankOf(t.ID)) })
	p.detach(v)
	for _, t := range p.found {
		if p.Cover || p.first[v] == noParent || p.tree.Root(t.ID) != v {
			p.attach(v, t.ID)
			return true
		}
	}
	p.attach(v, old)
	return false
}

// Settle completes a draft by one of its own methods, and sweeps the result.
func (d *Draft) Settle(ctx context.Context, complete func(*Draft, context.Context) error) (*Plan, error) {
	if err := complete(d, ctx); err != nil {
		return nil, err
	}
	p := d.Plan()
	return p, p.Sweep(ctx)
}

// BIP is Broadcast Incremental Power, followed by its sweep.
func BIP(ctx context.Context, p Problem) (*Plan, error) {
	return NewDraft(p).Settle(ctx, (*Draft).Grow)
}

// BIPRanges returns the squared ranges of [BIP]. It works on nodes that are renumbered so that
// neighbours are near in memory, which saves time where they come in no order.
func BIPRanges(ctx context.Context, p Problem) ([]float64, error) {
	p.Nodes, p.rank, p.ranked = p.Nodes.Renumbered()
	p.Source = p.ranked[p.Source]
	swept, err := BIP(ctx, p)
	if err != nil {
		return nil, err
	}
	range2 := make([]float64, len(p.rank))
	for v, former := range p.rank {
		range2[former] = swept.discs.Range2(int32(v))
	}
	return range2, nil
}

// Cost returns the sum of the squared ranges.
func (p *Plan) Cost() float64 { return Cost(p.Range2()) }
