package paper

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/montecarlo/network"
	"github.com/mebcheck/mebcheck/montecarlo/protocol"
	"github.com/mebcheck/mebcheck/verify/internal/claims"
)

// shareOfBound is the largest share of the reference curve that the mean steps of the first T phases
// take, over all T. The mutant's bound is only its last term.
func shareOfBound(ctx context.Context, r protocol.Result, mutant bool) (float64, error) {
	most, steps := 0.0, 0
	for i, phase := range r.Phases {
		bound, err := bounds.AmortizedSteps(ctx, r.Cells, r.Labels, i+1, expr.DefaultDigits)
		if err != nil {
			return 0, err
		}
		limit := bound.Float64()
		if mutant {
			limit = float64(r.Cells)
		}
		steps += phase.Steps
		most = max(most, float64(steps)/float64(i+1)/limit)
	}
	return most, nil
}

func checkAmortized(ctx context.Context, s claims.Settings) (claims.Outcome, error) {
	const phases = 2 * runPivots
	agrees, evidence := true, []string{}
	for _, side := range []int{64, 128, 320} {
		_, r, err := runProtocol(ctx, side, s.Seed, protocol.Config{Phases: phases})
		if err != nil {
			return claims.Outcome{}, err
		}
		share, err := shareOfBound(ctx, r, s.Mutant)
		if err != nil {
			return claims.Outcome{}, err
		}
		delayed := slices.ContainsFunc(r.Phases[runPivots:], func(p protocol.Phase) bool { return p.Steps > r.Cells })
		agrees = agrees && share <= 1 && !delayed && firstMiss(r) < 0
		evidence = append(evidence, fmt.Sprintf("side %d: %.1f steps, and never above %.2f of the bound", side, r.AmortizedSteps, share))
	}
	return sampledOutcome(agrees, fmt.Sprintf("Amortised over T = %d phases with λ = %d; %s.", phases, runWidth, strings.Join(evidence, "; "))), nil
}

// checkSingle also fits steps ∝ (√n)^a·l^b. The source is a corner, so that its place does not blur the fit.
func checkSingle(ctx context.Context, s claims.Settings) (claims.Outcome, error) {
	most := 0.0
	exponent := func(runs [][2]int, varies int) (float64, error) {
		var x, y []float64
		for _, run := range runs {
			net, err := network.StoredGrid(run[0], network.Uniform(runP), s.Seed)
			if err != nil {
				return 0, err
			}
			r, err := protocol.Run(ctx, net, protocol.Config{Cell: big.NewRat(int64(run[1]), 1), Phases: 1})
			if err != nil {
				return 0, err
			}
			limit := r.Cells * (r.Labels + 1)
			if s.Mutant {
				limit = r.Cells
			}
			if most = max(most, r.AmortizedSteps/float64(limit)); firstMiss(r) >= 0 {
				most = math.Inf(1)
			}
			x, y = append(x, math.Log(float64(run[varies]))), append(y, math.Log(r.AmortizedSteps))
		}
		_, slope := stat.LinearRegression(x, y, nil, false)
		return slope, nil
	}
	inSide, err := exponent([][2]int{{128, 8}, {256, 8}, {512, 8}}, 0)
	if err != nil {
		return claims.Outcome{}, err
	}
	inRange, err := exponent([][2]int{{512, 8}, {512, 16}, {512, 32}}, 1)
	return sampledOutcome(most <= 1, fmt.Sprintf("At sides 128 to 512 and λ from 8 to 32, one broadcast took at most %.3f of the bound. "+
		"The steps grew as √n to the power %.2f and as l to the power %.2f, where the bound has 1 and 1.", most, inSide, inRange)), err
}

// checkSlowestPath gives every cell m nodes, and lets a different cell hold up each election: the k-th
// has its first k labels and its last m − k, so its counter passes all the others in phase k.
func checkSlowestPath(ctx context.Context, _ claims.Settings) (claims.Outcome, error) {
	const across, labels = 9, runWidth * runWidth
	var x, y []float64
	for cell := range across * across {
		for i := range runPivots {
			place := i
			if i >= (cell+runPivots-1)%runPivots { // cell 0 has the source
				place += labels - runPivots
			}
			x, y = append(x, float64(cell%across*runWidth+place%runWidth)), append(y, float64(cell/across*runWidth+place/runWidth))
		}
	}
	net, err := network.New(x, y, nil)
	if err != nil {
		return claims.Outcome{}, err
	}
	r, err := protocol.Run(ctx, net, protocol.Config{Cell: big.NewRat(runWidth, 1), Pivots: runPivots, Phases: runPivots})
	if err != nil {
		return claims.Outcome{}, err
	}
	steps, allowed := 0, r.Cells*(r.Labels+1+runPivots)
	for _, phase := range r.Phases {
		steps += phase.Steps
	}
	outcome := claims.Outcome{Verdict: claims.Undecided, Evidence: fmt.Sprintf(
		"On %d × %[1]d cells of width %d with %d nodes each, the %[3]d elections took %d steps, where (32) and (33) allow %d.",
		r.Cells, runWidth, runPivots, steps, allowed)}
	if r.FailedCells == 0 && steps > allowed {
		outcome.Verdict = claims.Refuted
	}
	return outcome, nil
}
