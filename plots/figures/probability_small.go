package figures

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/montecarlo/network"
	"github.com/mebcheck/mebcheck/plots"
	"github.com/mebcheck/mebcheck/verify"
)

// coverSample is what the trials on one small grid showed.
type coverSample struct {
	Found    int        `json:"found"`
	Estimate float64    `json:"estimate"`
	CI       [2]float64 `json:"ci"`
	OneSided bool       `json:"one_sided"`
}

// sampleCovers returns the sample of a question, and its exact answer if the grid is small enough.
// That is never taken from the journal.
func sampleCovers(ctx context.Context, q verify.ProbabilityQuestion, log *runLog[coverSample]) (s coverSample, exact *expr.Enclosure, err error) {
	ask := func() (coverSample, error) {
		a, err := verify.Probability(ctx, q)
		exact = a.Exact
		return coverSample{a.Found, a.Estimate, a.CI, a.OneSided}, agreed(a.SecondOpinion, err)
	}
	s, err = log.get(fmt.Sprintf("side %d, density %s, eps %v, l %v, trials %d, seed %d", q.Side, densityKey(q.Density), q.Eps, q.L, q.Trials, q.Seed), ask)
	if err == nil && exact == nil && q.Side <= bounds.MaxExactSide {
		q.Trials = 1
		_, err = ask()
	}
	return s, exact, err
}

func (f Probability) smallGrids(ctx context.Context, l *expr.Expr, log *runLog[coverSample]) (plots.Panel, error) {
	q := verify.ProbabilityQuestion{Eps: f.Eps, L: l, Trials: f.Trials, Seed: f.Seed, Digits: digits}
	q.Density = network.Density{PMin: approximate(f.PMin), PMax: approximate(f.PMax), Profile: network.Gradient}
	if f.PMin.Equal(f.PMax) {
		q.Density, q.P = network.Uniform(q.Density.PMin), f.PMin
	}
	exact := plots.Series{Label: "exact", Kind: plots.Certified, Style: 3}
	twoSided := plots.Series{Label: "sampled", Kind: plots.Estimated, Style: 4}
	none := plots.Series{Label: "no cover in any trial", Kind: plots.AtMost, Style: 5}
	oneSided := plots.Series{Label: "sampled with a heuristic", Kind: plots.AtLeast, Style: 6}
	var ns []float64
	sides := slices.Compact(slices.Sorted(slices.Values(f.Sides)))
	for i, side := range sides {
		q.Side = side
		a, value, err := sampleCovers(ctx, q, log)
		if err != nil {
			return plots.Panel{}, err
		}
		n := float64(side) * float64(side)
		if ns = append(ns, n); value != nil && value.Float64() > 0 {
			exact.Points = append(exact.Points, certified(n, *value))
		}
		switch {
		case a.OneSided && a.Found > 0:
			oneSided.Points = append(oneSided.Points, plots.Point{X: n, Y: a.Estimate, Lo: a.CI[0], Hi: a.Estimate})
		case a.Found > 0:
			twoSided.Points = append(twoSided.Points, plots.Point{X: n, Y: a.Estimate, Lo: a.CI[0], Hi: a.CI[1]})
		case !a.OneSided:
			none.Points = append(none.Points, plots.Point{X: n, Y: a.CI[1]})
		}
		if f.Progress != nil {
			f.Progress(i+1, len(sides))
		}
	}
	all, err := f.boundsAt(ctx, ns, l)
	if err != nil {
		return plots.Panel{}, err
	}
	curves, _, err := boundCurves(ctx, ns, all, "2^v")
	measured := []plots.Series{exact, twoSided, none, oneSided}
	y := plots.Axis{Label: "Pr", Log: true, Min: cmp.Or(min(lowest(measured...), 0.1)/20, math.SmallestNonzeroFloat64), Max: 1.5}
	return plots.Panel{Title: f.title("small grids", l), X: plots.Axis{Label: nAxis.Label, Whole: true}, Y: y, Series: append(curves, measured...)}, err
}
