package feasible

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// A tree holds the nodes that are not yet reached. Each branch has the bounding box
// of those that remain in it, so a disc visits little more than what it removes.
type tree struct {
	sites    []site
	branches []branch // the root comes first, and each left child follows its parent
	queue    []int32  // the nodes removed so far
}

type site struct {
	x, y float64
	node int32
}

func sitesOf(x, y []float64) []site {
	sites := make([]site, len(x))
	for i := range x {
		sites[i] = site{x[i], y[i], int32(i)}
	}
	return sites
}

type branch struct {
	box
	from, to int32 // a leaf's remaining sites
	right    int32 // 0 in a leaf
}

// A box may be empty, and is then infinitely far from everything.
type box struct{ x0, y0, x1, y1 float64 }

const leafSize = 16

func newTree(x, y []float64) *tree {
	t := &tree{sites: sitesOf(x, y), branches: make([]branch, 0, len(x)/5+1), queue: make([]int32, 0, len(x))}
	t.build(0, int32(len(x)), 0)
	return t
}

// build halves the longer side of the box, which isolates clusters at once. Points at ever finer
// scales could make that as deep as a float64 has exponents, so from some depth on it halves their number.
func (t *tree) build(from, to int32, depth int) {
	sites, self := t.sites[from:to], len(t.branches)
	b := boxOf(sites)
	t.branches = append(t.branches, branch{box: b, from: from, to: to})
	if len(sites) <= leafSize || b.x0 == b.x1 && b.y0 == b.y1 {
		return
	}
	var left int
	const deep = 96
	if upright := b.y1-b.y0 > b.x1-b.x0; depth < deep {
		left = splitAtMiddle(sites, b, upright)
	} else {
		left = splitAtMedian(sites, upright)
	}
	t.build(from, from+int32(left), depth+1)
	t.branches[self].right = int32(len(t.branches))
	t.build(from+int32(left), to, depth+1)
}

func (s site) along(upright bool) float64 {
	if upright {
		return s.y
	}
	return s.x
}

func splitAtMiddle(sites []site, b box, upright bool) (left int) {
	lo, hi := b.x0, b.x1
	if upright {
		lo, hi = b.y0, b.y1
	}
	middle := (lo + hi) / 2
	if middle == lo { // neighbouring floats
		middle = hi
	}
	for i, s := range sites {
		sites[i], sites[left] = sites[left], s
		step := 0
		if s.along(upright) < middle {
			step = 1
		}
		left += step
	}
	return left
}

func splitAtMedian(sites []site, upright bool) (left int) {
	slices.SortFunc(sites, func(a, b site) int { return cmp.Compare(a.along(upright), b.along(upright)) })
	return len(sites) / 2
}

func boxOf(sites []site) box {
	b := box{math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)}
	for _, s := range sites {
		b = b.join(box{s.x, s.y, s.x, s.y})
	}
	return b
}

// join is written with comparisons, as the built-in min and max pay for handling NaN.
func (b box) join(c box) box {
	if c.x0 < b.x0 {
		b.x0 = c.x0
	}
	if c.y0 < b.y0 {
		b.y0 = c.y0
	}
	if c.x1 > b.x1 {
		b.x1 = c.x1
	}
	if c.y1 > b.y1 {
		b.y1 = c.y1
	}
	return b
}

// A probe is a disc. A node is in it up to the squared distance inner, and out of it
// beyond outer. In between, the judge decides.
type probe struct {
	site
	inner, outer float64
	judge        *judge
}

// meets is false only if every point of the box is beyond outer. Rounding is monotonic,
// so this holds for the rounded distances too.
func (p *probe) meets(b *box) bool {
	return norm2(gap(p.x, b.x0, b.x1), gap(p.y, b.y0, b.y1)) <= p.outer
}

func gap(v, lo, hi float64) float64 {
	switch {
	case v < lo:
		return lo - v
	case v > hi:
		return v - hi
	}
	return 0
}

// norm2 converts its products, so that no processor fuses them with the sum.
func norm2(dx, dy float64) float64 { return float64(dx*dx) + float64(dy*dy) }

// remove moves the nodes of a disc from a branch to the queue, and reports whether there were any.
func (t *tree) remove(at int32, p *probe) bool {
	b := &t.branches[at]
	if b.right == 0 {
		return t.removeFromLeaf(b, p)
	}
	left, right := &t.branches[at+1].box, &t.branches[b.right].box
	changed := p.meets(left) && t.remove(at+1, p)
	changed = p.meets(right) && t.remove(b.right, p) || changed
	if changed {
		b.box = left.join(*right)
	}
	return changed
}

func (t *tree) removeFromLeaf(b *branch, p *probe) bool {
	kept := b.from
	for _, s := range t.sites[b.from:b.to] {
		if d2 := norm2(s.x-p.x, s.y-p.y); d2 <= p.outer && (d2 <= p.inner || p.judge.reaches(p.node, s.node, d2)) {
			t.queue = append(t.queue, s.node)
		} else {
			t.sites[kept] = s
			kept++
		}
	}
	if kept == b.to {
		return false
	}
	b.to, b.box = kept, boxOf(t.sites[b.from:kept])
	return true
}

// unreachedInTree checks any nodes. Without a judge, the float64 distances decide.
func unreachedInTree(ctx context.Context, x, y, range2 []float64, p Problem, j *judge) ([]int, error) {
	if len(x) == 0 {
		return nil, nil
	}
	t := newTree(x, y)
	send := func(i int32) {
		disc := probe{site{x[i], y[i], i}, range2[i], range2[i], j}
		if j != nil {
			disc.inner, disc.outer = j.doubt(x[i], y[i], range2[i])
		}
		t.remove(0, &disc)
	}
	if p.Cover {
		for i := 0; i < len(x) && len(t.queue) < len(x); i++ {
			if i%pollEvery == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			if range2[i] > 0 {
				send(int32(i))
			}
		}
	} else {
		send(int32(p.Source))
		// Last in, first out: the next disc is near the last one, in the plane and in memory.
		var stack []int32
		for seen, sent := 0, 0; len(t.queue) < len(x); sent++ {
			if sent%pollEvery == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			for _, i := range t.queue[seen:] {
				// Whatever reached a silent node has reached those that coincide with it.
				if range2[i] > 0 {
					stack = append(stack, i)
				}
			}
			if seen = len(t.queue); len(stack) == 0 {
				break
			}
			send(stack[len(stack)-1])
			stack = stack[:len(stack)-1]
		}
	}
	return t.remaining(), nil
}

func (t *tree) remaining() (nodes []int) {
	for _, b := range t.branches {
		if b.right == 0 {
			for _, s := range t.sites[b.from:b.to] {
				nodes = append(nodes, int(s.node))
			}
		}
	}
	slices.Sort(nodes)
	return nodes
}
