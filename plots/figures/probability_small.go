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

// marginStyles are those of each ε. The first has the colour of the direct bound, which is drawn for it.
var marginStyles = []int{0, 5, 4, 6}

func (f Probability) smallGrids(ctx context.Context, l *expr.Expr, log *runLog[coverSample]) (plots.Panel, error) {
	q := verify.ProbabilityQuestion{L: l, Trials: f.Trials, Seed: f.Seed, Digits: digits}
	q.Density = network.Density{PMin: approximate(f.PMin), PMax: approximate(f.PMax), Profile: network.Gradient}
	if f.PMin.Equal(f.PMax) {
		q.Density, q.P = network.Uniform(q.Density.PMin), f.PMin
	}
	sides := slices.Compact(slices.Sorted(slices.Values(f.Sides)))
	margins := append([]*expr.Expr{f.Eps}, f.MoreEps...)
	var measured []plots.Series
	done := 0
	for i, eps := range margins {
		q.Eps = eps
		series, err := sampleSides(ctx, q, sides, marginStyles[i], log, func() {
			if done++; f.Progress != nil {
				f.Progress(done, len(margins)*len(sides))
			}
		})
		if err != nil {
			return plots.Panel{}, err
		}
		measured = append(measured, series...)
	}
	ns := make([]float64, len(sides))
	for i, side := range sides {
		ns[i] = float64(side) * float64(side)
	}
	all, err := f.boundsAt(ctx, ns, l)
	if err != nil {
		return plots.Panel{}, err
	}
	curves, _, err := boundCurves(ctx, ns, all, "2^v")
	y := plots.Axis{Label: "Pr", Log: true, Min: cmp.Or(min(lowest(measured...), 0.1)/4, math.SmallestNonzeroFloat64), Max: 1.5}
	title := fmt.Sprintf("small grids, $ε = %s$, $l = %s$", label(f.Eps), label(l))
	if len(margins) > 1 {
		title = fmt.Sprintf("small grids, $l = %s$; bounds for $ε = %s$", label(l), label(f.Eps))
	}
	return plots.Panel{Title: title, X: plots.Axis{Label: nAxis.Label, Whole: true}, Y: y, Series: append(curves, measured...)}, err
}

// sampleSides returns what is known of one question on grids of each side. It calls step after each.
func sampleSides(ctx context.Context, q verify.ProbabilityQuestion, sides []int, style int, log *runLog[coverSample], step func()) ([]plots.Series, error) {
	at := fmt.Sprintf(", $ε = %s$", label(q.Eps))
	exact := plots.Series{Label: "exact", Kind: plots.Certified, Style: 3}
	twoSided := plots.Series{Label: "sampled" + at, Kind: plots.Estimated, Style: style, Joined: true}
	none := plots.Series{Label: "no cover in any trial" + at, Kind: plots.AtMost, Style: style}
	oneSided := plots.Series{Label: "sampled with a heuristic" + at, Kind: plots.AtLeast, Style: style}
	for _, q.Side = range sides {
		a, value, err := sampleCovers(ctx, q, log)
		if err != nil {
			return nil, err
		}
		n := float64(q.Side) * float64(q.Side)
		if value != nil && value.Float64() > 0 {
			exact.Points = append(exact.Points, certified(n, *value), gap(n))
		}
		point := gap(n)
		switch {
		case a.OneSided && a.Found > 0:
			oneSided.Points = append(oneSided.Points, plots.Point{X: n, Y: a.Estimate, Lo: a.CI[0], Hi: a.Estimate})
		case a.Found > 0:
			point = plots.Point{X: n, Y: a.Estimate, Lo: a.CI[0], Hi: a.CI[1]}
		case !a.OneSided:
			none.Points = append(none.Points, plots.Point{X: n, Y: a.CI[1]})
		}
		twoSided.Points = append(twoSided.Points, point)
		step()
	}
	return []plots.Series{exact, twoSided, none, oneSided}, nil
}
