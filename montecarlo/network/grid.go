package network

import (
	"errors"
	"fmt"
	"math/bits"
	"strconv"
	"strings"
)

// The limits on a grid's side. Up to MaxLazySide, a float64 holds every squared distance exactly.
const (
	MaxStoredSide = 10_000
	MaxLazySide   = 50_000_000
)

// A Point is a point of a grid.
type Point struct{ X, Y int }

// A Disc is a grid node with its squared range.
type Disc struct {
	X, Y   int32
	Range2 float64
}

// A Grid is a random subset of the points (x, y) with 0 ≤ x, y < side. It stores
// no node, and is safe for concurrent use.
//
// Each point has a uniform 64-bit number U, and is a node if U < p·2^64. One hash
// gives one bit of U for 64 points of a row, and a comparison reads only the bits
// it needs: one hash decides 64 points at p = 1/2, and about seven do at any p.
// With the same seed, raising p only adds nodes.
type Grid struct {
	side    int
	seed    uint64
	density Density
	key     key
}

// NewGrid returns the grid of a seed. It keeps the density's matrix, which must not change afterwards.
func NewGrid(side int, density Density, seed uint64) (*Grid, error) {
	switch {
	case side < 1:
		return nil, fmt.Errorf("the side is %d, and must be at least 1", side)
	case side > MaxLazySide:
		return nil, fmt.Errorf("the side %d is above the limit of %d", side, MaxLazySide)
	}
	if err := density.Validate(); err != nil {
		return nil, err
	}
	return &Grid{side, seed, density, newKey(seed, useNodes)}, nil
}

// Side is the number of points along an edge.
func (g *Grid) Side() int { return g.side }

// Seed is the seed that the grid was made with.
func (g *Grid) Seed() uint64 { return g.seed }

// Density is the density that the grid was made with.
func (g *Grid) Density() Density { return g.density }

// Probability is the chance that (x, y) is a node. It is 0 outside the grid.
func (g *Grid) Probability(x, y int) float64 {
	if uint(x) >= uint(g.side) || uint(y) >= uint(g.side) {
		return 0
	}
	return g.density.at(g.side, x, y)
}

// Has reports whether (x, y) is a node. No point outside the grid is.
func (g *Grid) Has(x, y int) bool {
	return g.draw(x>>6, y, 1<<(x&63), g.Probability(x, y)) != 0
}

// Word returns 64 points of row y: bit b is set if (64i + b, y) is a node.
func (g *Grid) Word(i, y int) uint64 {
	if uint(i) > uint(g.side-1)>>6 || uint(y) >= uint(g.side) {
		return 0
	}
	count := min(64, g.side-64*i)
	open := ^uint64(0) >> (64 - count)
	if g.density.isLevel(g.side, 64*i, 64*i+count-1) {
		return g.draw(i, y, open, g.density.at(g.side, 64*i, y))
	}
	// This is draw, with a probability for each point.
	var limits [64]uint64
	var nodes uint64
	for b := range count {
		if p := g.density.at(g.side, 64*i+b, y); p < 1 {
			limits[b] = uint64(p * 0x1p64)
		} else {
			nodes |= 1 << b
		}
	}
	open &^= nodes
	for plane := 0; plane < 64 && open != 0; plane++ {
		u, bit := g.key.at(firstCounter(i, y)+uint64(plane)), uint64(0)
		for rest := open; rest != 0; rest &= rest - 1 {
			b := bits.TrailingZeros64(rest) & 63
			bit |= limits[b] << plane >> 63 << b
		}
		nodes |= open & bit &^ u
		open &^= bit ^ u
	}
	return nodes
}

// firstCounter is where the highest bits of a word's numbers U are. The 63 lower ones follow.
func firstCounter(i, y int) uint64 { return uint64(y)<<32 | uint64(i)<<6 }

// draw returns the nodes among the open points of a word, which all have the probability p.
func (g *Grid) draw(i, y int, open uint64, p float64) (nodes uint64) {
	if p >= 1 {
		return open
	}
	counter := firstCounter(i, y)
	// A point stays open while its U agrees with p, from the highest bit down.
	for rest := uint64(p * 0x1p64); rest != 0 && open != 0; rest <<= 1 {
		u, bit := g.key.at(counter), uint64(int64(rest)>>63)
		nodes |= open & bit &^ u
		open &^= bit ^ u
		counter++
	}
	return nodes
}

// ErrEmpty is the error for a network that has no node to be the source.
var ErrEmpty = errors.New("the network has no node")

// Source returns the default source: a node chosen uniformly by the seed.
// The error is ErrEmpty if there is none. A grid that is too large to search
// and too sparse to hit a node by chance gets another error.
func (g *Grid) Source() (Point, error) {
	if _, pMax := g.density.Bounds(); pMax == 0 {
		return Point{}, ErrEmpty
	}
	const maxDraws = 1 << 24
	k, points := newKey(g.seed, useSource), g.points()
	for draw := range min(points, maxDraws) {
		if p := g.point(k.below(uint64(draw), points)); g.Has(p.X, p.Y) {
			return p, nil
		}
	}
	if g.side > MaxStoredSide {
		return Point{}, fmt.Errorf("none of %d random points is a node: raise p, or keep the side within %d", maxDraws, MaxStoredSide)
	}
	// Reservoir sampling over all the nodes.
	source, seen := Point{}, int64(0)
	for y := range g.side {
		for i := 0; 64*i < g.side; i++ {
			for word := g.Word(i, y); word != 0; word &= word - 1 {
				if seen++; k.below(uint64(maxDraws+seen), seen) == 0 {
					source = Point{64*i + bits.TrailingZeros64(word), y}
				}
			}
		}
	}
	if seen == 0 {
		return Point{}, ErrEmpty
	}
	return source, nil
}

// points is side².
func (g *Grid) points() int64 { return int64(g.side) * int64(g.side) }

// point is the one whose number is y·side + x.
func (g *Grid) point(number int64) Point {
	return Point{int(number % int64(g.side)), int(number / int64(g.side))}
}

// ID is the name of a point, y·side + x, which is the same whether the grid is stored or not.
func (g *Grid) ID(p Point) string {
	return strconv.FormatInt(int64(p.Y)*int64(g.side)+int64(p.X), 10)
}

// Find returns the node with the given ID.
func (g *Grid) Find(id string) (Point, error) {
	at, err := strconv.ParseInt(strings.TrimSpace(id), 10, 64)
	if err != nil || at < 0 || at >= g.points() {
		return Point{}, fmt.Errorf("no node has the id %q: on this grid an id is y·%d + x, from 0 to %d", id, g.side, g.points()-1)
	}
	p := g.point(at)
	if !g.Has(p.X, p.Y) {
		return Point{}, fmt.Errorf("no node has the id %q: the point (%d, %d) is not a node of this grid", id, p.X, p.Y)
	}
	return p, nil
}
