package paper

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/internal/numeral"
	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/cover"
	"github.com/mebcheck/mebcheck/montecarlo/network"
	"github.com/mebcheck/mebcheck/verify/internal/claims"
)

// checkPricesAboveFloor holds the bound from prices against the certified floor. Theory does not order the two, but
// in these cases they lie many standard deviations apart. So either a floor that is too high or a search that has broken down fails the check.
func checkPricesAboveFloor(ctx context.Context, s claims.Settings) (claims.Outcome, error) {
	cases := []struct {
		side int
		p    float64
		l    int64
	}{{50, 0.5, 1}, {50, 0.5, 2}, {50, 0.5, 3}, {70, 0.2, 3}}
	var evidence []string
	for i, c := range cases {
		e := cover.Experiment{Side: c.side, Density: network.Uniform(c.p), MinRange2: float64(c.l * c.l), Trials: 1, Seed: s.Seed + uint64(i)}
		brackets, err := cover.Brackets(ctx, e)
		if err != nil {
			return claims.Outcome{}, err
		}
		l, p, points := c.l, expr.Rat(numeral.Fraction(c.p)), c.side*c.side
		if s.Mutant {
			l *= 3
		}
		failure := expr.Rat(new(big.Rat).SetFloat64(s.FalseAlarm / float64(len(cases))))
		floor, err := bounds.Floor(ctx, bounds.FloorQuestion{N: expr.Int(int64(points)), L: expr.Int(l), PMin: p, PMax: p, Failure: failure}, 10)
		if err != nil {
			return claims.Outcome{}, err
		}
		b := brackets[0]
		text := fmt.Sprintf("at side %d, p = %v and l = %d, %.3f, %.3f and %.3f", c.side, c.p, c.l,
			floor.Ratio.Float64(), montecarlo.Ratio(b.Lower, float64(points)), montecarlo.Ratio(b.Upper, float64(points)))
		if floor.Cost.Interval().Lo().Cmp(big.NewFloat(b.Lower)) > 0 {
			return sampledOutcome(false, "The floor, the bound from prices and the cover are out of order: "+text+"."), nil
		}
		evidence = append(evidence, text)
	}
	return sampledOutcome(true, "The floor, the bound from prices and the cover, over n/π: "+strings.Join(evidence, "; ")+"."), nil
}

// checkPricesUnderCovers holds the bound from prices against covers that were found without it: optimal ones, and those of pack.
func checkPricesUnderCovers(ctx context.Context, s claims.Settings) (claims.Outcome, error) {
	cases := []floorCase{{10, 0.5, "", 1, 6}, {10, 0.5, "", 2.25, 6}, {10, 0.8, "", 4, 3}, {24, 0.5, assign.Pack, 4, 1}}
	covers, met := 0, 0
	for _, c := range cases {
		for range c.trials {
			seed := s.Seed + uint64(covers)
			other, err := c.solve(ctx, seed)
			if err != nil {
				return claims.Outcome{}, err
			}
			net, err := network.StoredGrid(c.side, network.Uniform(c.p), seed)
			if err != nil {
				return claims.Outcome{}, err
			}
			opts := assign.Options{Source: net.Source(), Cover: true, MinRange2: c.minRange2}
			if s.Mutant {
				opts.MinRange2 *= 1.5
			}
			found, err := montecarlo.Solve(ctx, net, assign.Lagrange, opts)
			if err != nil {
				return claims.Outcome{}, err
			}
			if covers++; *found.LowerBound > other.Cost || !other.Feasible {
				return sampledOutcome(false, fmt.Sprintf("At side %d, p = %v and l = %v the bound is %v, and a cover costs %v.",
					c.side, c.p, math.Sqrt(c.minRange2), numeral.Short(*found.LowerBound), other.Cost)), nil
			}
			if *found.LowerBound >= 0.99*other.Cost {
				met++
			}
		}
	}
	return sampledOutcome(true, fmt.Sprintf("None of %d covers, optimal or by pack, is under the bound from prices, and %d are within 1%% of it.", covers, met)), nil
}
