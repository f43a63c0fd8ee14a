package protocol

import (
	"cmp"
	"fmt"
	"math"
	"math/big"

	"github.com/mebcheck/mebcheck/internal/cells"
	"github.com/mebcheck/mebcheck/internal/memory"
	"github.com/mebcheck/mebcheck/internal/wording"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// A plan is what follows from a configuration and the size of the grid, before any node is known.
type plan struct {
	config     Config // with its pivots and phases filled in
	side       int
	cells      *cells.Partition
	across     int // cells along a side
	affordable int // the transmissions that a battery pays for
}

// Check returns the error with which [Run] would refuse the configuration on a grid, without storing
// the grid. It also refuses a run that would not fit in the memory that is available.
func (c Config) Check(grid *network.Grid) error {
	if grid == nil {
		return wording.ErrNoGrid
	}
	pMin, pMax := grid.Density().Bounds()
	p, err := newPlan(c, grid.Side(), pMin)
	if err != nil {
		return err
	}
	const bytesPerNode, bytesPerCell = 80, 30 // at the least, from measured runs
	need := bytesPerNode*(pMin+pMax)/2*float64(p.side*p.side) + bytesPerCell*float64(p.across*p.across)
	if available := float64(memory.Available()); need > available {
		return fmt.Errorf("the run needs about %.0f MB, and the limit here is %.0f MB: take a smaller side", need/1e6, available/1e6)
	}
	return nil
}

// newPlan takes as the density p_min, or the share of the points that are nodes where no model gives it.
func newPlan(c Config, side int, density float64) (plan, error) {
	if err := c.validate(); err != nil {
		return plan{}, err
	}
	if side > network.MaxStoredSide {
		return plan{}, fmt.Errorf("the side %d is above the limit of %d for the protocol", side, network.MaxStoredSide)
	}
	partition, err := cells.New(side, cmp.Or(c.Cell, big.NewRat(int64(defaultWidth(side, density)), 1)), c.Sliver)
	if err != nil {
		return plan{}, err
	}
	if partition.Count() > maxCells {
		return plan{}, fmt.Errorf("%d cells along a side are above the limit of %d: widen the cells", partition.Count(), maxCells)
	}
	range2 := partition.Range2()
	c.Pivots = cmp.Or(c.Pivots, max(1, wholePart(density/2*range2/8)))
	affordable := MaxPhases
	if c.Battery > 0 {
		affordable = wholePart(c.Battery / range2)
	}
	lifetime := int64(affordable) * int64(c.Pivots)
	switch {
	case c.Phases > 0:
	case c.Battery == 0:
		c.Phases = min(2*c.Pivots, MaxPhases)
	case lifetime >= MaxPhases:
		return plan{}, fmt.Errorf("the batteries would last about %d phases, above the limit of %d: lower the charge, or give a number of phases",
			lifetime, MaxPhases)
	default:
		c.Phases = (affordable + 2) * c.Pivots
	}
	return plan{c, side, partition, partition.Count(), affordable}, nil
}

// wholePart is ⌊x⌋ for an x that was computed from rounded inputs, such as 0.3/2·20²: a result just
// under a whole number stands for that number.
func wholePart(x float64) int { return int(min(x*(1+1e-14), maxPivots)) }

// defaultWidth is the least w with (side/w)²·exp(−p·w²/8) < 1/100.
func defaultWidth(side int, p float64) int {
	for w := 1; w < side; w++ {
		if count := float64(side / w); count*count*math.Exp(-p*float64(w*w)/8) < 0.01 {
			return w
		}
	}
	return side
}
