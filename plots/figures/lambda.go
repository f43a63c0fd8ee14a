package figures

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/plots"
)

// Lambda shows Lemma 3's exponent per grid point against l.
type Lambda struct {
	N, Q, T *expr.Expr
	Eps     []*expr.Expr // a curve for each
	L       Span
}

// DefaultLambda has the q of Theorem 2 at p = δ = 1/2.
func DefaultLambda() Lambda {
	return Lambda{
		N: decimal(1e6), Q: decimal(0.25), T: decimal(4),
		Eps: []*expr.Expr{decimal(0.1), decimal(0.25), decimal(0.5), decimal(0.75)},
		L:   Span{2, 200},
	}
}

// Draw certifies λ at every point of the curves.
func (f Lambda) Draw(ctx context.Context) (Result, error) {
	if err := cmp.Or(f.L.check("l", bounds.MinMargin, bounds.MaxL), checkCount(len(f.Eps), maxCurves, "values of ε")); err != nil {
		return Result{}, err
	}
	r := newResult("Lemma 3's exponent against the least radius")
	panel := plots.Panel{
		Title: fmt.Sprintf("$n = %s$, $q = %s$, $t = %s$", label(f.N), label(f.Q), label(f.T)),
		X:     plots.Axis{Label: "least radius $l$", Log: true, Min: f.L.From, Max: f.L.To},
		Y:     plots.Axis{Label: "$λ/n$"},
	}
	for i, eps := range f.Eps {
		points, err := each(ctx, f.L.geometric(80), func(l float64) (plots.Point, error) {
			v, err := bounds.Lambda(ctx, bounds.LambdaArgs{N: f.N, Q: f.Q, Eps: eps, L: decimal(l), T: f.T}, digits)
			if err := agreed(v.SecondOpinion, err); err != nil || !v.Applies {
				return gap(l), err
			}
			return mapped(ctx, l, v.Value, "v/n", expr.Vars{"n": f.N})
		})
		if err != nil {
			return Result{}, err
		}
		curve := plots.Series{Label: fmt.Sprintf("$ε = %s$", label(eps)), Kind: plots.Certified, Style: i, Points: points}
		if isEmpty(curve) {
			return Result{}, fmt.Errorf("%w: Lemma 3 needs l ≥ √e and t ≤ n", ErrNothing)
		}
		if isGap(points[0]) {
			r.notef("the curves start at l = √e, below which Lemma 3 does not apply")
		}
		panel.Series = append(panel.Series, curve)
	}
	// What matters is where the curves cross 0, and their steep start would hide that.
	if least := lowest(panel.Series...); least < 0 {
		top, start := -1.5*least, 0.0
		for _, curve := range panel.Series {
			first := slices.IndexFunc(curve.Points, func(p plots.Point) bool { return !isGap(p) })
			top, start = max(top, 2*lowest(curve)), max(start, curve.Points[first].Y)
		}
		if start > top {
			panel.Y.Min, panel.Y.Max = 1.15*least, top
		}
	}
	panel.Series = append(panel.Series, level("$λ = 0$", plots.Formula, 0, plots.Point{}))
	r.Panels = []plots.Panel{panel}
	r.Caption = fmt.Sprintf("The exponent λ(n, q, ε, l, t) of Lemma 3, per grid point, at n = %s, q = %s and t = %s. "+
		"The lemma says something where λ is negative. Every point of the curves is certified.", plain(f.N), plain(f.Q), plain(f.T))
	return r, nil
}
