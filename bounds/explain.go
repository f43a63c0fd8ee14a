package bounds

import (
	"context"

	"github.com/mebcheck/mebcheck/bounds/expr"
)

// Needs tells what would make a method say something. Each value is certified to be enough.
type Needs struct {
	// The least of each with the other two kept, or empty if no value within the limits is enough.
	L   Value `json:"l,omitempty"`
	N   Value `json:"n,omitempty"`
	Eps Value `json:"eps,omitempty"`
	// Where neither l nor n is enough by itself, a pair that is enough together.
	BothL Value `json:"both_l,omitempty"`
	BothN Value `json:"both_n,omitempty"`
}

// Explain is [Bound], with the Needs of each answer that says nothing.
func Explain(ctx context.Context, q Question, digits int) (Bounds, error) {
	b, err := Bound(ctx, q, digits)
	if err != nil {
		return Bounds{}, err
	}
	c := newCalculator(ctx, expr.DefaultDigits)
	s := c.pose(q)
	for _, m := range Methods() {
		if a := b.Of(m); !a.Says() && c.err == nil {
			a.Needs = c.needs(s, m)
		}
	}
	return answer(c, b)
}

func (c *calculator) needs(s setting, m Method) *Needs {
	needs := Needs{L: c.least(s, m, L), Eps: c.least(s, m, Eps)}
	if m == Direct {
		return &needs // a larger n never brings it below 1
	}
	if needs.N = c.least(s, m, N); needs.L != "" || needs.N != "" || s.certain {
		return &needs
	}
	// At the least l that works on a boundless grid, n would have to be boundless. Twice that l is l_min at δ = 1/2.
	l := c.least(c.pose(s.with(N, maxN)), m, L)
	if l != "" && (m == Lemma3 || s.Delta == nil) {
		_, l = around(2*l.Float64(), 3)
	}
	if l != "" && c.err == nil {
		if l.Float64() < s.sketch.l {
			_, l = around(s.sketch.l, 3)
		}
		if n := c.least(c.pose(s.with(L, l.Expr())), m, N); n != "" {
			needs.BothL, needs.BothN = l, n
		}
	}
	return &needs
}
