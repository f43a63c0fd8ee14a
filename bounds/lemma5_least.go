package bounds

import (
	"context"
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/expr"
)

// A FillingQuestion asks how wide cells must be on a uniform grid, for Lemma 5 to fail with
// at most a given probability. A nil Failure is 1/n, and a nil LogBase is 2.
type FillingQuestion struct {
	Side                int64
	P, Failure, LogBase *expr.Expr
}

// Sufficient is the least width that really suffices, against the paper's.
type Sufficient struct {
	Width   int64          `json:"width"`   // this and every greater whole width suffices, with even borders
	C       expr.Enclosure `json:"c"`       // Width/√(log n)
	PaperC  expr.Enclosure `json:"paper_c"` // 16/p
	Failure expr.Enclosure `json:"failure"` // the exact failure probability at Width
	SecondOpinion
}

// safeWidth bounds Lemma 5's failure at every whole width from w ≥ 3 on. There are at most n/w²
// cells, and with j = ⌊λ⌋ ≥ w each has at least j² points and needs fewer than p(j+1)²/2 nodes.
// Chernoff's bound for that falls as j rises.
var safeWidth = formula("n/w^2 * bound", expr.Vars{"bound": chernoff.Substitute(expr.Vars{
	"mu": expr.MustParse("p_min*w^2"),
	"m":  wellFilled.Substitute(expr.Vars{"width": expr.MustParse("w+1")}),
})})

// LeastC finds the least c that really suffices in Lemma 5. Chernoff's bound settles the wide
// cells, and the exact probability each narrower width, down to the first that fails too often.
func LeastC(ctx context.Context, q FillingQuestion, digits int) (Sufficient, error) {
	c := newCalculator(ctx, digits)
	g := Grid{Side: q.Side, P: q.P}
	if c.grid(g); q.Side < 2 {
		c.failf("the side is %d, and must be at least 2, for log n to be positive", q.Side)
	}
	if q.Failure == nil {
		q.Failure = expr.Div(one, g.points())
	}
	c.fraction("the failure probability", q.Failure)
	logN := c.log(g.points(), q.LogBase)
	safe := int64(3)
	for ; c.err == nil && safe <= q.Side; safe++ {
		if c.less(safeWidth.Substitute(expr.Vars{"n": g.points(), "p_min": q.P, "w": expr.Int(safe)}), q.Failure) {
			break
		}
		if safe == maxScannedWidth {
			c.failf("cells would have to be wider than the limit of %d: raise p or the failure probability", maxScannedWidth)
		}
	}
	var s Sufficient
	target := c.enclose(q.Failure, digits+10).Interval().Lo()
	for width := min(safe, q.Side); width >= 1 && c.err == nil; width-- {
		f := c.filling(Cells{Grid: g, Width: big.NewRat(width, 1)})
		if f.Failure.Interval().Hi().Cmp(target) > 0 {
			break
		}
		s.Width, s.Failure = width, f.Failure
	}
	if s.Width == 0 {
		c.failf("no width suffices: even one cell for the whole grid fails too often")
	}
	s.C = c.certify(expr.Div(expr.Int(s.Width), smallSide.Substitute(expr.Vars{"c": one, "log_n": logN})))
	s.PaperC = c.certify(paperC.Substitute(expr.Vars{"p_min": q.P}))
	s.SecondOpinion = c.opinion
	return answer(c, s)
}
