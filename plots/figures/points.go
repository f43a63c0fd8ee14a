package figures

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/plots"
)

// certified returns the point of an enclosure, whose ends are rounded outward.
func certified(x float64, e expr.Enclosure) plots.Point {
	lo, hi := e.Interval().Float64s()
	return plots.Point{X: x, Y: e.Float64(), Lo: lo, Hi: hi}
}

// mapped returns the point of a formula in v, where v lies in the enclosure.
func mapped(ctx context.Context, x float64, e expr.Enclosure, formula string, vars expr.Vars) (plots.Point, error) {
	const bits = 96
	v, err := expr.MustParse(formula).Substitute(vars).Enclose(ctx, expr.Box{"v": e.Interval()}, bits)
	return certified(x, expr.NewEnclosure(v, digits)), err
}

// gap is a point at which a curve has no value.
func gap(x float64) plots.Point { return plots.Point{X: x, Y: math.NaN()} }

func leftToRight(a, b plots.Point) int { return cmp.Compare(a.X, b.X) }

func isGap(p plots.Point) bool { return math.IsNaN(p.Y) }

func isEmpty(s plots.Series) bool {
	return !slices.ContainsFunc(s.Points, func(p plots.Point) bool { return !isGap(p) })
}

func estimated(x float64, e montecarlo.Estimate) plots.Point {
	return plots.Point{X: x, Y: e.Value, Lo: e.CI[0], Hi: e.CI[1]}
}

func level(label string, kind plots.Kind, style int, at plots.Point) plots.Series {
	return plots.Series{Label: label, Kind: kind, Style: style, Level: true, Points: []plots.Point{at}}
}

// lowest returns the least value of the series.
func lowest(series ...plots.Series) float64 {
	least := math.Inf(1)
	for _, s := range series {
		for _, p := range s.Points {
			if p.Y < least {
				least = p.Y
			}
		}
	}
	return least
}
