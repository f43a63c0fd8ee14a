package paper

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/network"
	"github.com/mebcheck/mebcheck/montecarlo/protocol"
	"github.com/mebcheck/mebcheck/verify/internal/claims"
)

// The runs are at p = 1/2, and but for single broadcasts on cells of width 16, where m = 64. A cell is
// underfilled with a probability below 10^-15, which is far below any share of the false-alarm budget.
const (
	runP      = 0.5
	runSide   = 96
	runWidth  = 16
	runPivots = runWidth * runWidth / 4
)

// runProtocol runs on a new grid, with cells of runWidth and a random source.
func runProtocol(ctx context.Context, side int, seed uint64, c protocol.Config) (*network.Network, protocol.Result, error) {
	net, err := network.StoredGrid(side, network.Uniform(runP), seed)
	if err != nil {
		return nil, protocol.Result{}, err
	}
	c.Source, c.Cell = net.Source(), big.NewRat(runWidth, 1)
	result, err := protocol.Run(ctx, net, c)
	return net, result, err
}

// firstMiss is the first phase that did not reach every node, or −1.
func firstMiss(r protocol.Result) int {
	if i := slices.IndexFunc(r.Phases, func(p protocol.Phase) bool { return p.Reached < r.Nodes }); i >= 0 {
		return r.Phases[i].Phase
	}
	return -1
}

func checkCounters(ctx context.Context, s claims.Settings) (claims.Outcome, error) {
	_, r, err := runProtocol(ctx, runSide, s.Seed, protocol.Config{Collisions: s.Mutant})
	return sampledOutcome(r.CountersAgree, fmt.Sprintf("Over %d phases of %d nodes, the nodes disagreed in %d of %d cells.",
		len(r.Phases), r.Nodes, r.FailureCounts[protocol.Disagreement], r.Cells*r.Cells)), err
}

func checkWork(ctx context.Context, s claims.Settings) (claims.Outcome, error) {
	const side = 100 // which the width does not divide
	net, r, err := runProtocol(ctx, side, s.Seed, protocol.Config{})
	if err != nil {
		return claims.Outcome{}, err
	}
	central, err := montecarlo.Solve(ctx, net, assign.Cell, assign.Options{Source: net.Source(), Cell: big.NewRat(runWidth, 1)})
	limit := 8.0
	if s.Mutant {
		limit = 7.9
	}
	const rounding = 1e-12 // l² is not a float64
	most, like := 0.0, 0
	for _, p := range r.Phases {
		if most = max(most, p.Work/(side*side)); p.Feasible && math.Abs(p.Work/central.Cost-1) < rounding {
			like++
		}
	}
	return sampledOutcome(most <= limit+rounding && like == len(r.Phases), fmt.Sprintf(
		"At side %d the most work in a phase was %.4gn. In %d of %d phases it was cell-alg's cost, and the checker accepted the ranges.",
		side, most, like, len(r.Phases))), err
}

