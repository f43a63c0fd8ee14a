package network

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mebcheck/mebcheck/internal/table"
)

// MaxPoints limits the nodes of a network of random points.
const MaxPoints = 20_000_000

// The limits on coordinates, within which squared distances and their sums
// neither overflow nor vanish in a float64.
const (
	MaxCoordinate = 1e149  // the largest magnitude
	minSeparation = 1e-150 // the least difference between two that are not equal
)

// A Network is a list of nodes in the plane, numbered from 0. It may be empty,
// and nodes may coincide. It never changes, and is safe for concurrent use.
type Network struct {
	x, y   []float64
	ids    []string // nil where the IDs are the default ones
	source int
	area   float64

	// Set only for a stored grid.
	grid   *Grid
	stride int      // words in a row
	words  []uint64 // a bit for each point
	before []int32  // the nodes before each word
}

// New returns the network of the given nodes, whose first is the default source.
// With nil ids, the nodes are named 1, 2, 3 and so on. New keeps the slices.
func New(x, y []float64, ids []string) (*Network, error) {
	switch {
	case len(x) != len(y) || ids != nil && len(ids) != len(x):
		return nil, fmt.Errorf("there are %d x coordinates, %d y coordinates and %d ids", len(x), len(y), len(ids))
	case len(x) > table.MaxRows:
		return nil, fmt.Errorf("%d nodes are above the limit of %d", len(x), table.MaxRows)
	}
	n := &Network{x: x, y: y, ids: ids, source: min(0, len(x)-1)}
	for _, axis := range [][]float64{x, y} {
		if err := n.checkAxis(axis); err != nil {
			return nil, err
		}
	}
	return n, nil
}

func (n *Network) checkAxis(axis []float64) error {
	var tiny []float64 // only these can be closer than minSeparation
	for i, v := range axis {
		switch size := math.Abs(v); {
		case math.IsNaN(v):
			return fmt.Errorf("a coordinate of node %s is not a number", n.ID(i))
		case size > MaxCoordinate:
			return fmt.Errorf("the coordinate %g of node %s is beyond the limit of %g, past which costs overflow: use a larger unit", v, n.ID(i), MaxCoordinate)
		case size < minSeparation*0x1p54:
			tiny = append(tiny, v)
		}
	}
	slices.Sort(tiny)
	for i := 1; i < len(tiny); i++ {
		if gap := tiny[i] - tiny[i-1]; gap > 0 && gap < minSeparation/2 {
			return fmt.Errorf("the coordinates %g and %g are closer than the limit of %g, past which costs vanish: use a smaller unit", tiny[i-1], tiny[i], minSeparation)
		}
	}
	return nil
}

// RandomPoints returns count independent uniform points of the square [0, √count)².
// The first is the default source, which makes that a uniform choice.
func RandomPoints(count int, seed uint64) (*Network, error) {
	switch {
	case count < 0:
		return nil, fmt.Errorf("the number of points is %d, and cannot be negative", count)
	case count > MaxPoints:
		return nil, fmt.Errorf("%d points are above the limit of %d", count, MaxPoints)
	}
	n := &Network{x: make([]float64, count), y: make([]float64, count), source: min(0, count-1), area: float64(count)}
	k, side := newKey(seed, usePoints), math.Sqrt(n.area)
	for i := range count {
		n.x[i], n.y[i] = k.unit(uint64(2*i))*side, k.unit(uint64(2*i+1))*side
	}
	return n, nil
}

// Len is the number of nodes.
func (n *Network) Len() int { return len(n.x) }

// At returns the position of node i.
func (n *Network) At(i int) (x, y float64) { return n.x[i], n.y[i] }

// Coordinates returns the positions of all nodes. The caller must not change them.
func (n *Network) Coordinates() (x, y []float64) { return n.x, n.y }

// Dist2 is the squared distance between two nodes: exact on a grid, and otherwise
// rounded in the same way on every processor. Node i reaches node j if
// Dist2(i, j) is at most its squared range.
func (n *Network) Dist2(i, j int) float64 {
	dx, dy := n.x[i]-n.x[j], n.y[i]-n.y[j]
	return float64(dx*dx) + float64(dy*dy)
}

// Source is the default source, or -1 if the network is empty.
func (n *Network) Source() int { return n.source }

// Area is the model's n: side² for a grid, and the number of random points, which
// lie in the square [0, √n)². It is 0 for given coordinates, which follow no model.
func (n *Network) Area() float64 { return n.area }

// ID is the name of node i.
func (n *Network) ID(i int) string {
	switch {
	case n.ids != nil:
		return n.ids[i]
	case n.grid != nil:
		return n.grid.ID(Point{int(n.x[i]), int(n.y[i])})
	}
	return strconv.Itoa(i + 1)
}

// Find returns the one node with the given ID.
func (n *Network) Find(id string) (int, error) {
	switch {
	case n.Len() == 0:
		return 0, fmt.Errorf("no node has the id %q: %w", id, ErrEmpty)
	case n.grid != nil:
		p, err := n.grid.Find(id)
		return n.Rank(p.X, p.Y), err
	case n.ids == nil:
		number, err := strconv.Atoi(strings.TrimSpace(id))
		if err != nil || number < 1 || number > n.Len() {
			return 0, fmt.Errorf("no node has the id %q: the ids are 1 to %d", id, n.Len())
		}
		return number - 1, nil
	}
	i := slices.Index(n.ids, id)
	switch {
	case i < 0:
		return 0, fmt.Errorf("no node has the id %q: the first node's id is %q", id, n.ids[0])
	case slices.Contains(n.ids[i+1:], id):
		return 0, fmt.Errorf("several nodes have the id %q", id)
	}
	return i, nil
}
