package figures

import (
	"context"
	"math"
	"slices"

	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/cover"
	"github.com/mebcheck/mebcheck/plots"
)

// bracket returns the band in which the mean optimum of a problem lies, if a lower bound is known at some side.
func (s *sandwich) bracket(ctx context.Context, p problem, rows []row, floor []plots.Series) ([]plots.Series, error) {
	ns, groups := groupBy(rows, row.N)
	slices.Sort(ns)
	points, err := each(ctx, ns, func(n float64) (plots.Point, error) {
		lower, upper := 0.0, bestOf(groups[n])
		for _, r := range groups[n] {
			if r.LowerRatio != nil {
				lower = max(lower, r.LowerRatio.Mean)
			}
		}
		var err error
		if lower == 0 {
			lower, err = s.lowerByPrices(ctx, p, groups[n][0])
		}
		// The two means may be of different grids, and so may cross.
		if lower <= 0 || math.IsInf(upper, 1) || lower > upper {
			return gap(n), err
		}
		return plots.Point{X: n, Y: upper, Lo: lower, Hi: upper}, err
	})
	band := plots.Series{Label: "where the optimum lies", Kind: plots.Sampled, Style: 3, Shade: plots.Between, Points: points}
	if err != nil || isEmpty(band) {
		return nil, err
	}
	// On the grids that are too large for prices, the band goes on from the floor.
	for _, f := range floor {
		for i, n := range ns {
			at := slices.IndexFunc(f.Points, func(p plots.Point) bool { return p.X == n && !isGap(p) })
			if upper := bestOf(groups[n]); i > 0 && !isGap(points[i-1]) && isGap(points[i]) && at >= 0 && f.Points[at].Lo < upper && !math.IsInf(upper, 1) {
				points[i] = plots.Point{X: n, Y: upper, Lo: f.Points[at].Lo, Hi: upper}
			}
		}
	}
	s.bracketed = true
	return []plots.Series{band}, nil
}

// bestOf returns the least mean ratio of the rows whose solutions are all feasible.
func bestOf(rows []row) float64 {
	best := math.Inf(1)
	for _, r := range rows {
		if r.Feasible == r.Trials {
			best = min(best, r.Ratio.Mean)
		}
	}
	return best
}

// lowerByPrices returns the mean lower bound on the covers of some grids like a row's, over n/π, or 0 for none.
// A broadcast to at least one other node is a cover too, and on a grid its ranges below 1 are of no use.
func (s *sandwich) lowerByPrices(ctx context.Context, p problem, r row) (float64, error) {
	const fewNodes, mostWork = 12, 100_000
	e := cover.Experiment{Side: r.Side, Density: r.Density, MinRange2: p.minRange2, Seed: r.FirstSeed}
	if !p.cover {
		e.MinRange2 = max(1, e.MinRange2)
	}
	// The time goes with the points and with the least range.
	work := r.N() * max(1, math.Sqrt(e.MinRange2))
	if pMin, _ := r.Density.Bounds(); !s.priced || r.Side == 0 || work > mostWork || pMin*r.N() < fewNodes || e.MinRange2 == 0 {
		return 0, nil
	}
	e.Trials = max(1, min(r.Trials, int(mostWork/10/work)))
	brackets, err := cover.Brackets(ctx, e)
	total := 0.0
	for _, b := range brackets {
		total += b.Lower
	}
	return montecarlo.Ratio(total/float64(e.Trials), r.N()), err
}

// lowestEnd returns the least lower end of the intervals of some series.
func lowestEnd(series []plots.Series) float64 {
	least := math.Inf(1)
	for _, s := range series {
		for _, p := range s.Points {
			if !isGap(p) {
				least = min(least, p.Lo)
			}
		}
	}
	return least
}
