package montecarlo_test

import (
	"errors"
	"math"
	"testing"

	"github.com/mebcheck/mebcheck/internal/wording"
	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/cover"
	"github.com/mebcheck/mebcheck/montecarlo/feasible"
	"github.com/mebcheck/mebcheck/montecarlo/internal/testnet"
	"github.com/mebcheck/mebcheck/montecarlo/network"
	"github.com/mebcheck/mebcheck/montecarlo/protocol"
)

func errOf[T any](_ T, err error) error { return err }

func TestNilNetworksAndGridsAreErrors(t *testing.T) {
	ctx, origin := t.Context(), network.Point{}
	_, _, within := cover.Within(ctx, nil, 1, 1)
	for want, errs := range map[error][]error{
		wording.ErrNoNetwork: {
			errOf(montecarlo.Solve(ctx, nil, assign.MST, assign.Options{})),
			errOf(assign.Solve(ctx, nil, assign.MST, assign.Options{})),
			errOf(feasible.Check(ctx, nil, nil, feasible.Problem{})),
			errOf(feasible.Settle(ctx, nil, nil, feasible.Problem{})),
			errOf(cover.Cheapest(ctx, nil, 1)),
			within,
			errOf(protocol.Run(ctx, nil, protocol.Config{})),
			errOf(protocol.CompareColours(ctx, nil, protocol.Config{}, 1)),
		},
		wording.ErrNoGrid: {
			errOf(montecarlo.SolveLazy(ctx, nil, origin, assign.OCT, assign.Options{})),
			errOf(assign.LazyOCT(ctx, nil, origin, assign.Options{})),
			errOf(feasible.CheckLazy(ctx, nil, origin, nil, feasible.Problem{})),
			protocol.Config{}.Check(nil),
		},
	} {
		for i, err := range errs {
			if !errors.Is(err, want) {
				t.Errorf("call %d: %v, want %v", i, err, want)
			}
		}
	}
}

func TestZeroTableIsAnError(t *testing.T) {
	var table feasible.Table
	if errOf(table.Check(t.Context(), feasible.TableProblem{})) == nil || table.Matches(testnet.Grid(t, 2, 1, 1)) == nil {
		t.Error("a table that was never read is accepted")
	}
}

func TestEstimatesWithoutAFiniteDeviation(t *testing.T) {
	for _, deviation := range []float64{-1, math.NaN()} {
		if e, err := montecarlo.StudentMean(1, deviation, 5, 0.95); err == nil {
			t.Errorf("the deviation %v gives %v", deviation, e)
		}
	}
	if e, err := montecarlo.StudentMean(1, math.Inf(1), 5, 0.95); err != nil || e.String() != "1 [-Inf, +Inf]" {
		t.Errorf("an infinite deviation gives %v, %v", e, err)
	}
}
