package protocol

import (
	"fmt"
	"math"
	"math/big"
	"slices"
)

// The limits of a run.
const (
	MaxPhases  = 1_000_000
	maxPivots  = math.MaxInt32 / 2
	maxColours = 100  // the width of the pattern
	maxCells   = 5000 // along a side
)

// A RoundRobin says which phases elect, and so which entries of a cell's array P of pivots are written.
// Every later phase k reads P[k mod m].
type RoundRobin string

// The paper prints "elect while k ≤ m", which is off by one wherever the phases start.
const (
	Corrected    RoundRobin = "corrected" // phases 0 to m−1 elect
	PrintedFrom0 RoundRobin = "printed-0" // phases 0 to m elect: a cell needs m+1 nodes, and P[m] is never read
	PrintedFrom1 RoundRobin = "printed-1" // phases 1 to m elect: phase 2m reads P[0], which was never written
)

// Config describes a run. A zero field stands for its default.
type Config struct {
	Source int // the index of the source in the network

	// Cell is the width λ of a cell. The default is the least whole width at which Lemma 5's Chernoff
	// bound expects an underfilled cell in fewer than one network in a hundred.
	Cell   *big.Rat
	Sliver bool // keep the width and leave thin cells at two edges, instead of widening the cells

	// Pivots is the number m of nodes that take turns in a cell. The default is the paper's,
	// max(1, ⌊γλ²⌋) with γ = p_min/2.
	Pivots     int
	RoundRobin RoundRobin // Corrected by default
	// Repair lets a cell with fewer than m nodes cycle through those that it has. It is not in the paper.
	Repair bool

	// Phases is the number of broadcasts. The default is 2m or, with a battery, all until a node dies.
	Phases int
	// Battery is the charge of each node, and a transmission costs l². The run ends before the first phase
	// that a node other than the source cannot pay for. The default is no limit.
	Battery float64

	Collisions bool // a node in range of two senders in one step hears neither
	// Colours is the width of the pattern of colours by which cells take turns: 7 keeps the discs of
	// one colour disjoint, and 5 keeps them from the cells that must hear. The default is 1, no turns.
	Colours int

	// Trace, if set, gets every transmission in order. Its error ends the run.
	Trace func(Transmission) error
	// Progress, if set, is called after every phase.
	Progress func(done, total int)
}

func (c Config) validate() error {
	switch {
	case c.Phases < 0 || c.Phases > MaxPhases:
		return fmt.Errorf("the number of phases is %d, and must be from 1 to the limit of %d", c.Phases, MaxPhases)
	case c.Pivots < 0 || c.Pivots > maxPivots:
		return fmt.Errorf("the number of pivots is %d, and must be from 1 to %d", c.Pivots, maxPivots)
	case c.Colours < 0 || c.Colours > maxColours:
		return fmt.Errorf("the pattern of colours is %d wide, and must be from 1 to %d", c.Colours, maxColours)
	case !(c.Battery >= 0) || math.IsInf(c.Battery, 0):
		return fmt.Errorf("the battery is %g, and must be positive and finite", c.Battery)
	case !slices.Contains([]RoundRobin{"", Corrected, PrintedFrom0, PrintedFrom1}, c.RoundRobin):
		return fmt.Errorf("there is no round robin %q: use corrected, printed-0 or printed-1", c.RoundRobin)
	}
	return nil
}
