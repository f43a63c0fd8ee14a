package spanning

import (
	"context"

	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// Parents returns the minimum spanning tree of a network, as the parent of
// each node. The root is its own parent.
func Parents(ctx context.Context, net *network.Network, root int, ties Ties) ([]int32, error) {
	links := make(links, net.Len())
	o := order{ties: ties}
	o.x, o.y = net.Coordinates()
	if net.Grid() != nil {
		parts := kdtree.NewParts(net.Len())
		done, err := linkGrid(ctx, net, o, links, parts)
		if err != nil {
			return nil, err
		}
		if done {
			return links.parents(int32(root), parts), nil
		}
		clear(links)
	}
	if err := linkPoints(ctx, o, links); err != nil {
		return nil, err
	}
	return links.parents(int32(root), make([]int32, net.Len())), nil
}

// links hold a tree without lists of neighbours: each node has their number and
// their exclusive or, which at a leaf is the one neighbour.
type links []struct{ degree, xor int32 }

func (l links) add(a, b int32) {
	l[a].degree++
	l[a].xor ^= b
	l[b].degree++
	l[b].xor ^= a
}

// parents uses the links up, by cutting off one leaf after another. Its result overwrites spare.
func (l links) parents(root int32, spare []int32) []int32 {
	l[root].degree += 2 // never a leaf
	leaves, end := spare, 0
	for i := range l {
		leaves[end] = int32(i)
		end += isOne(l[i].degree)
	}
	for next := 0; next < end; next++ {
		leaf := leaves[next]
		at := l[leaf].xor
		parent := &l[at]
		parent.degree--
		parent.xor ^= leaf
		leaves[end] = at
		end += isOne(parent.degree)
	}
	parents := spare
	for i := range l {
		parents[i] = l[i].xor
	}
	parents[root] = root
	return parents
}

// isOne compiles to code without a branch.
func isOne(v int32) int {
	if v == 1 {
		return 1
	}
	return 0
}