func checkLifetime(ctx context.Context, s claims.Settings) (claims.Outcome, error) {
	const turns, factor = 2, 64
	const battery = turns * 8 * runWidth * runWidth
	const least, most = runP * battery / 33, 23 * battery // Theorem 9 as it is proved
	net, r, err := runProtocol(ctx, runSide, s.Seed, protocol.Config{Battery: battery})
	if err != nil {
		return claims.Outcome{}, err
	}
	half := expr.MustParse("1/2")
	l := expr.MustParse("sqrt(8)*width").Substitute(expr.Vars{"width": expr.Int(runWidth)})
	q := bounds.FloorQuestion{N: expr.Int(runSide * runSide), L: l, PMin: half, PMax: half, Failure: expr.MustParse("1e-15")}
	best, err := bounds.Lifetime(ctx, q, expr.Int(int64(r.Nodes)*battery), expr.DefaultDigits)
	if err != nil || best == nil || r.Lifetime == nil || r.LifetimeFixedPivots == nil {
		return sampledOutcome(false, "No node died, or the floor is 0."), err
	}
	lifetime := *r.Lifetime
	if s.Mutant {
		lifetime = *r.LifetimeFixedPivots
	}
	tree, err := montecarlo.Solve(ctx, net, assign.MST, assign.Options{Source: net.Source()})
	if err != nil {
		return claims.Outcome{}, err
	}
	upper, byTree := best.Float64(), float64((r.Nodes-1+runPivots)*battery)/tree.Cost
	asProved := lifetime == turns*runPivots && float64(lifetime) >= least && byTree <= most
	return sampledOutcome(asProved && firstMiss(r) < 0 && float64(lifetime) <= upper && upper <= float64(factor*lifetime), fmt.Sprintf(
		"At side %d, with batteries for 2 transmissions, it made %d broadcasts, and the floor allows at most %.0f: a factor of %.1f. "+
			"Fixed pivots made %d, and with the source's battery counted it made %d. Theorem 9 promises %.0f, and allows any schedule %d; "+
			"all the charge pays for %.0f along a spanning tree.",
		runSide, lifetime, upper, upper/float64(lifetime), *r.LifetimeFixedPivots, *r.LifetimeWithSource, least, most, byTree)), nil
}

func checkRoundRobin(ctx context.Context, s claims.Settings) (claims.Outcome, error) {
	const side = 64
	results := map[protocol.RoundRobin]protocol.Result{}
	for _, rule := range []protocol.RoundRobin{protocol.Corrected, protocol.PrintedFrom0, protocol.PrintedFrom1} {
		c := protocol.Config{RoundRobin: rule, Phases: 3 * runPivots}
		if s.Mutant {
			c.RoundRobin = protocol.Corrected
		}
		_, r, err := runProtocol(ctx, side, s.Seed, c)
		if err != nil {
			return claims.Outcome{}, err
		}
		results[rule] = r
	}
	once := func(r protocol.Result) int {
		return len(slices.DeleteFunc(r.Transmissions, func(count int32) bool { return count != 1 }))
	}
	corrected, cells := results[protocol.Corrected], side*side/(runWidth*runWidth)
	miss, unused := firstMiss(results[protocol.PrintedFrom1]), once(results[protocol.PrintedFrom0])
	sound := firstMiss(corrected) < 0 && once(corrected) == 0
	return sampledOutcome(sound && miss == 2*runPivots && unused == cells-1, fmt.Sprintf(
		"With m = %d and phases from 1, the first phase to miss nodes was %d. With phases from 0, %d pivots in %d cells were elected and never used again.",
		runPivots, miss, unused, cells)), nil
}

func checkCollisions(ctx context.Context, s claims.Settings) (claims.Outcome, error) {
	const side, phases = 160, 20
	patterns := []int{1, 5, 7}
	if s.Mutant {
		patterns[1] = 2
	}
	net, err := network.StoredGrid(side, network.Uniform(runP), s.Seed)
	if err != nil {
		return claims.Outcome{}, err
	}
	rows, err := protocol.CompareColours(ctx, net, protocol.Config{Source: net.Source(), Cell: big.NewRat(runWidth, 1), Phases: phases}, patterns...)
	if err != nil {
		return claims.Outcome{}, err
	}
	agrees := rows[0].FailedCells > 0
	evidence := fmt.Sprintf("At side %d, as printed, %d of %d phases reached every node, and the counters disagreed in %d cells",
		side, rows[0].Complete, phases, rows[0].Disagreeing)
	for _, r := range rows[1:] {
		agrees = agrees && r.FailedCells == 0 && r.Complete == phases && r.TimeFactor <= float64(r.Colours*r.Colours)
		evidence += fmt.Sprintf("; with %d × %[1]d colours %d did, in %.1f times the steps of a run without collisions", r.Colours, r.Complete, r.TimeFactor)
	}
	return sampledOutcome(agrees, evidence+"."), nil
}
