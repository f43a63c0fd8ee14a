package kdtree

import (
	"context"
	"math"
)

// Span returns the edges of the minimum spanning tree. No two points may coincide.
// Of two edges of equal length, before says whether a–b comes before c–d, in a strict order.
//
// This is Borůvka's algorithm: in each round every part takes its shortest edge to another.
func (t *Tree) Span(ctx context.Context, before func(a, b, c, d int32) bool) ([][2]int32, error) {
	n := len(t.points)
	b := boruvka{Tree: t, before: before, part: make([]int32, n), cellPart: make([]int32, len(t.cells)), known: make([]stranger, n), best: make([]bridge, n)}
	for s := range b.part {
		b.part[s], b.known[s].slot = int32(s), none
	}
	edges := make([][2]int32, 0, n)
	for len(b.best) > 1 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		b.labelCells()
		b.offerKnown()
		b.searchCell(1)
		edges = b.merge(edges)
	}
	return edges, nil
}

const none = -1

// lookAhead widens a point's search past its part's bridge. What it learns spares it later rounds.
const lookAhead = 3

// A boruvka names points by their slots, so that neighbours are near in memory.
type boruvka struct {
	*Tree
	before   func(a, b, c, d int32) bool
	part     []int32    // of each point
	cellPart []int32    // the part of all points of a cell, or none
	known    []stranger // of each point
	best     []bridge   // of each part
}

// A stranger is a point's nearest point in another part. If its slot is none, d2 is a lower bound.
type stranger struct {
	d2   float64
	slot int32
}

// A bridge is an edge that leaves a part.
type bridge struct {
	d2       float64
	from, to int32
}

// shorter reports whether an edge that is no longer than e comes before it.
func (b *boruvka) shorter(d2 float64, from, to int32, e *bridge) bool {
	return d2 < e.d2 || e.to == none || b.before(b.points[from].id, b.points[to].id, b.points[e.from].id, b.points[e.to].id)
}

func (b *boruvka) labelCells() {
	for c := int32(len(b.cells)) - 1; c > 0; c-- {
		members := b.part[b.cells[c].from:b.cells[c].to]
		if c < b.leaves {
			members = b.cellPart[2*c : 2*c+2]
		}
		b.cellPart[c] = members[0]
		for _, part := range members[1:] {
			if part != members[0] {
				b.cellPart[c] = none
				break
			}
		}
	}
}

// offerKnown starts each part's bridge from the strangers of earlier rounds that are strangers still.
func (b *boruvka) offerKnown() {
	for part := range b.best {
		b.best[part] = bridge{d2: math.Inf(1)}
	}
	for s := range int32(len(b.known)) {
		k := &b.known[s]
		if k.slot == none {
			continue
		}
		if best := &b.best[b.part[s]]; b.part[k.slot] == b.part[s] {
			k.slot = none
		} else if k.d2 <= best.d2 && b.shorter(k.d2, s, k.slot, best) {
			*best = bridge{k.d2, s, k.slot}
		}
	}
}

// searchCell lets the points of a cell improve their parts' bridges.
func (b *boruvka) searchCell(c int32) {
	if part := b.cellPart[c]; part != none && !b.nearStranger(c, part) {
		return
	}
	if c < b.leaves {
		b.searchCell(2 * c)
		b.searchCell(2*c + 1)
		return
	}
	for s := b.cells[c].from; s < b.cells[c].to; s++ {
		if k, best := &b.known[s], &b.best[b.part[s]]; k.slot == none && k.d2 <= best.d2 {
			own := bridge{lookAhead * best.d2, s, none}
			b.searchPoint(s, c, &own)
			*k = stranger{own.d2, own.to}
			if own.to != none && own.d2 <= best.d2 && b.shorter(own.d2, s, own.to, best) {
				*best = own
			}
		}
	}
}

// nearStranger reports whether a point of another part is as near to c as the part's bridge is long.
func (b *boruvka) nearStranger(c, part int32) bool {
	box, d2 := &b.cells[c], b.best[part].d2
	for ; c > 1 && !b.cells[c].surrounds(box.lo, box.hi, d2); c /= 2 {
		if b.cellPart[c^1] != part && b.holdsStranger(c^1, part, box, d2) {
			return true
		}
	}
	return false
}

func (b *boruvka) holdsStranger(c, part int32, box *cell, d2 float64) bool {
	other := &b.cells[c]
	apart := func(axis int) float64 {
		return gap(other.lo[axis]-box.hi[axis], other.hi[axis]-box.lo[axis], 0)
	}
	if b.cellPart[c] == part || Norm2(apart(0), apart(1)) > d2 {
		return false
	}
	if c < b.leaves {
		return b.holdsStranger(2*c, part, box, d2) || b.holdsStranger(2*c+1, part, box, d2)
	}
	// A leaf may be a long box from one cluster to another, so its points decide.
	for s := other.from; s < other.to; s++ {
		if at := b.points[s].at; b.part[s] != part && box.near2(at[0], at[1]) <= d2 {
			return true
		}
	}
	return false
}

// surrounds reports whether every point of another cell is more than √d2 from a box within c.
func (c *cell) surrounds(lo, hi [2]float64, d2 float64) bool {
	left, right, down, up := lo[0]-c.lo[0], c.hi[0]-hi[0], lo[1]-c.lo[1], c.hi[1]-hi[1]
	return left*left > d2 && right*right > d2 && down*down > d2 && up*up > d2
}

// searchPoint climbs from the point's leaf c, until no other cell can hold a better bridge.
func (b *boruvka) searchPoint(s, c int32, best *bridge) {
	at, part := b.points[s].at, b.part[s]
	if b.cellPart[c] != part {
		b.descend(s, c, best)
	}
	for ; c > 1 && !b.cells[c].surrounds(at, at, best.d2); c /= 2 {
		if b.cellPart[c^1] != part && b.cells[c^1].near2(at[0], at[1]) <= best.d2 {
			b.descend(s, c^1, best)
		}
	}
}

func (b *boruvka) descend(s, c int32, best *bridge) {
	x, y, part := b.points[s].at[0], b.points[s].at[1], b.part[s]
	for c < b.leaves {
		near, far := 2*c, 2*c+1
		near2, far2 := b.cells[near].near2(x, y), b.cells[far].near2(x, y)
		if far2 < near2 {
			near, far, near2, far2 = far, near, far2, near2
		}
		if near2 <= best.d2 && b.cellPart[near] != part {
			b.descend(s, near, best)
		}
		if far2 > best.d2 || b.cellPart[far] == part {
			return
		}
		c = far
	}
	from, to := b.cells[c].from, b.cells[c].to
	points, parts := b.points[from:to], b.part[from:to]
	for i := range points {
		if d2 := points[i].dist2(x, y); d2 <= best.d2 && parts[i] != part && b.shorter(d2, s, from+int32(i), best) {
			*best = bridge{d2, s, from + int32(i)}
		}
	}
}

// merge joins the parts along their bridges, which it appends to edges, and numbers them anew.
func (b *boruvka) merge(edges [][2]int32) [][2]int32 {
	sets := NewParts(len(b.best))
	for part, e := range b.best {
		if sets.Join(int32(part), b.part[e.to]) {
			edges = append(edges, [2]int32{b.points[e.from].id, b.points[e.to].id})
		}
	}
	number, count := make([]int32, len(sets)), int32(0)
	for part := range int32(len(sets)) {
		if root := sets.Find(part); root < part {
			number[part] = number[root]
		} else {
			number[part] = count
			count++
		}
	}
	for s, part := range b.part {
		b.part[s] = number[part]
	}
	b.best = b.best[:count]
	return edges
}
