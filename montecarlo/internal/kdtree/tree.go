package kdtree

import (
	"math"
	"math/rand/v2"
)

const leafSize = 12

// A Tree is a balanced k-d tree. It never changes, so goroutines may share it.
type Tree struct {
	x, y   []float64
	points []point // leaf by leaf
	slot   []int32 // where each point is in points
	leaf   []int32 // the cell of each point
	cells  []cell  // the root is 1, and the halves of c are 2c and 2c+1
	leaves int32   // the first cell that is a leaf
}

type point struct {
	at [2]float64
	id int32
}

// A cell holds points[from:to], and is their bounding box.
type cell struct {
	lo, hi   [2]float64
	from, to int32
}

// A Neighbour is a point and its squared distance from the centre of a query.
type Neighbour struct {
	ID    int32
	Dist2 float64
}

// New indexes the points (x[i], y[i]), which must be finite. It keeps both slices.
func New(x, y []float64) *Tree {
	n := len(x)
	t := &Tree{x: x, y: y, points: make([]point, n), slot: make([]int32, n), leaf: make([]int32, n), leaves: 1}
	for i := range t.points {
		t.points[i] = point{[2]float64{x[i], y[i]}, int32(i)}
	}
	for int(t.leaves)*leafSize < n {
		t.leaves *= 2
	}
	t.cells = make([]cell, 2*t.leaves)
	t.build(1, 0, int32(n), rand.NewPCG(0, 0))
	return t
}

func (t *Tree) build(c, from, to int32, pivots *rand.PCG) {
	inf := math.Inf(1)
	b := cell{lo: [2]float64{inf, inf}, hi: [2]float64{-inf, -inf}, from: from, to: to}
	for _, p := range t.points[from:to] {
		for axis, v := range p.at {
			if v < b.lo[axis] {
				b.lo[axis] = v
			}
			if v > b.hi[axis] {
				b.hi[axis] = v
			}
		}
	}
	t.cells[c] = b
	if c >= t.leaves {
		for s := from; s < to; s++ {
			t.slot[t.points[s].id], t.leaf[t.points[s].id] = s, c
		}
		return
	}
	axis := 0
	if b.hi[1]-b.lo[1] > b.hi[0]-b.lo[0] {
		axis = 1
	}
	half := (to - from) / 2
	split(t.points[from:to], int(half), axis, pivots)
	t.build(2*c, from, from+half, pivots)
	t.build(2*c+1, from+half, to, pivots)
}

// split moves the k points that are lowest on an axis to the front (Hoare's selection).
func split(p []point, k, axis int, pivots *rand.PCG) {
	for lo, hi := 0, len(p)-1; lo < hi; {
		pivot := p[lo+int(pivots.Uint64()%uint64(hi-lo+1))].at[axis]
		i, j := lo, hi
		for i <= j {
			for p[i].at[axis] < pivot {
				i++
			}
			for p[j].at[axis] > pivot {
				j--
			}
			if i <= j {
				p[i], p[j] = p[j], p[i]
				i, j = i+1, j-1
			}
		}
		if j < k {
			lo = i
		}
		if k < i {
			hi = j
		}
	}
}

// Renumbered returns the same tree with its points numbered leaf by leaf. It also returns
// the old number of each new one and the new number of each old one, which must not be changed.
func (t *Tree) Renumbered() (u *Tree, toOld, toNew []int32) {
	n := t.Len()
	u = &Tree{
		x: make([]float64, n), y: make([]float64, n), points: make([]point, n),
		slot: make([]int32, n), leaf: make([]int32, n), cells: t.cells, leaves: t.leaves,
	}
	toOld = make([]int32, n)
	for c := t.leaves; c < 2*t.leaves; c++ {
		for s := t.cells[c].from; s < t.cells[c].to; s++ {
			p := t.points[s]
			u.x[s], u.y[s], u.points[s], u.slot[s], u.leaf[s], toOld[s] = p.at[0], p.at[1], point{p.at, s}, s, c, p.id
		}
	}
	return u, toOld, t.slot
}

// Len returns the number of points.
func (t *Tree) Len() int { return len(t.x) }

// At returns the coordinates of point i.
func (t *Tree) At(i int32) (x, y float64) { return t.x[i], t.y[i] }

// Bounds returns the corners of the bounding box, each as (x, y).
func (t *Tree) Bounds() (lo, hi [2]float64) { return t.cells[1].lo, t.cells[1].hi }

// Dist2 returns the squared distance between points i and j.
func (t *Tree) Dist2(i, j int32) float64 { return Norm2(t.x[i]-t.x[j], t.y[i]-t.y[j]) }

// Norm2 returns dx² + dy². The conversions forbid a fused multiply-add.
func Norm2(dx, dy float64) float64 { return float64(dx*dx) + float64(dy*dy) }

func (p *point) dist2(x, y float64) float64 { return Norm2(p.at[0]-x, p.at[1]-y) }

// near2 is the squared distance to the nearest point of the box.
func (c *cell) near2(x, y float64) float64 {
	return Norm2(gap(c.lo[0], c.hi[0], x), gap(c.lo[1], c.hi[1], y))
}

func gap(lo, hi, v float64) float64 {
	if v < lo {
		return lo - v
	}
	if v > hi {
		return v - hi
	}
	return 0
}

// far2 is the squared distance to the farthest corner of the box.
func (c *cell) far2(x, y float64) float64 {
	return Norm2(max(x-c.lo[0], c.hi[0]-x), max(y-c.lo[1], c.hi[1]-y))
}

// encloses reports whether every point of another cell is at least √r2 from (x, y).
func (c *cell) encloses(x, y, r2 float64) bool {
	wide := func(margin float64) bool { return margin >= 0 && margin*margin >= r2 }
	return wide(x-c.lo[0]) && wide(c.hi[0]-x) && wide(y-c.lo[1]) && wide(c.hi[1]-y)
}
