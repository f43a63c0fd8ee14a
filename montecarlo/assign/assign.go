package assign

import (
	"context"
	"fmt"
	"strings"

	"github.com/mebcheck/mebcheck/internal/wording"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// An Algorithm is the name of a way to assign ranges.
type Algorithm string

// The algorithms.
const (
	MST       Algorithm = "mst"        // each node reaches its children in a minimum spanning tree
	BIP       Algorithm = "bip"        // Broadcast Incremental Power, with its sweep
	Cell      Algorithm = "cell"       // the paper's cell-alg
	CellTuned Algorithm = "cell-tuned" // cell-alg as in the paper's section 4.1
	OCT       Algorithm = "oct"        // the paper's partition into octagons and triangles
	OCTTight  Algorithm = "oct-tight"  // OCT, with each disc shrunk to what it needs
	Pack      Algorithm = "pack"       // the largest-empty-disc packing
	Exact     Algorithm = "exact"      // the optimum, for small networks
	Lagrange  Algorithm = "lagrange"   // a cover, and prices that bound the optimum from below
)

// Algorithms lists every algorithm that finds both broadcasts and covers. [Lagrange] finds only covers.
func Algorithms() []Algorithm {
	return []Algorithm{MST, BIP, Cell, CellTuned, OCT, OCTTight, Pack, Exact}
}

// ParseAlgorithm returns the algorithm of a name, in any letter case.
func ParseAlgorithm(name string) (Algorithm, error) {
	var names []string
	for _, alg := range append(Algorithms(), Lagrange) {
		if strings.EqualFold(strings.TrimSpace(name), string(alg)) {
			return alg, nil
		}
		names = append(names, string(alg))
	}
	return "", fmt.Errorf("there is no algorithm %q: use one of %s", name, strings.Join(names, ", "))
}

// A solver is one algorithm. It gets valid options, and a network with at least one node.
type solver func(context.Context, *network.Network, Options) (Assignment, error)

func (alg Algorithm) solver() (solver, error) {
	switch alg {
	case MST:
		return restricted(alg, solveMST), nil
	case BIP:
		return solveBIP, nil
	case Cell:
		return restricted(alg, solveCell), nil
	case CellTuned:
		return restricted(alg, solveCellTuned), nil
	case OCT:
		return restricted(alg, solveOCT), nil
	case OCTTight:
		return solveOCTTight, nil
	case Pack:
		return solvePack, nil
	case Exact:
		return solveExact, nil
	case Lagrange:
		return solveLagrange, nil
	}
	known, err := ParseAlgorithm(string(alg))
	if err != nil {
		return nil, err
	}
	return known.solver()
}

// Solve runs an algorithm. On an empty network the assignment is empty, and costs nothing.
// If the allowed ranges admit no solution, the error is an [*UnreachableError].
func Solve(ctx context.Context, net *network.Network, alg Algorithm, opts Options) (Assignment, error) {
	if net == nil {
		return Assignment{}, wording.ErrNoNetwork
	}
	solve, err := alg.solver()
	if err != nil {
		return Assignment{}, err
	}
	if err := opts.Validate(); err != nil {
		return Assignment{}, err
	}
	if err := ctx.Err(); err != nil {
		return Assignment{}, err
	}
	switch {
	case strings.EqualFold(strings.TrimSpace(string(alg)), string(Lagrange)) && !opts.Cover:
		return Assignment{}, errLagrangeBroadcast
	case net.Len() == 0:
		return emptyAssignment(alg), nil
	case opts.Source < 0 || opts.Source >= net.Len():
		return Assignment{}, fmt.Errorf("the source is node %d, but the nodes are 0 to %d", opts.Source, net.Len()-1)
	}
	return solve(ctx, net, opts)
}

func emptyAssignment(alg Algorithm) Assignment {
	switch alg {
	case MST:
		return Assignment{TreeWeight: new(0.0)}
	case Exact, Lagrange:
		return Assignment{Optimal: new(true), LowerBound: new(0.0)}
	}
	return Assignment{}
}

// An Assignment is what an algorithm found. It has not been checked.
type Assignment struct {
	// Range2 is the squared range of each node. A node with 0 is silent. In a
	// broadcast it still reaches the nodes that coincide with it; in a cover it has no disc.
	Range2 []float64 `json:"-"`

	TreeWeight *float64 `json:"tree_weight,omitempty"` // MST: the sum of the tree's squared edges
	Optimal    *bool    `json:"optimal,omitempty"`     // Exact: whether the search finished
	LowerBound *float64 `json:"lower_bound,omitempty"` // Exact: no solution costs less

	// Lagrange gives a price to each node, for covers with squared ranges of at least MinRange2. The checker
	// turns them into a bound, with which montecarlo.Solve sets LowerBound and Optimal.
	Prices    []float64 `json:"-"`
	MinRange2 float64   `json:"min_range2,omitempty"`
}

// An UnreachableError says that no broadcast exists with the allowed ranges.
type UnreachableError struct {
	Nodes []int // those that the source cannot reach even with the largest range, in rising order
}

func (e *UnreachableError) Error() string {
	return fmt.Sprintf("no broadcast exists: the largest allowed range leaves %d of the nodes out of reach", len(e.Nodes))
}
