package engine

import (
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/interval"
	"github.com/mebcheck/mebcheck/verify/prover/internal/algebra"
	"github.com/mebcheck/mebcheck/verify/prover/internal/search"
	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// facts tells the signs of terms on a region, as far as they show without cutting it.
type facts struct {
	*engine
	region
	ranges   []search.Range
	surveyed map[*term.Term]term.Signs
	signs    map[*term.Term]term.Signs
	algebra  *algebra.Algebra // set within withAlgebra
}

func (e *engine) facts(r region) *facts {
	return &facts{
		engine: e, region: r, ranges: e.ranges(r.sides, r.variables()),
		surveyed: map[*term.Term]term.Signs{}, signs: map[*term.Term]term.Signs{},
	}
}

// withAlgebra runs use with an algebra that knows the side conditions, and the likely factors of t.
// An algebra takes for granted what makes its terms defined, so it serves one term and its parts.
func (f *facts) withAlgebra(t *term.Term, use func()) {
	const maxPaired = 4
	p := f.pool
	f.algebra = algebra.New(f.ctx, p, f, f.algebraWork)
	for _, c := range f.given {
		f.algebra.Assume(c)
	}
	for i := range t.Vars.All() {
		for _, c := range f.within(p.Var(i), f.sides[i]) {
			f.algebra.Suggest(c.Term)
		}
		for j := range (t.Vars & (term.Only(i) - 1)).All() {
			if t.Vars.Len() <= maxPaired {
				f.algebra.Suggest(p.Sub(p.Var(i), p.Var(j)))
			}
		}
	}
	use()
	f.work += algebraCost * int64(f.algebraWork-max(0, f.algebra.Work()))
}

// Whole reports whether a variable takes only whole values.
func (f *facts) Whole(index int) bool { return f.sides[index].Whole }

// Integer returns the value of a floor, if it has only one.
func (f *facts) Integer(floor *term.Term) (n *big.Rat, ok bool) {
	f.refine(floor, f.ranges, func(x interval.Interval, _ bool) bool {
		if ok = x.IsPoint() && x.Lo().MantExp(nil) < term.MaxBits; ok {
			n, _ = x.Lo().Rat(nil)
		}
		return ok || floor.Vars != 0
	})
	if ok || floor.Op != term.Floor || floor.Vars == 0 {
		return n, ok
	}
	// An open end may keep the argument from the next whole number.
	if x, _ := search.Enclose(f.ctx, floor, f.ranges, search.FloatPrec); x.IsBounded() {
		lo, hi := f.literal(x.Lo()), f.literal(x.Hi())
		if f.pool.Sub(hi, lo).Is(1) && f.Signs(f.pool.Sub(hi, floor.A)) == term.Positive {
			return lo.Value, true
		}
	}
	return nil, false
}

// Signs returns the signs that t may have on the region, where it is defined.
func (f *facts) Signs(t *term.Term) term.Signs {
	signs, ok := f.signs[t]
	if ok {
		return signs
	}
	if _, ok := f.surveyed[t]; !ok {
		f.work += surveyCost * search.Survey(f.ctx, t, f.ranges, f.surveyed)
	}
	signs = f.surveyed[t]
	for _, c := range f.given {
		if c.Term == t {
			signs = signs.Narrow(c.Want)
		}
	}
	if !known(signs) && t.Vars == 0 {
		signs = signs.Narrow(f.numericSigns(t))
	}
	if !known(signs) {
		signs = signs.Narrow(f.structural(t))
	}
	if !known(signs) && t.Vars != 0 && (t.Op == term.Add || t.Op == term.Var) && f.ctx.Err() == nil {
		signs = signs.Narrow(f.atCorners(t))
	}
	if !known(signs) && t.Op == term.Add && len(f.given) > 0 {
		signs = signs.Narrow(f.linear(t))
	}
	f.signs[t] = signs
	return signs
}

// structural returns the signs of t that follow from those of its operands.
func (f *facts) structural(t *term.Term) term.Signs {
	switch t.Op {
	case term.Add:
		return f.Signs(t.A).Add(f.Signs(t.B))
	case term.Mul:
		return f.Signs(t.A).Mul(f.Signs(t.B))
	case term.Exp:
		return term.Positive
	case term.Ln:
		return f.Signs(f.pool.Add(t.A, f.pool.Int(-1)))
	case term.Abs:
		return f.Signs(t.A).Abs()
	case term.Min:
		return f.Signs(t.A) | f.Signs(t.B)
	case term.Call:
		return f.ofCall(t)
	case term.Binomial:
		if f.Signs(f.pool.Sub(t.A, t.B)).Within(term.NonNegative) && f.Signs(t.B).Within(term.NonNegative) {
			return term.Positive
		}
	case term.Pow:
		base := f.Signs(t.A)
		signs := term.Positive
		if base.Has(term.Zero) && f.Signs(t.B).Has(term.Positive) {
			signs |= term.Zero
		}
		if t.B.Op != term.Const {
			return signs | base&term.Negative
		}
		if t.B.Value.IsInt() && t.B.Value.Num().Bit(0) == 1 {
			return (signs | term.Negative).Narrow(base)
		}
		return signs
	}
	return term.AnySign
}

// ofCall returns the signs of a function that follow from where its argument lies.
func (f *facts) ofCall(t *term.Term) term.Signs {
	between := func(lower, upper string) term.Signs {
		if signs := f.Signs(f.pool.Apply(lower, t.A)) | f.Signs(f.pool.Apply(upper, t.A)); !signs.Has(term.Negative) {
			return signs | term.Positive
		}
		return term.AnySign
	}
	switch t.Function {
	case term.Sin:
		return between("a", "pi - a").Narrow(between("-a", "pi + a").Neg())
	case term.Cos:
		return between("pi/2 + a", "pi/2 - a").Narrow(between("a - pi/2", "3*pi/2 - a").Neg())
	case term.Atan, term.Asin:
		return f.Signs(t.A)
	}
	return term.AnySign
}

// linear returns the signs of a linear term that follow from the box and from one linear side condition.
func (f *facts) linear(t *term.Term) term.Signs {
	p, signs := f.pool, term.AnySign
	own, ok := t.Linear()
	for _, c := range f.given {
		if !ok || c.Term.Vars&t.Vars == 0 {
			continue
		}
		other, isLinear := c.Term.Linear()
		if i := (c.Term.Vars & t.Vars).Last(); isLinear && other.Slopes[i] != nil && own.Slopes[i] != nil {
			ratio := new(big.Rat).Quo(own.Slopes[i], other.Slopes[i])
			rest := p.FromLinear(own.Plus(new(big.Rat).Neg(ratio), other))
			signs = signs.Narrow(f.bare().Signs(rest).Add(c.Want.Mul(term.SignOf(ratio.Sign()))))
		}
	}
	return signs
}

// atCorners bounds a term that is monotonic in every variable by its exact values at two corners of the box.
// It is strictly beyond such a value if it strictly depends on a variable that cannot reach that corner.
func (f *facts) atCorners(t *term.Term) term.Signs {
	slopes, steps := search.Slopes(f.ctx, t, f.ranges)
	f.work += surveyCost * steps
	if slopes == nil {
		return term.AnySign
	}
	// atLeast returns the signs that t's least value allows, or with greatest those that −t's allows.
	atLeast := func(greatest bool) term.Signs {
		corner, strict := t, false
		for i := range t.Vars.All() {
			end := f.sides[i].end(slopes[i].Has(term.Negative) != greatest)
			if end.Value == nil || term.NonZero.Within(slopes[i]) {
				return term.AnySign
			}
			corner, strict = f.pool.Substitute(corner, i, end.Value), strict || end.Open && slopes[i].Strict()
		}
		signs := f.constantSigns(corner)
		if greatest {
			signs = signs.Neg()
		}
		if signs.Has(term.Negative) {
			return term.AnySign
		}
		return beyond(strict || signs == term.Positive)
	}
	return atLeast(false).Narrow(atLeast(true).Neg())
}
