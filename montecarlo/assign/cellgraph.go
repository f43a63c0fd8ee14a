package assign

import "context"

// A pivotGraph tells, for each vertex in turn, whether the graph stays connected
// without it and without those dropped before, in O(m log² n) in all for m edges.
//
// It halves the range of vertices still to be decided, and keeps everything
// outside that range in a union-find whose unions can be undone.
type pivotGraph struct {
	first      []int // vertex v has the neighbours[first[v]:first[v+1]]
	neighbours []int32
	dropped    []bool

	parent []int32 // of a root, minus the size of its set
	joins  []pivotJoin
	inside []bool // whether the union-find holds the vertex
	count  int    // the vertices that it holds
}

type pivotJoin struct{ child, size int32 }

// newPivotGraph leaves first and neighbours for the caller to fill.
func newPivotGraph(n int) *pivotGraph {
	g := &pivotGraph{first: make([]int, n+1), dropped: make([]bool, n), parent: make([]int32, n), inside: make([]bool, n)}
	for v := range g.parent {
		g.parent[v] = -1
	}
	return g
}

func (g *pivotGraph) connected() bool {
	n := len(g.parent)
	defer g.remove(0, n, g.insert(0, n))
	return g.count-len(g.joins) <= 1
}

// relays marks the root, and the inner vertices of its breadth-first tree.
func (g *pivotGraph) relays(root int) []bool {
	seen, inner := make([]bool, len(g.parent)), make([]bool, len(g.parent))
	seen[root], inner[root] = true, true
	for queue := []int32{int32(root)}; len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		for _, u := range g.neighbours[g.first[v]:g.first[v+1]] {
			if !seen[u] {
				seen[u], inner[v] = true, true
				queue = append(queue, u)
			}
		}
	}
	return inner
}

// prune asks drop about each vertex from lo up to hi, in order. The union-find
// holds all other vertices but the dropped ones, before and after.
func (g *pivotGraph) prune(ctx context.Context, lo, hi int, drop func(v int, restConnected bool) bool) error {
	if hi-lo == 1 {
		g.dropped[lo] = drop(lo, g.count-len(g.joins) <= 1)
		return ctx.Err()
	}
	mid := (lo + hi) / 2
	mark := g.insert(mid, hi)
	if err := g.prune(ctx, lo, mid, drop); err != nil {
		return err
	}
	g.remove(mid, hi, mark)
	defer g.remove(lo, mid, g.insert(lo, mid))
	return g.prune(ctx, mid, hi, drop)
}

// insert adds the vertices from lo up to hi that were not dropped, and returns the mark for remove.
func (g *pivotGraph) insert(lo, hi int) (mark int) {
	mark = len(g.joins)
	for v := lo; v < hi; v++ {
		if g.dropped[v] {
			continue
		}
		g.inside[v] = true
		g.count++
		for _, u := range g.neighbours[g.first[v]:g.first[v+1]] {
			if g.inside[u] {
				g.join(g.root(u), g.root(int32(v)))
			}
		}
	}
	return mark
}

// remove undoes the latest insert.
func (g *pivotGraph) remove(lo, hi, mark int) {
	for len(g.joins) > mark {
		j := g.joins[len(g.joins)-1]
		g.joins = g.joins[:len(g.joins)-1]
		g.parent[g.parent[j.child]] += j.size
		g.parent[j.child] = -j.size
	}
	for v := lo; v < hi; v++ {
		if g.inside[v] {
			g.inside[v] = false
			g.count--
		}
	}
}

func (g *pivotGraph) root(v int32) int32 {
	for g.parent[v] >= 0 {
		v = g.parent[v]
	}
	return v
}

// join hangs the smaller of two roots under the larger, which keeps trees shallow without path compression.
func (g *pivotGraph) join(a, b int32) {
	if a == b {
		return
	}
	if g.parent[a] > g.parent[b] {
		a, b = b, a
	}
	g.joins = append(g.joins, pivotJoin{b, -g.parent[b]})
	g.parent[a] += g.parent[b]
	g.parent[b] = a
}
