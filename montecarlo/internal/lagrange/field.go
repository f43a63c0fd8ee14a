package lagrange

import (
	"math"
	"math/rand/v2"

	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
)

// A field is the nodes of a problem, renumbered so that those close in the plane are close in memory.
type field struct {
	least    float64
	up       func(float64) float64
	x, y     []float64
	original []int32   // the problem's number of each node
	clusters []cluster // the first has all nodes, and each first half follows its whole
	index    *kdtree.Tree
	found    []kdtree.Neighbour
}

// A cluster is the nodes from one number up to another, within a radius of a point.
type cluster struct {
	x, y, radius     float64
	from, to, second int32 // second is 0 for a single node
}

func newField(p Problem) *field {
	n := len(p.X)
	f := &field{least: p.Least, up: p.Up, x: make([]float64, n), y: make([]float64, n), original: make([]int32, n), clusters: make([]cluster, 0, 2*n)}
	if f.up == nil {
		f.up = func(d2 float64) float64 { return max(d2, p.Least) }
	}
	for v := range n {
		f.x[v], f.y[v], f.original[v] = p.X[v], p.Y[v], int32(v)
	}
	f.divide(0, int32(n))
	f.index = kdtree.New(f.x, f.y)
	return f
}

// divide cuts a cluster across its longer side, down to single nodes.
func (f *field) divide(from, to int32) {
	x0, x1 := extent(f.x[from:to])
	y0, y1 := extent(f.y[from:to])
	c := cluster{x: (x0 + x1) / 2, y: (y0 + y1) / 2, radius: math.Sqrt(kdtree.Norm2(x1-x0, y1-y0)) / 2, from: from, to: to}
	self := len(f.clusters)
	if f.clusters = append(f.clusters, c); to-from == 1 {
		return
	}
	along, cut := f.x, c.x
	if y1-y0 > x1-x0 {
		along, cut = f.y, c.y
	}
	middle := from
	for v := from; v < to; v++ {
		if along[v] < cut {
			f.x[v], f.x[middle] = f.x[middle], f.x[v]
			f.y[v], f.y[middle] = f.y[middle], f.y[v]
			f.original[v], f.original[middle] = f.original[middle], f.original[v]
			middle++
		}
	}
	if middle == from { // The nodes are one rounding apart.
		middle = (from + to) / 2
	}
	f.divide(from, middle)
	f.clusters[self].second = int32(len(f.clusters))
	f.divide(middle, to)
}

func extent(values []float64) (lo, hi float64) {
	lo, hi = values[0], values[0]
	for _, v := range values {
		lo, hi = min(lo, v), max(hi, v)
	}
	return lo, hi
}

func (f *field) len() int { return len(f.x) }

// within lists the nodes of a disc. The list lasts until the next call.
func (f *field) within(centre int32, range2 float64) []kdtree.Neighbour {
	f.found = f.index.Ring(f.found[:0], f.x[centre], f.y[centre], -1, range2)
	return f.found
}

// export returns values of the nodes in the problem's order.
func (f *field) export(values []float64) []float64 {
	out := make([]float64, len(values))
	for v, value := range values {
		out[f.original[v]] = value
	}
	return out
}

func sum(values []float64) (total float64) {
	for _, v := range values {
		total += v
	}
	return total
}

func hash(a, b uint64) uint64 { return rand.NewPCG(a, b).Uint64() }
