package feasible

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/mebcheck/mebcheck/internal/wording"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// A Problem says what the ranges must achieve.
//
// In a broadcast the source reaches every node over directed hops, and a range
// of 0 reaches the nodes at distance 0. In a cover every node lies in the disc of
// a node with a positive range. Discs are closed.
type Problem struct {
	Source    int       // the index of the source, which a cover ignores
	Cover     bool      // check a cover, not a broadcast
	MinRange2 float64   // the least positive squared range
	Ranges2   []float64 // the only positive squared ranges; nil allows all
}

// A Summary is the verdict on some ranges, and their totals.
type Summary struct {
	Feasible    bool    `json:"feasible"`
	Cost        float64 `json:"cost"`         // the sum of the squared ranges
	Senders     int     `json:"senders"`      // the number of positive ranges
	LeastRange2 float64 `json:"least_range2"` // the least positive squared range, or 0
}

// A Result is the outcome of a check. Its nodes are indices, in rising order.
type Result struct {
	Summary
	Unreached  []int // the nodes that are not reached, or not covered
	Disallowed []int // the nodes whose range the problem does not allow
}

// Check decides whether squared ranges, one for each node, solve a problem.
// Distances are those of [network.Network.Dist2].
func Check(ctx context.Context, net *network.Network, range2 []float64, p Problem) (Result, error) {
	if net == nil {
		return Result{}, wording.ErrNoNetwork
	}
	result, err := survey(net, range2, p)
	if err != nil {
		return Result{}, err
	}
	var unreached []int
	if suitsRaster(net, result.Cost) {
		unreached, err = unreachedOnRaster(ctx, net, range2, p)
	} else {
		x, y := net.Coordinates()
		unreached, err = unreachedInTree(ctx, x, y, range2, p, nil)
	}
	if err != nil {
		return Result{}, err
	}
	result.conclude(unreached)
	return result, nil
}

func (r *Result) conclude(unreached []int) {
	r.Unreached, r.Feasible = unreached, len(unreached)+len(r.Disallowed) == 0
}

// survey does the part of a check that needs no geometry.
func survey(net *network.Network, range2 []float64, p Problem) (Result, error) {
	switch {
	case len(range2) != net.Len():
		return Result{}, fmt.Errorf("there are %d ranges for %d nodes", len(range2), net.Len())
	case !p.Cover && net.Len() > 0 && (p.Source < 0 || p.Source >= net.Len()):
		return Result{}, fmt.Errorf("the source is node %d, but the nodes are 0 to %d", p.Source, net.Len()-1)
	}
	summary, err := total(range2)
	if err != nil {
		return Result{}, err
	}
	return Result{Summary: summary, Disallowed: p.disallowed(range2)}, nil
}

// total adds up the ranges, carrying each rounding error along (Knuth's two-sum).
func total(range2 []float64) (Summary, error) {
	var sum, lost float64
	// Floats that are not negative are ordered as their bits are; less 1, zero comes last.
	senders, least := 0, uint64(math.MaxUint64)
	for _, r2 := range range2 {
		if !(r2 >= 0) {
			return Summary{}, fmt.Errorf("a squared range is %g, and must be 0 or more", r2)
		}
		next := sum + r2
		part := next - sum
		lost += (sum - (next - part)) + (r2 - part)
		sum = next
		bits := math.Float64bits(r2) &^ (1 << 63)
		senders += int(-bits >> 63)
		least = min(least, bits-1)
	}
	if math.IsInf(sum, 0) {
		return Summary{}, fmt.Errorf("the cost is above the limit of %.1e", math.MaxFloat64)
	}
	return Summary{Cost: sum + lost, Senders: senders, LeastRange2: math.Float64frombits(least + 1)}, nil
}

func (p Problem) disallowed(range2 []float64) (nodes []int) {
	if p.MinRange2 == 0 && len(p.Ranges2) == 0 {
		return nil
	}
	allowed := slices.Sorted(slices.Values(p.Ranges2))
	for i, r2 := range range2 {
		if r2 == 0 {
			continue
		}
		if _, listed := slices.BinarySearch(allowed, r2); r2 < p.MinRange2 || len(allowed) > 0 && !listed {
			nodes = append(nodes, i)
		}
	}
	return nodes
}

// pollEvery is how many discs are handled between two looks at the context.
const pollEvery = 1 << 10

// wholeRange2 is ⌊r2⌋, which holds the same grid points, capped above any squared distance on a grid.
func wholeRange2(r2 float64) int64 {
	if r2 > 1<<53 {
		return 1 << 53
	}
	return int64(r2)
}

// isqrt is ⌊√v⌋ for 0 ≤ v ≤ 2^53. The float root is correctly rounded, so it can only be one too high.
func isqrt(v int64) int {
	r := int64(math.Sqrt(float64(v)))
	if r*r > v {
		r--
	}
	return int(r)
}

// square does not overflow for any distance on a grid, even where an int has 32 bits.
func square(d int) int64 { return int64(d) * int64(d) }
