package assign

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"time"
)

// A Border says how cells meet the edge of a grid whose side their width does not divide.
type Border string

// The border rules.
const (
	Even   Border = "even"   // widen the cells until they divide the side
	Sliver Border = "sliver" // keep the width, and leave thin cells at two edges
)

// Ties says which of two equally long edges MST takes first. The tree's weight
// does not depend on it, but the cost of the broadcast does.
type Ties string

// The rules for ties. An edge runs from its earlier end to its later one, in the order of y and then x.
const (
	// FlatFirst orders edges by their rise dy, then by dx, then by their earlier end.
	FlatFirst Ties = "flat"
	// RowOrder orders edges by their earlier end and then by their later one, as a stable sort of all pairs does.
	RowOrder Ties = "rows"
	// Shuffled orders edges by a fixed hash of their ends.
	Shuffled Ties = "shuffled"
)

// maxRange2 limits a squared range in the options, so that costs cannot overflow.
const maxRange2 = 1e299

// Options are the problem and the parameters of the algorithms, each of which
// ignores the parameters of the others. A zero parameter stands for its default.
type Options struct {
	Source    int       `json:"-"`                    // the index of the source; see [network.Network.Source]
	Cover     bool      `json:"cover,omitempty"`      // cover the nodes with discs, which need not form a broadcast
	MinRange2 float64   `json:"min_range2,omitempty"` // the least positive squared range
	Ranges2   []float64 `json:"ranges2,omitempty"`    // the only positive squared ranges, in any order; nil allows all

	Cell    *big.Rat      `json:"cell,omitempty"`     // Cell and CellTuned: the width of a cell
	Border  Border        `json:"border,omitempty"`   // Cell and CellTuned: Even by default
	C       float64       `json:"c,omitempty"`        // OCT and OCTTight: triangles are split down to a leg of c·√(log n)
	LogBase float64       `json:"log_base,omitempty"` // the base of that logarithm, 2 by default
	Timeout time.Duration `json:"timeout,omitempty"`  // Exact: when to settle for the best solution so far
	Ties    Ties          `json:"ties,omitempty"`     // MST: FlatFirst by default

	CellRange2 float64 `json:"cell_range2,omitempty"` // CellTuned: the squared range of a pivot, 2·width² by default
	Removal    Removal `json:"removal,omitempty"`     // CellTuned: DropRedundant by default
}

// Validate reports what is wrong with the options on any network, if anything is.
func (o Options) Validate() error {
	for _, r2 := range append([]float64{o.MinRange2}, o.Ranges2...) {
		if !within(r2, 0, maxRange2) {
			return fmt.Errorf("the squared range %g is not between 0 and the limit of %g", r2, maxRange2)
		}
	}
	switch {
	case len(o.Ranges2) > 0 && slices.Max(o.Ranges2) == 0:
		return errors.New("none of the allowed ranges is positive")
	case len(o.Ranges2) > 0 && slices.Max(o.Ranges2) < o.MinRange2:
		return errors.New("every allowed range is below the minimum range")
	case o.Cell != nil && o.Cell.Sign() <= 0:
		return errors.New("the cell width must be positive")
	case !slices.Contains([]Border{"", Even, Sliver}, o.Border):
		return fmt.Errorf("there is no border rule %q: use even or sliver", o.Border)
	case !within(o.C, 0, 1e100):
		return fmt.Errorf("c is %g, and must be positive and at most 1e100", o.C)
	case o.LogBase != 0 && (o.LogBase == 1 || !within(o.LogBase, 1, 1e100)):
		return fmt.Errorf("the base of the logarithm is %g, and must be above 1 and at most 1e100", o.LogBase)
	case o.Timeout < 0:
		return fmt.Errorf("the timeout is %v, and cannot be negative", o.Timeout)
	case !slices.Contains([]Ties{"", FlatFirst, RowOrder, Shuffled}, o.Ties):
		return fmt.Errorf("there is no rule for ties %q: use flat, rows or shuffled", o.Ties)
	case !slices.Contains([]Removal{"", DropRedundant, DropLeaves, DropIdle, Shrink, KeepAll}, o.Removal):
		return fmt.Errorf("there is no rule for removal %q: use redundant, leaves, idle, shrink or none", o.Removal)
	case !within(o.CellRange2, 0, maxRange2):
		return fmt.Errorf("the squared range %g is not between 0 and the limit of %g", o.CellRange2, maxRange2)
	}
	return nil
}

// within is false for NaN.
func within(v, lo, hi float64) bool { return v >= lo && v <= hi }
