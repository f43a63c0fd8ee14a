package figures

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/plots"
)

// digits is the accuracy of certified curves.
const digits = 12

// maxCurves is the number of looks that plots can tell apart.
const maxCurves = 8

// ErrNothing is the error of a figure whose parameters are sound, but leave it empty.
var ErrNothing = errors.New("there is nothing to draw")

// A Result is a figure with the words that belong under it.
type Result struct {
	plots.Figure
	Caption string   // plain text
	Notes   []string // what was asked for and is not shown, and why
}

func newResult(title string) Result { return Result{Figure: plots.Figure{Title: title}} }

func (r *Result) notef(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(r.Notes, note) {
		r.Notes = append(r.Notes, note)
	}
}

// lettered joins the captions of a figure's panels.
func lettered(captions []string) string {
	if len(captions) == 1 {
		return captions[0]
	}
	parts := make([]string, len(captions))
	for i, c := range captions {
		parts[i] = fmt.Sprintf("(%c) %s", 'a'+i, c)
	}
	return strings.Join(parts, " ")
}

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

// agreed turns a disagreement of the two evaluators into an error, since a figure could not show it.
func agreed(opinion bounds.SecondOpinion, err error) error {
	if err == nil && len(opinion.Disagreements) > 0 {
		return errors.New("the two evaluators disagree: " + opinion.Disagreements[0])
	}
	return err
}

// A Span is a range of an axis.
type Span struct{ From, To float64 }

// check refuses a span that does not lie within the given limits.
func (s Span) check(name string, least, most float64) error {
	if !(least <= s.From && s.From < s.To && s.To <= most) {
		return fmt.Errorf("%s cannot run from %g to %g: give a rising range within %g and %g", name, s.From, s.To, least, most)
	}
	return nil
}

// geometric returns up to count+1 values from one end of the span to the other, in about equal
// ratios. Those between the ends have four digits, and so are the same on every processor.
func (s Span) geometric(count int) []float64 {
	values := []float64{s.From}
	for i := 1; i < count; i++ {
		v, _ := strconv.ParseFloat(fmt.Sprintf("%.4g", s.From*math.Pow(s.To/s.From, float64(i)/float64(count))), 64)
		if v > values[len(values)-1] && v < s.To {
			values = append(values, v)
		}
	}
	return append(values, s.To)
}

// wholeGeometric is geometric for whole numbers.
func (s Span) wholeGeometric(count int) []float64 {
	values := s.geometric(count)
	for i, v := range values {
		values[i] = math.Round(v)
	}
	return slices.Compact(values)
}

// decimal returns the shortest decimal that reads as v, so that 0.1 is one tenth.
func decimal(v float64) *expr.Expr { return expr.MustParse(strconv.FormatFloat(v, 'g', -1, 64)) }

// approximate returns the value of a constant for a label. A constant without a value gives NaN,
// and the library that takes it gives the error.
func approximate(e *expr.Expr) float64 {
	v, err := expr.Eval(context.Background(), e, digits)
	if err != nil {
		return math.NaN()
	}
	return v.Float64()
}

// label writes a constant for use between dollar signs.
func label(e *expr.Expr) string { return plots.Number(approximate(e)) }

// Plain writes a number for a caption: 0.25, 10^14.
func Plain(v float64) string { return plainLabel(plots.Number(v)) }

// plainLabel drops the markup of a label.
func plainLabel(label string) string {
	return strings.NewReplacer("$", "", "{", "", "}", "").Replace(label)
}

func plain(e *expr.Expr) string { return Plain(approximate(e)) }

// each calls f for every input, on all cores. Of several errors it returns that of the first input.
func each[In, Out any](ctx context.Context, inputs []In, f func(In) (Out, error)) ([]Out, error) {
	return bounds.Sweep(ctx, func(_ context.Context, in In, _ int) (Out, error) { return f(in) }, inputs, digits, nil)
}

// checkCount refuses a list that is empty, or longer than one figure can show.
func checkCount(count, most int, of string) error {
	if count < 1 || count > most {
		return fmt.Errorf("one figure takes from 1 to %d %s, not %d", most, of, count)
	}
	return nil
}

var nAxis = plots.Axis{Label: "grid points $n$", Log: true}
