package oct

import (
	"math"

	"github.com/mebcheck/mebcheck/internal/octagons"
	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// A Field is a set of nodes that is not empty. Nodes that coincide count as one.
type Field interface {
	// Nearest returns a node that is nearest to p.
	Nearest(p octagons.Point) octagons.Point
	// Find returns a node v for which wanted(Box{v, v}) holds. It skips every box that is not wanted.
	// Every wanted node is within the given box.
	Find(within octagons.Box, wanted func(octagons.Box) bool) (octagons.Point, bool)
}

func dist2(p, q octagons.Point) float64 { return kdtree.Norm2(p.X-q.X, p.Y-q.Y) }

// A TreeField is the field of any stored nodes.
type TreeField struct {
	tree *kdtree.Tree
	all  *kdtree.Set
}

// NewTreeField returns the field of a tree's points.
func NewTreeField(tree *kdtree.Tree) TreeField { return TreeField{tree, tree.Full()} }

// Index returns the number of a node that is nearest to p.
func (f TreeField) Index(p octagons.Point) int {
	nearest, _ := f.all.Nearest(p.X, p.Y)
	return int(nearest.ID)
}

func (f TreeField) at(i int32) octagons.Point {
	x, y := f.tree.At(i)
	return octagons.Point{X: x, Y: y}
}

// Nearest implements [Field].
func (f TreeField) Nearest(p octagons.Point) octagons.Point { return f.at(int32(f.Index(p))) }

// Find implements [Field].
func (f TreeField) Find(_ octagons.Box, wanted func(octagons.Box) bool) (octagons.Point, bool) {
	i, found := f.tree.Find(func(lo, hi [2]float64) bool {
		return wanted(octagons.Box{Min: octagons.Point{X: lo[0], Y: lo[1]}, Max: octagons.Point{X: hi[0], Y: hi[1]}})
	})
	return f.at(i), found
}

// GridField is the field of a grid. A search looks at about 1/p points.
type GridField struct{ *network.Grid }

// clip returns the least and the greatest grid point in a box.
func (g GridField) clip(b octagons.Box) (lo, hi network.Point) {
	last := float64(g.Side() - 1)
	return network.Point{X: int(math.Ceil(max(b.Min.X, 0))), Y: int(math.Ceil(max(b.Min.Y, 0)))},
		network.Point{X: int(math.Floor(min(b.Max.X, last))), Y: int(math.Floor(min(b.Max.Y, last)))}
}

func position(p network.Point) octagons.Point {
	return octagons.Point{X: float64(p.X), Y: float64(p.Y)}
}

// Nearest searches squares around p, each twice as wide as the last.
func (g GridField) Nearest(p octagons.Point) octagons.Point {
	for r := 1.0; ; r *= 2 {
		lo, hi := g.clip(grow(octagons.Box{Min: p, Max: p}, r))
		nearest, least := p, math.Inf(1)
		for y := lo.Y; y <= hi.Y; y++ {
			for x := lo.X; x <= hi.X; x++ {
				q := position(network.Point{X: x, Y: y})
				if d := dist2(p, q); d < least && g.Has(x, y) {
					nearest, least = q, d
				}
			}
		}
		if least <= r*r || r > 2*float64(g.Side()) {
			return nearest
		}
	}
}

// Find halves the box down to single points.
func (g GridField) Find(within octagons.Box, wanted func(octagons.Box) bool) (octagons.Point, bool) {
	var search func(lo, hi network.Point) (octagons.Point, bool)
	search = func(lo, hi network.Point) (octagons.Point, bool) {
		box := octagons.Box{Min: position(lo), Max: position(hi)}
		switch {
		case lo == hi:
			return box.Min, g.Has(lo.X, lo.Y) && wanted(box)
		case lo.X > hi.X || lo.Y > hi.Y || !wanted(box):
			return box.Min, false
		}
		firstHi, secondLo := hi, lo
		if hi.X-lo.X > hi.Y-lo.Y {
			firstHi.X = (lo.X + hi.X) / 2
			secondLo.X = firstHi.X + 1
		} else {
			firstHi.Y = (lo.Y + hi.Y) / 2
			secondLo.Y = firstHi.Y + 1
		}
		if v, found := search(lo, firstHi); found {
			return v, true
		}
		return search(secondLo, hi)
	}
	return search(g.clip(within))
}

func grow(b octagons.Box, by float64) octagons.Box {
	return octagons.Box{Min: octagons.Point{X: b.Min.X - by, Y: b.Min.Y - by}, Max: octagons.Point{X: b.Max.X + by, Y: b.Max.Y + by}}
}

// holds reports whether inner lies within outer.
func holds(outer, inner octagons.Box) bool {
	return outer.Min.X <= inner.Min.X && inner.Max.X <= outer.Max.X && outer.Min.Y <= inner.Min.Y && inner.Max.Y <= outer.Max.Y
}
