package engine

import (
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/interval"
	"github.com/mebcheck/mebcheck/verify/prover/internal/search"
	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

func signsOf(x interval.Interval) term.Signs { return term.Between(x.Lo().Sign(), x.Hi().Sign()) }

func known(s term.Signs) bool { return s.Strict() || s == term.Zero }

// refine encloses t at rising precisions until done accepts the result.
func (e *engine) refine(t *term.Term, ranges []search.Range, done func(x interval.Interval, defined bool) bool) {
	for prec := uint(search.FloatPrec); ; prec = min(max(128, 4*prec), e.MaxPrec) {
		if done(search.Enclose(e.ctx, t, ranges, prec)) || prec >= e.MaxPrec || e.ctx.Err() != nil {
			return
		}
	}
}

// numericSigns returns the signs that intervals leave possible for a term without variables.
func (e *engine) numericSigns(t *term.Term) term.Signs {
	if t.Op == term.Const {
		return term.SignOf(t.Value.Sign())
	}
	signs, ok := e.numeric[t]
	if !ok {
		e.refine(t, nil, func(x interval.Interval, _ bool) bool { signs = signsOf(x); return known(signs) })
		e.numeric[t] = signs
	}
	return signs
}

// constantSigns returns the signs that a term without variables may have, if it is defined.
func (e *engine) constantSigns(t *term.Term) term.Signs {
	signs := e.numericSigns(t)
	if known(signs) {
		return signs
	}
	if _, ok := e.exact[t]; !ok {
		e.exact[t] = signs
		f := e.facts(region{})
		f.withAlgebra(t, func() { e.exact[t] = signs.Narrow(f.algebra.Normal(t).Signs()) })
	}
	return e.exact[t]
}

// constantDefined reports whether a term without variables is certainly defined.
func (e *engine) constantDefined(t *term.Term) (defined bool) {
	e.refine(t, nil, func(_ interval.Interval, ok bool) bool { defined = ok; return ok })
	if defined {
		return true
	}
	for _, o := range e.pool.Obligations(t) {
		if o.Indices != 0 {
			return false
		}
		excused := false
		for _, c := range o.Premises {
			excused = excused || !e.constantSigns(c.Term).Has(c.Want)
		}
		if !excused && !e.constantSigns(o.Term).Within(o.Want) {
			return false
		}
	}
	return true
}

// simplified returns the normal form of a term without variables, if that is a literal, and otherwise t.
func (e *engine) simplified(t *term.Term) *term.Term {
	if t.Op != term.Const {
		f := e.facts(region{})
		f.withAlgebra(t, func() {
			if form := f.algebra.Normal(t).Term(); form.Op == term.Const {
				t = form
			}
		})
	}
	return t
}

// enclosure encloses a term without variables, more finely than any search cuts.
func (e *engine) enclosure(t *term.Term) interval.Interval {
	x, ok := e.enclosures[t]
	if !ok {
		prec := e.MaxPrec + 64
		if t.Op == term.Const && t.Value.IsInt() {
			prec = max(prec, uint(t.Value.Num().BitLen()))
		}
		x, _ = search.Enclose(e.ctx, t, nil, prec)
		e.enclosures[t] = x
	}
	return x
}

// ranges encloses the sides of some variables.
func (e *engine) ranges(sides []Side, vars term.Set) []search.Range {
	end := func(b Bound, high bool) search.End {
		if b.Value == nil {
			infinity := new(big.Float).SetInf(!high)
			return search.End{Outer: infinity, Inner: infinity, Open: true}
		}
		x := e.enclosure(b.Value)
		if high {
			return search.End{Outer: x.Hi(), Inner: x.Lo(), Open: b.Open}
		}
		return search.End{Outer: x.Lo(), Inner: x.Hi(), Open: b.Open}
	}
	ranges := make([]search.Range, len(sides))
	for i := range vars.All() {
		ranges[i] = search.Range{Lo: end(sides[i].Lo, false), Hi: end(sides[i].Hi, true), Whole: sides[i].Whole}
		if r := &ranges[i]; r.Lo.Outer.Cmp(r.Hi.Outer) > 0 {
			r.Hi = search.End{Outer: r.Lo.Inner, Inner: r.Lo.Outer} // The side is empty, so any range holds it.
		}
	}
	return ranges
}

// literal returns a finite x as a term.
func (e *engine) literal(x *big.Float) *term.Term {
	r, _ := x.Rat(nil)
	return e.pool.Rat(r)
}
