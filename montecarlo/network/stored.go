package network

import (
	"fmt"
	"math/bits"
)

// StoredGrid returns the nodes of the grid of a seed. It is [NewGrid] followed by [Grid.Store].
func StoredGrid(side int, density Density, seed uint64) (*Network, error) {
	grid, err := NewGrid(side, density, seed)
	if err != nil {
		return nil, err
	}
	return grid.Store()
}

// Store lists the grid's nodes, row by row: by y, and then by x.
func (g *Grid) Store() (*Network, error) {
	if g.side > MaxStoredSide {
		return nil, fmt.Errorf("the side %d is above the limit of %d for a stored grid", g.side, MaxStoredSide)
	}
	stride := (g.side + 63) / 64
	n := &Network{grid: g, area: float64(g.points()), source: -1, stride: stride}
	n.words, n.before = make([]uint64, stride*g.side), make([]int32, stride*g.side)
	count := 0
	for y := range g.side {
		for i := range stride {
			word := g.Word(i, y)
			n.words[y*stride+i], n.before[y*stride+i] = word, int32(count)
			count += bits.OnesCount64(word)
		}
	}
	if count == 0 {
		return n, nil
	}
	xs, ys := make([]float64, count), make([]float64, count)
	node := 0
	for y := range g.side {
		for i, word := range n.Row(y) {
			for ; word != 0; word &= word - 1 {
				xs[node], ys[node] = float64(64*i+bits.TrailingZeros64(word)), float64(y)
				node++
			}
		}
	}
	n.x, n.y = xs, ys
	source, err := g.Source()
	if err != nil {
		return nil, err
	}
	n.source = n.Rank(source.X, source.Y)
	return n, nil
}

// Grid returns the grid that was stored, or nil if the network is not a grid.
// Row and Rank are only for networks that are.
func (n *Network) Grid() *Grid { return n.grid }

// Row returns row y as bits, laid out as by [Grid.Word]. The caller must not change them.
func (n *Network) Row(y int) []uint64 { return n.words[y*n.stride : (y+1)*n.stride] }

// Index returns the node at (x, y), or -1 if there is none.
func (n *Network) Index(x, y int) int {
	if n.grid == nil || uint(x) >= uint(n.grid.side) || uint(y) >= uint(n.grid.side) || n.words[y*n.stride+x>>6]>>(x&63)&1 == 0 {
		return -1
	}
	return n.Rank(x, y)
}

// Rank counts the nodes that come before the point (x, y) of the grid. For a node, that is its index.
func (n *Network) Rank(x, y int) int {
	i := y*n.stride + x>>6
	return int(n.before[i]) + bits.OnesCount64(n.words[i]&(1<<(x&63)-1))
}
