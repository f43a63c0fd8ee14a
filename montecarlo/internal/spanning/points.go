package spanning

import (
	"context"
	"math/bits"

	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
)

// linkPoints spans any nodes. Each node that coincides with an earlier one hangs from it.
func linkPoints(ctx context.Context, o order, l links) error {
	nodes := linkTwins(o, l)
	x, y := o.x, o.y
	if len(nodes) < len(x) {
		x, y = make([]float64, len(nodes)), make([]float64, len(nodes))
		for i, node := range nodes {
			x[i], y[i] = o.x[node], o.y[node]
		}
	}
	distinct := order{x, y, o.ties}
	edges, err := kdtree.New(x, y).Span(ctx, func(a, b, c, d int32) bool { return distinct.compare(edge{a, b}, edge{c, d}) < 0 })
	for _, e := range edges {
		l.add(nodes[e[0]], nodes[e[1]])
	}
	return err
}

// linkTwins returns the first node at each position, and links the others to it.
func linkTwins(o order, l links) (firsts []int32) {
	firsts = make([]int32, 0, len(o.x))
	table := make([]int32, 2<<bits.Len(uint(len(o.x)))) // 1 + a node, by linear probing
	mask := uint64(len(table) - 1)
	for node := range int32(len(o.x)) {
		slot := o.hash(0, node) & mask
		for table[slot] != 0 && o.compareNodes(table[slot]-1, node) != 0 {
			slot = (slot + 1) & mask
		}
		if table[slot] == 0 {
			table[slot], firsts = node+1, append(firsts, node)
		} else {
			l.add(table[slot]-1, node)
		}
	}
	return firsts
}
