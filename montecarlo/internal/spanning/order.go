package spanning

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/mathext/prng"
)

// Ties is a rule for ordering edges of equal length. Package assign describes each.
type Ties int

// The rules.
const (
	FlatFirst Ties = iota
	RowOrder
	Shuffled
)

type edge struct{ a, b int32 }

// An order ranks edges of equal length between nodes that do not coincide.
type order struct {
	x, y []float64
	ties Ties
}

func (o order) compare(e, f edge) int {
	e, f = o.forward(e), o.forward(f)
	first := 0
	switch o.ties {
	case FlatFirst:
		first = cmp.Or(
			cmp.Compare(o.y[e.b]-o.y[e.a], o.y[f.b]-o.y[f.a]),
			cmp.Compare(o.x[e.b]-o.x[e.a], o.x[f.b]-o.x[f.a]))
	case Shuffled:
		first = cmp.Compare(o.hash(o.hash(0, e.a), e.b), o.hash(o.hash(0, f.a), f.b))
	}
	if first != 0 {
		return first
	}
	return cmp.Or(o.compareNodes(e.a, f.a), o.compareNodes(e.b, f.b))
}

// forward makes an edge run from its earlier end to its later one.
func (o order) forward(e edge) edge {
	if o.compareNodes(e.a, e.b) > 0 {
		return edge{e.b, e.a}
	}
	return e
}

func (o order) compareNodes(a, b int32) int {
	return cmp.Or(cmp.Compare(o.y[a], o.y[b]), cmp.Compare(o.x[a], o.x[b]))
}

// hash stirs a node's position into h. Adding 0 turns −0 into 0.
func (o order) hash(h uint64, node int32) uint64 {
	const step = 0x9e3779b97f4a7c15 // that the generator takes before it mixes
	h = prng.NewSplitMix64(h + 1 + math.Float64bits(o.x[node]+0) - step).Uint64()
	return prng.NewSplitMix64(h + math.Float64bits(o.y[node]+0) - step).Uint64()
}
