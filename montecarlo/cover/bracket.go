package cover

import (
	"context"
	"fmt"
	"math"

	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/feasible"
	"github.com/mebcheck/mebcheck/montecarlo/internal/lagrange"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// A Bracket holds the cost of a grid's cheapest cover. The checker has
// confirmed both ends: Lower from prices on the nodes, and Upper as the cost of a cover.
type Bracket struct{ Lower, Upper float64 }

var unknown = Bracket{0, math.Inf(1)}

// A verdict says whether a grid has a cover within the budget.
type verdict int

const (
	undecided verdict = iota
	covered
	notCovered
)

// A grid with so few nodes that the bracket leaves undecided goes to the exact solver, for so many branches.
const (
	fewNodes    = 220
	fewBranches = 1500
)

func (e Experiment) judge(b Bracket) verdict {
	switch limit := e.Budget * (1 + 3*tolerance); {
	case b.Upper <= limit:
		return covered
	case b.Lower > limit:
		return notCovered
	}
	return undecided
}

// decide works on a grid only as far as what is known leaves it undecided.
func (e Experiment) decide(ctx context.Context, net *network.Network, known Bracket) (verdict, error) {
	switch {
	case net.Len() == 0:
		return covered, ctx.Err()
	case e.MinRange2 > e.Budget*(1+tolerance):
		return notCovered, ctx.Err()
	case e.judge(known) != undecided:
		return e.judge(known), ctx.Err()
	}
	branches := math.MaxInt
	if e.Side > MaxExactSide {
		found, err := lagrange.Decide(ctx, e.problem(ctx, net), e.Budget)
		if err != nil {
			return undecided, err
		}
		if known, err = e.confirm(ctx, net, found); err != nil || e.judge(known) != undecided || net.Len() > fewNodes {
			return e.judge(known), err
		}
		branches = fewBranches
	}
	discs, sure := branchAndBound(ctx, net, e.MinRange2, e.Budget, branches)
	if discs == nil && sure {
		return notCovered, nil
	}
	known, err := e.confirm(ctx, net, lagrange.Bracket{Range2: discs})
	return e.judge(known), err
}

func (e Experiment) bracket(ctx context.Context, net *network.Network) (Bracket, error) {
	if net.Len() == 0 {
		return Bracket{}, ctx.Err()
	}
	effort := lagrange.Quick(net.Len())
	if e.Thorough {
		effort = lagrange.Thorough(net.Len())
	}
	found, err := lagrange.Solve(ctx, e.problem(ctx, net), effort)
	if err != nil {
		return Bracket{}, err
	}
	return e.confirm(ctx, net, found)
}

func (e Experiment) problem(ctx context.Context, net *network.Network) lagrange.Problem {
	x, y := net.Coordinates()
	return lagrange.Problem{X: x, Y: y, Least: e.MinRange2, Rival: func() ([]float64, error) {
		packed, err := assign.Solve(ctx, net, assign.Pack, assign.Options{Source: net.Source(), Cover: true, MinRange2: e.MinRange2})
		return packed.Range2, err
	}}
}

// confirm returns what the independent checker makes of a cover and of prices, either of which may be missing.
func (e Experiment) confirm(ctx context.Context, net *network.Network, found lagrange.Bracket) (b Bracket, err error) {
	b, problem := unknown, feasible.Problem{Cover: true, MinRange2: e.MinRange2}
	if found.Range2 != nil {
		result, err := feasible.Check(ctx, net, found.Range2, problem)
		if err != nil {
			return unknown, err
		}
		if b.Upper = result.Cost; !result.Feasible {
			return unknown, fmt.Errorf("internal fault: the checker rejected a cover, with %d nodes left out and %d discs too small",
				len(result.Unreached), len(result.Disallowed))
		}
	}
	if found.Prices != nil {
		if b.Lower, err = feasible.LowerBound(ctx, net, found.Prices, problem); err != nil {
			return unknown, err
		}
	}
	if b.Lower > b.Upper {
		return unknown, fmt.Errorf("internal fault: the lower bound %v is above a cover that costs %v", b.Lower, b.Upper)
	}
	return b, ctx.Err()
}
