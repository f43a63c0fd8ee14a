package figures

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/plots"
)

// Validity shows where in the (ε, l) plane each bound is below 1.
type Validity struct {
	// The question's N, PMin, PMax and Delta hold for the whole plane. Its Eps and L, if set, are marked.
	bounds.Question
	Span Span // of ε
}

// DefaultValidity has a grid so large that Theorem 2 shows.
func DefaultValidity() Validity {
	return Validity{bounds.Question{N: decimal(1e8), PMin: decimal(0.5), PMax: decimal(0.5)}, Span{0.02, 0.9}}
}

// method is how a bound is named and drawn.
type method struct {
	name  string
	style int
}

func methodOf(m bounds.Method) method {
	return map[bounds.Method]method{
		bounds.Direct:   {"the direct bound (not in the paper)", 0},
		bounds.Lemma3:   {"Lemma 3 with the best $δ$ and $t$", 1},
		bounds.Theorem2: {"Theorem 2", 2},
	}[m]
}

// The range of ε in which the least l is quick to find.
const minEps, maxEps = 0.001, 0.999

// Draw finds the least l of each method at each ε.
func (f Validity) Draw(ctx context.Context) (Result, error) {
	if err := f.Span.check("ε", minEps, maxEps); err != nil {
		return Result{}, err
	}
	if (f.Eps == nil) != (f.L == nil) {
		return Result{}, errors.New("a point to mark needs both ε and l")
	}
	r := newResult("Where each bound says something")
	mark, err := f.mark(ctx, &r)
	if err != nil {
		return Result{}, err
	}
	for _, at := range mark.Points {
		f.Span = Span{min(f.Span.From, max(minEps, at.X/1.25)), max(f.Span.To, min(maxEps, at.X*1.05))}
	}
	panel := plots.Panel{
		Title: fmt.Sprintf("$n = %s$, %s", label(f.N), densityLabel(approximate(f.PMin), approximate(f.PMax))),
		X:     plots.Axis{Label: "margin $ε$", Log: true, Min: f.Span.From, Max: f.Span.To},
		Y:     plots.Axis{Label: "least radius $l$", Log: true},
	}
	// The strongest method has the largest region, which must lie undermost.
	for _, m := range slices.Backward(bounds.Methods()) {
		points, err := each(ctx, f.Span.geometric(48), func(eps float64) (plots.Point, error) {
			q := f.Question
			q.Eps, q.L = decimal(eps), decimal(1)
			l, err := bounds.Least(ctx, q, m, bounds.L)
			if l == "" {
				return gap(eps), err
			}
			return plots.Point{X: eps, Y: l.Float64()}, err
		})
		if err != nil {
			return Result{}, err
		}
		edge := plots.Series{Label: methodOf(m).name, Kind: plots.Certified, Style: methodOf(m).style, Points: points, Shade: plots.Above}
		if isEmpty(edge) {
			r.notef("%s says nothing at any l, for this n and these probabilities", plainLabel(edge.Label))
			continue
		}
		panel.Series = append(panel.Series, edge)
	}
	if len(panel.Series) == 0 {
		return Result{}, fmt.Errorf("%w: no bound says anything at this n and p", ErrNothing)
	}
	panel.Series = append(panel.Series, mark)
	if f.Delta != nil {
		panel.Title += fmt.Sprintf(", Theorem 2 at $δ = %s$", label(f.Delta))
	}
	r.Panels = []plots.Panel{panel}
	r.Caption = fmt.Sprintf("Where each bound on Pr[R, ε, l] applies and is below 1, at %s. "+
		"Each region reaches upward from its line. The l on a line is certified to be enough, and is the least that a search found.", plainLabel(panel.Title))
	return r, nil
}

// mark returns the series of the question's own ε and l. It has no point if they are not set, or lie outside every plane.
func (f Validity) mark(ctx context.Context, r *Result) (plots.Series, error) {
	s := plots.Series{Kind: plots.Observed, Style: 3}
	if f.Eps == nil {
		return s, nil
	}
	if _, err := bounds.Bound(ctx, f.Question, digits); err != nil {
		return s, err
	}
	if eps := approximate(f.Eps); eps < minEps || eps > maxEps {
		r.notef("your point is not marked, since the figure takes ε from %g to %g", minEps, maxEps)
		return s, nil
	}
	s.Label, s.Points = fmt.Sprintf("$ε = %s$, $l = %s$", label(f.Eps), label(f.L)), []plots.Point{{X: approximate(f.Eps), Y: approximate(f.L)}}
	return s, nil
}
