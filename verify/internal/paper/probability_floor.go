package paper

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/internal/numeral"
	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/cover"
	"github.com/mebcheck/mebcheck/montecarlo/feasible"
	"github.com/mebcheck/mebcheck/montecarlo/network"
	"github.com/mebcheck/mebcheck/verify/internal/claims"
)

// A floorCase is one way to make covers. Without an algorithm they are the cheapest.
type floorCase struct {
	side      int
	p         float64
	alg       assign.Algorithm
	minRange2 float64
	trials    int
}

// solve returns the checker's verdict on a cover of one grid.
func (c floorCase) solve(ctx context.Context, seed uint64) (feasible.Summary, error) {
	net, err := network.StoredGrid(c.side, network.Uniform(c.p), seed)
	if err != nil {
		return feasible.Summary{}, err
	}
	if c.alg != "" {
		solution, err := montecarlo.Solve(ctx, net, c.alg, assign.Options{Source: net.Source(), Cover: true, MinRange2: c.minRange2})
		return solution.Summary, err
	}
	discs, err := cover.Cheapest(ctx, net, c.minRange2)
	if err != nil {
		return feasible.Summary{}, err
	}
	result, err := feasible.Check(ctx, net, discs, feasible.Problem{Cover: true, MinRange2: c.minRange2})
	return result.Summary, err
}

// checkFloor holds covers against the floor for their own l. That l is fixed before the grid is drawn, as the
// floor requires, and the checker confirms it. The floors' failure probabilities add up to the false-alarm budget.
func checkFloor(ctx context.Context, s claims.Settings) (claims.Outcome, error) {
	cases := []floorCase{
		{10, 0.5, "", 2.25, 10},
		{10, 0.5, "", 4, 10},
		{40, 0.5, assign.Pack, 4, 1},
		{100, 0.9, assign.Pack, 25, 1},
		{200, 0.5, assign.Pack, 100, 1},
		{500, 0.5, assign.OCT, 100, 2},
	}
	covers, closest := 0, math.Inf(1)
	var evidence string
	for _, c := range cases {
		l, p := expr.MustParse(fmt.Sprintf("sqrt(%v)", c.minRange2)), expr.Rat(numeral.Fraction(c.p))
		if s.Mutant {
			l = expr.Mul(expr.Int(3), l)
		}
		failure := expr.Div(expr.Rat(new(big.Rat).SetFloat64(s.FalseAlarm)), expr.Int(int64(len(cases)*c.trials)))
		floor, err := bounds.Floor(ctx, bounds.FloorQuestion{N: expr.Int(int64(c.side * c.side)), L: l, PMin: p, PMax: p, Failure: failure}, 10)
		if err != nil {
			return claims.Outcome{}, err
		}
		for range c.trials {
			solution, err := c.solve(ctx, s.Seed+uint64(covers))
			if err != nil {
				return claims.Outcome{}, err
			}
			covers++
			ratio := montecarlo.Ratio(solution.Cost, float64(c.side*c.side))
			text := fmt.Sprintf("at side %d, p = %v and l = %v a cover costs %.4f·n/π, and the floor is %s",
				c.side, c.p, math.Sqrt(c.minRange2), ratio, floor.Ratio.Text(4))
			switch {
			case !solution.Feasible:
				return claims.Outcome{}, fmt.Errorf("the checker rejected a cover: %s", text)
			case floor.Cost.Interval().Lo().Cmp(big.NewFloat(solution.Cost)) > 0:
				return sampledOutcome(false, "Under the floor: "+text+"."), nil
			case ratio/floor.Ratio.Float64() < closest:
				closest, evidence = ratio/floor.Ratio.Float64(), text
			}
		}
	}
	return sampledOutcome(true, fmt.Sprintf("None of %d covers, optimal or heuristic, is under its floor. The closest: %s.", covers, evidence)), nil
}
