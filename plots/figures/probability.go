package figures

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/internal/wording"
	"github.com/mebcheck/mebcheck/plots"
)

// Probability shows Pr[R, ε, l] on small grids, and its three bounds on large ones.
type Probability struct {
	Eps, PMin, PMax, Delta *expr.Expr
	L                      []*expr.Expr // each has its own panels
	N                      Span         // of the bounds
	Sides                  []int        // of the small grids
	MoreEps                []*expr.Expr // at which the small grids are sampled too, without bounds
	Journal                string       // if set, a file that keeps the samples
	Sampling
}

// DefaultProbability has one l at which small grids have cheap covers, and one at which Theorem 2 applies.
// At its own ε such covers are rare, so two smaller ones show how their probability falls.
func DefaultProbability() Probability {
	return Probability{
		Eps: decimal(0.5), PMin: decimal(0.5), PMax: decimal(0.5), L: []*expr.Expr{decimal(1.5), decimal(40)},
		MoreEps: []*expr.Expr{decimal(0.4), decimal(0.3)},
		N:       Span{100, 1e12}, Sides: []int{3, 4, 5, 6, 7, 8}, Sampling: Sampling{Trials: 10_000, Seed: 1},
	}
}

const emptyLabel, emptyStyle = "Pr of the empty set alone", 7

// Draw certifies the bounds, and computes and samples the probability itself.
func (f Probability) Draw(ctx context.Context) (Result, error) {
	return withRunLog(f.Journal, "probability", func(log *runLog[coverSample]) (Result, error) { return f.draw(ctx, log) })
}

func (f Probability) draw(ctx context.Context, log *runLog[coverSample]) (Result, error) {
	if err := cmp.Or(f.N.check("n", 1, bounds.MaxN), checkCount(len(f.L), plots.MaxPanels/2, "values of l"),
		checkCount(1+len(f.MoreEps), len(marginStyles), "values of ε")); err != nil {
		return Result{}, err
	}
	r := newResult("The probability of a cheap cover, and its bounds")
	var captions []string
	for _, l := range f.L {
		large, err := f.largeGrids(ctx, l, &r)
		if err != nil {
			return Result{}, err
		}
		// Unless one disc is within the budget, only the empty set has a cover.
		radius, largest := approximate(l), float64(slices.Max(append(f.Sides, 0)))
		if radius*radius <= (1-approximate(f.Eps))*largest*largest/math.Pi {
			small, err := f.smallGrids(ctx, l, log)
			if err != nil {
				return Result{}, err
			}
			r.Panels = append(r.Panels, small)
			captions = append(captions, fmt.Sprintf("The probability itself at l = %s%s: exact up to side %d (dashes), and from %s with 95%% intervals.",
				plain(l), f.moreEps(), bounds.MaxExactSide, wording.Count(f.Trials, "trial", "trials")))
			if len(f.L) > 1 && len(large.Series) <= 2 {
				continue // The direct bound and the empty set would be two level lines.
			}
		}
		if slices.ContainsFunc(large.Series, func(s plots.Series) bool { return s.Label != emptyLabel }) {
			r.Panels = append(r.Panels, large)
			captions = append(captions, fmt.Sprintf("Its certified bounds at l = %s, in bits per grid point: higher is stronger.", plain(l)))
		}
	}
	if len(r.Panels) == 0 {
		return Result{}, fmt.Errorf("%w: no bound says anything at these ε, l and p", ErrNothing)
	}
	r.Caption = fmt.Sprintf("The probability Pr that a random grid has an l-cover of cost at most (1−ε)n/π, at ε = %s and %s. %s "+
		"A bound is drawn where it applies and is below 1. None can pass the probability of the empty set.",
		plain(f.Eps), plainLabel(densityLabel(approximate(f.PMin), approximate(f.PMax))), r.lettered(captions))
	return r, nil
}

// moreEps names the further values of ε in a caption.
func (f Probability) moreEps() string {
	if len(f.MoreEps) == 0 {
		return ""
	}
	values := make([]string, len(f.MoreEps))
	for i, eps := range f.MoreEps {
		values[i] = plain(eps)
	}
	return ", also for ε = " + wording.List(values)
}

func (f Probability) boundsAt(ctx context.Context, ns []float64, l *expr.Expr) ([]bounds.Bounds, error) {
	return each(ctx, ns, func(n float64) (bounds.Bounds, error) {
		b, err := bounds.Bound(ctx, bounds.Question{N: decimal(n), Eps: f.Eps, L: l, PMin: f.PMin, PMax: f.PMax, Delta: f.Delta}, digits)
		return b, agreed(b.SecondOpinion, err)
	})
}

// boundCurves returns a formula in n and v = log₂ Pr, for each bound that says something, and for the empty set.
func boundCurves(ctx context.Context, ns []float64, all []bounds.Bounds, formula string) (curves []plots.Series, silent []string, err error) {
	add := func(name string, style int, log2 func(bounds.Bounds) *expr.Enclosure) {
		curve := plots.Series{Label: name, Kind: plots.Certified, Style: style}
		for i, b := range all {
			p := gap(ns[i])
			if v := log2(b); v != nil && err == nil {
				p, err = mapped(ctx, ns[i], *v, formula, expr.Vars{"n": decimal(ns[i])})
			}
			if !(p.Y > 0) {
				p = gap(ns[i]) // It is too small for a float64.
			}
			curve.Points = append(curve.Points, p)
		}
		if isEmpty(curve) {
			silent = append(silent, plainLabel(name))
		} else {
			curves = append(curves, curve)
		}
	}
	for _, m := range bounds.Methods() {
		add(methodOf(m).name, methodOf(m).style, func(b bounds.Bounds) *expr.Enclosure {
			if a := b.Of(m); a.Says() {
				return a.Log2Probability
			}
			return nil
		})
	}
	add(emptyLabel, emptyStyle, func(b bounds.Bounds) *expr.Enclosure { return b.Log2Empty })
	return curves, slices.DeleteFunc(silent, func(name string) bool { return name == emptyLabel }), err
}

// largeGrids draws −log₂ Pr per grid point, since Pr itself is far below the least float64.
func (f Probability) largeGrids(ctx context.Context, l *expr.Expr, r *Result) (plots.Panel, error) {
	ns := f.N.wholeGeometric(80)
	all, err := f.boundsAt(ctx, ns, l)
	if err != nil {
		return plots.Panel{}, err
	}
	curves, silent, err := boundCurves(ctx, ns, all, "-v/n")
	if len(silent) > 0 {
		r.notef("at l = %s, nothing follows for these n from %s", plain(l), strings.Join(silent, ", or from "))
	}
	x := nAxis
	x.Min, x.Max = f.N.From, f.N.To
	title := fmt.Sprintf("bounds, $ε = %s$, $l = %s$", label(f.Eps), label(l))
	return plots.Panel{Title: title, X: x, Y: plots.Axis{Label: "$-(log_2 Pr) / n$", Log: true}, Series: curves}, err
}
