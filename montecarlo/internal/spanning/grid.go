package spanning

import (
	"context"
	"math/bits"
	"slices"

	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// A kruskal runs Kruskal's algorithm on a grid. Edges need no sorting by length, as they
// come class by class, and those of a class are found 64 at a time.
type kruskal struct {
	order
	links
	parts        kdtree.Parts
	missing      int // edges that the tree still lacks
	side, stride int
	words        []uint64 // the rows, with an empty word before and after each
	before       []int32  // the number of nodes before each word
	tied         []edge   // edges of the present length that wait to be sorted
}

// linkGrid reports whether it spanned the grid. It gives up on one that is too sparse for it.
func linkGrid(ctx context.Context, net *network.Network, o order, l links, parts kdtree.Parts) (bool, error) {
	k := newKruskal(net, o, l, parts)
	// A word of a class costs about a hundredth of what a node costs linkPoints.
	budget, all := 64*net.Len()/len(k.words), classes()
	for i, c := range all {
		if err := ctx.Err(); err != nil || k.missing == 0 || i > budget {
			return k.missing == 0, err
		}
		if k.ties == FlatFirst && i == 0 {
			k.addRuns()
		} else {
			k.addClass(c)
		}
		if i+1 == len(all) || all[i+1].norm2() > c.norm2() {
			k.addTied()
		}
	}
	return k.missing == 0, nil
}

func newKruskal(net *network.Network, o order, l links, parts kdtree.Parts) *kruskal {
	side := net.Grid().Side()
	k := &kruskal{order: o, links: l, parts: parts, missing: len(l) - 1, side: side, stride: len(net.Row(0)) + 1}
	k.words, k.before = make([]uint64, side*k.stride+2), make([]int32, side*k.stride+2)
	for y := range side {
		copy(k.words[1+y*k.stride:], net.Row(y))
	}
	for i, word := range k.words[:len(k.words)-1] {
		k.before[i+1] = k.before[i] + int32(bits.OnesCount64(word))
	}
	return k
}

// shifted returns the points at an offset from those of word i.
func (k *kruskal) shifted(i int, o offset) uint64 {
	i += o.dy*k.stride + o.dx>>6
	by := uint(o.dx) & 63
	return k.words[i]>>by | k.words[i+1]<<1<<(63-by)
}

// node returns the node at a bit, counting from the first word.
func (k *kruskal) node(bit int) int32 {
	return k.before[bit>>6] + int32(bits.OnesCount64(k.words[bit>>6]&(1<<(bit&63)-1)))
}

// addRuns adds the class (1, 0) when it comes first, and none of its edges can close a cycle.
func (k *kruskal) addRuns() {
	for i := 1; i < k.side*k.stride; i++ {
		starts := k.words[i] & k.shifted(i, offset{1, 0})
		k.missing -= bits.OnesCount64(starts)
		for ; starts != 0; starts &= starts - 1 {
			a := k.before[i] + int32(bits.OnesCount64(k.words[i]&(starts&-starts-1)))
			k.parts[a+1] = k.parts[a]
			k.add(a, a+1)
		}
	}
}

func (k *kruskal) addClass(c class) {
	step := c.dy*k.stride*64 + c.dx
	for i := 1; i < (k.side-c.dy)*k.stride; i++ {
		starts := k.words[i] & k.shifted(i, c.offset)
		if starts == 0 {
			continue
		}
		for _, o := range c.lune {
			starts &^= k.shifted(i, o)
		}
		if k.ties == FlatFirst && c.offset == (offset{0, 1}) {
			// Two runs of nodes, one above the other, are joined where they first overlap.
			starts &^= starts << 1
		}
		for ; starts != 0; starts &= starts - 1 {
			bit := 64*i + bits.TrailingZeros64(starts)
			if e := (edge{k.node(bit), k.node(bit + step)}); k.ties == FlatFirst {
				k.offer(e)
			} else if k.parts.Find(e.a) != k.parts.Find(e.b) {
				k.tied = append(k.tied, e)
			}
		}
	}
}

func (k *kruskal) addTied() {
	slices.SortFunc(k.tied, k.compare)
	for _, e := range k.tied {
		k.offer(e)
	}
	k.tied = k.tied[:0]
}

func (k *kruskal) offer(e edge) {
	if k.parts.Join(e.a, e.b) {
		k.add(e.a, e.b)
		k.missing--
	}
}
