package figures

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/internal/wording"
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

	parts []string // of the caption, one for each panel, if it has such
}

// Panel returns the result with one panel alone, counted from 0, and without what the caption says of the others.
func (r Result) Panel(index int) (Result, error) {
	if index < 0 || index >= len(r.Panels) {
		return Result{}, fmt.Errorf("there is no such panel: this figure has %s", wording.Count(len(r.Panels), "panel", "panels"))
	}
	if len(r.parts) == len(r.Panels) {
		r.Caption = strings.Replace(r.Caption, r.lettered(r.parts), r.parts[index], 1)
	}
	r.Panels, r.parts = r.Panels[index:index+1:index+1], nil
	return r, nil
}

func newResult(title string) Result { return Result{Figure: plots.Figure{Title: title}} }

func (r *Result) notef(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(r.Notes, note) {
		r.Notes = append(r.Notes, note)
	}
}

// lettered joins the captions of a figure's panels.
func (r *Result) lettered(captions []string) string {
	if r.parts = captions; len(captions) == 1 {
		return captions[0]
	}
	parts := make([]string, len(captions))
	for i, c := range captions {
		parts[i] = fmt.Sprintf("(%c) %s", 'a'+i, c)
	}
	return strings.Join(parts, " ")
}

// agreed turns a disagreement of the two evaluators into an error, since a figure could not show it.
func agreed(opinion bounds.SecondOpinion, err error) error {
	if err == nil && len(opinion.Disagreements) > 0 {
		return errors.New("the two evaluators disagree: " + opinion.Disagreements[0])
	}
	return err
}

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
