package figures

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/cover"
	"github.com/mebcheck/mebcheck/montecarlo/network"
	"github.com/mebcheck/mebcheck/plots"
)

// A Survey brackets the critical ε of several l, at which the claim of no cheap cover flips.
type Survey struct {
	Side, Trials int
	Rows         []Critical // l rises
}

// A Critical is what is known at one l. Every sampled grid has a cheap cover for ε up to Fails, and none has for ε above Holds.
// Either may be negative. Certified is the least ε at which a bound certifies the claim at the figure's n, or empty.
type Critical struct {
	L, Fails, Holds float64
	Certified       bounds.Value
}

// At p = 1/2 the survey has these l and this side. Both grow with the spacing of the nodes.
var surveyRadii = []float64{0.25, 0.4, 0.6, 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5}

const surveySide, surveyTrials, widestSurvey = 100, 2, 1000

// Survey samples grids that have the least probability at every point.
func (f Validity) Survey(ctx context.Context) (Survey, error) {
	if err := f.check(ctx); err != nil {
		return Survey{}, err
	}
	p := approximate(f.PMin)
	spacing := math.Sqrt(0.5 / p)
	s := Survey{
		Side:   cmp.Or(f.Side, int(math.Round(min(surveySide*spacing, math.Sqrt(approximate(f.N)), widestSurvey)))),
		Trials: cmp.Or(f.Trials, surveyTrials),
	}
	points := float64(s.Side) * float64(s.Side)
	for i, l := range surveyRadii {
		l, _ = strconv.ParseFloat(strconv.FormatFloat(l*spacing, 'g', 3, 64), 64)
		brackets, err := cover.Brackets(ctx, cover.Experiment{Side: s.Side, Density: network.Uniform(p), MinRange2: l * l, Trials: s.Trials, Seed: f.Seed})
		if err != nil {
			return Survey{}, err
		}
		row := Critical{L: l, Fails: 1, Holds: math.Inf(-1)}
		for _, b := range brackets {
			row.Fails, row.Holds = min(row.Fails, 1-montecarlo.Ratio(b.Upper, points)), max(row.Holds, 1-montecarlo.Ratio(b.Lower, points))
		}
		q := f.Question
		q.L = decimal(l)
		if row.Certified, err = bounds.LeastFor(ctx, q, bounds.Eps, f.Failure); err != nil {
			return Survey{}, err
		}
		if s.Rows = append(s.Rows, row); f.Progress != nil {
			f.Progress(i+1, len(surveyRadii))
		}
	}
	return s, nil
}

// regions returns the three regions of a survey, the undermost first. A cover for one l is a cover for every smaller l, and
// so the claim fails below and left of each sampled point, and holds above and right of it: the borders are stairs.
// What is neither is open, down to the least l of the figure.
func (s Survey) regions(span Span, bottom float64, grids string) []plots.Series {
	edges := []float64{span.From, span.To}
	for _, r := range s.Rows {
		edges = append(edges, min(max(r.Fails, span.From), span.To), min(max(r.Holds, span.From), span.To))
	}
	edges = slices.Compact(slices.Sorted(slices.Values(edges)))
	var open, failing, holding []plots.Point
	for i, right := range edges[1:] {
		left, fails, holds := edges[i], math.NaN(), math.NaN()
		for _, r := range s.Rows {
			if right <= r.Fails {
				fails = r.L
			}
			if left >= r.Holds && math.IsNaN(holds) {
				holds = r.L
			}
		}
		failing, holding = stair(failing, left, right, fails), stair(holding, left, right, holds)
		if math.IsNaN(fails) {
			fails = bottom
		}
		open = stair(open, left, right, fails)
	}
	return slices.DeleteFunc([]plots.Series{
		{Label: "open", Kind: plots.Sampled, Style: 3, Points: open, Shade: plots.Above},
		{Label: "false on " + grids, Kind: plots.Sampled, Style: 5, Points: failing, Shade: plots.Below},
		{Label: "holds on " + grids, Kind: plots.Sampled, Style: 4, Points: holding, Shade: plots.Above},
	}, isEmpty)
}

// stair adds a level piece to a line.
func stair(line []plots.Point, left, right, y float64) []plots.Point {
	if last := len(line) - 1; last >= 0 && line[last].Y == y {
		line[last].X = right
		return line
	}
	return append(line, plots.Point{X: left, Y: y}, plots.Point{X: right, Y: y})
}
