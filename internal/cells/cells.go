// Package cells cuts a grid into the square cells that cell-alg and the
// distributed protocol share. Both axes are cut alike, so a Partition describes
// one axis.
package cells

import (
	"errors"
	"fmt"
	"math"
	"math/big"
)

// maxWidth keeps every cost far from overflow.
const maxWidth = 1_000_000_000

// A Partition puts the coordinate x, for 0 ≤ x < side, in the cell ⌊x/width⌋.
// Every cell holds at least one coordinate.
type Partition struct {
	width *big.Rat
	first []int   // the first coordinate of each cell, and then the side
	cell  []int32 // the cell of each coordinate
}

// New cuts a side into cells. With sliver, the width is kept, and the last cell
// is as thin as it comes out. Without, there are K = max(1, ⌊side/width⌋) cells
// and the width becomes side/K.
func New(side int, width *big.Rat, sliver bool) (*Partition, error) {
	switch {
	case side < 1:
		return nil, fmt.Errorf("the side is %d, and must be at least 1", side)
	case width == nil:
		return nil, errors.New("no cell width was given")
	case width.Cmp(big.NewRat(1, 1)) < 0:
		return nil, errors.New("the cell width must be at least 1, the spacing of the grid")
	case width.Cmp(big.NewRat(maxWidth, 1)) > 0:
		return nil, fmt.Errorf("the cell width is above the limit of %d", maxWidth)
	}
	p := &Partition{width: new(big.Rat).Set(width), first: []int{0}, cell: make([]int32, side)}
	if !sliver {
		count := new(big.Int).Mul(big.NewInt(int64(side)), width.Denom())
		p.width.SetFrac64(int64(side), max(1, count.Quo(count, width.Num()).Int64()))
	}
	var edge, quotient, remainder big.Int
	for i, x := 0, 0; x < side; i++ {
		// The next cell starts at ⌈(i+1)·width⌉.
		quotient.QuoRem(edge.Add(&edge, p.width.Num()), p.width.Denom(), &remainder)
		next := min(side, int(quotient.Int64())+remainder.Sign())
		for ; x < next; x++ {
			p.cell[x] = int32(i)
		}
		p.first = append(p.first, next)
	}
	return p, nil
}

// Count is the number of cells along a side.
func (p *Partition) Count() int { return len(p.first) - 1 }

// Of is the cell that holds the coordinate x.
func (p *Partition) Of(x int) int { return int(p.cell[x]) }

// First is the least coordinate in the cell.
func (p *Partition) First(cell int) int { return p.first[cell] }

// Last is the greatest coordinate in the cell.
func (p *Partition) Last(cell int) int { return p.first[cell+1] - 1 }

// Width is the width in force, which the even rule may have changed.
func (p *Partition) Width() *big.Rat { return new(big.Rat).Set(p.width) }

// Range2 is l² for the width in force.
func (p *Partition) Range2() float64 { return Range2(p.width) }

// Range2 is l² = 8·width², to the nearest float64. The range l spans any two
// cells that touch, even at a corner.
func Range2(width *big.Rat) float64 {
	square := new(big.Rat).Mul(width, width)
	nearest, _ := square.Float64()
	return 8 * nearest
}

// DefaultWidth is the least whole width w at which a grid of the given side,
// with every point a node with probability at least p, expects fewer than one
// empty cell in a hundred networks: (side/w)²·(1−p)^(w²) < 1/100. It grows as
// √(log n), like the paper's, with a smaller constant.
func DefaultWidth(side int, p float64) int {
	// Products alone, so that every processor finds the same width.
	empty, step := 1.0, 1-p // (1−p)^(w²) and (1−p)^(2w+1), from w = 0
	for w := 1; w < side; w++ {
		empty *= step
		step *= (1 - p) * (1 - p)
		count := math.Ceil(float64(side) / float64(w))
		if count*count*empty < 0.01 {
			return w
		}
	}
	return side
}

// LogWidth is the width log n of the paper's experiments, and at least 1. Its nine
// places leave out the bits in which processors differ, and make log₁₀ 1000 whole.
func LogWidth(n, base float64) float64 {
	return max(1, math.Round(math.Log(n)/math.Log(base)*1e9)/1e9)
}
