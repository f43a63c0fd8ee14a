package paper

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/internal/octagons"
	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/network"
	"github.com/mebcheck/mebcheck/verify/internal/claims"
)

func finiteOCT(ctx context.Context, side int, c *big.Rat) (bounds.Finite, error) {
	return bounds.FiniteSeries(ctx, bounds.OCT{N: expr.Int(int64(side) * int64(side)), C: expr.Rat(c)}, expr.DefaultDigits)
}

// checkOCTCover can raise a false alarm only if an octagon has no node within s ≥ 7 of its centre. At
// p = 1/2 that has a probability below 2^-100 for all the octagons together.
func checkOCTCover(ctx context.Context, s claims.Settings) (claims.Outcome, error) {
	cases := []struct{ side, c, trials int }{{100, 2, 100}, {500, 2, 10}, {500, 32, 10}, {20_000, 8, 2}}
	agrees, evidence := true, make([]string, len(cases))
	for i, o := range cases {
		c := big.NewRat(int64(o.c), 1)
		if s.Mutant {
			c.SetFrac64(int64(o.c), 2)
		}
		bound, err := finiteOCT(ctx, o.side, c)
		if err != nil {
			return claims.Outcome{}, err
		}
		row, err := simulateRow(ctx, o.side, network.Uniform(0.5), assign.OCT, assign.Options{Cover: true, C: float64(o.c)}, o.trials, s.Seed)
		if err != nil {
			return claims.Outcome{}, err
		}
		agrees = agrees && row.Feasible == o.trials && big.NewFloat(row.Max).Cmp(bound.Cost.Interval().Lo()) <= 0
		evidence[i] = fmt.Sprintf("side %d, c = %d, %d of %d feasible: %.4f against %.4f",
			o.side, o.c, row.Feasible, o.trials, row.Ratio.Max, bound.Ratio.Float64())
	}
	return sampledOutcome(agrees, "The dearest cover at p = 0.5 against (20), as ratios; "+strings.Join(evidence, "; ")+"."), nil
}

func checkTriangleCounts(ctx context.Context, s claims.Settings) (claims.Outcome, error) {
	const c = 2
	var last string
	for side := 3; side < 200_000; side *= 2 {
		want, err := finiteOCT(ctx, side, big.NewRat(c, 1))
		if err != nil {
			return claims.Outcome{}, err
		}
		pieces, err := octagons.OfGrid(side, octagons.Spacing(float64(side)*float64(side), c, 2))
		if err != nil {
			return claims.Outcome{}, err
		}
		split, leaves := pieces.Counts()
		counts := make([]*big.Int, want.Levels)
		for i := range counts {
			if counts[i] = bounds.Triangles(i); s.Mutant {
				counts[i].Exp(big.NewInt(3), big.NewInt(int64(i+1)), nil).Add(counts[i], big.NewInt(1))
			}
		}
		const format = "%d split triangles by level, and %d leaves"
		last = fmt.Sprintf(format, split, leaves)
		if formula := fmt.Sprintf(format, counts, want.Leaves); last != formula {
			return claims.Outcome{
				Verdict: claims.Refuted, Witness: map[string]string{"side": fmt.Sprint(side)},
				Evidence: fmt.Sprintf("The partition has %s, and the formulas give %s.", last, formula),
			}, nil
		}
	}
	return claims.Outcome{Verdict: claims.Proved, Evidence: "The counts agree at every one of these sides. The largest has " + last + "."}, nil
}
