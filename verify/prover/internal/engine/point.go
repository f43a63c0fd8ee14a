package engine

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/mebcheck/mebcheck/bounds/interval"
	"github.com/mebcheck/mebcheck/verify/prover/internal/search"
	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// point gives each variable a term without variables.
type point []*term.Term

// covers reports whether the point has a value for each of some variables.
func (at point) covers(vars term.Set) bool {
	return !slices.ContainsFunc(slices.Collect(vars.All()), func(i int) bool { return at[i] == nil })
}

func (e *engine) value(t *term.Term, at point) *term.Term {
	for i := range t.Vars.All() {
		t = e.pool.Substitute(t, i, at[i])
	}
	return t
}

// settles reports whether a point is certainly defined, and t there too, with one of the signs in want.
func (e *engine) settles(t *term.Term, want term.Signs, at point) bool {
	sides := make([]Side, len(at))
	for i := range t.Vars.All() {
		if at[i].Op != term.Const && !e.constantDefined(at[i]) {
			return false
		}
		sides[i].Lo.Value, sides[i].Hi.Value = at[i], at[i]
	}
	var signs term.Signs
	var defined bool
	e.work += pointCost
	e.refine(t, e.ranges(sides, t.Vars), func(x interval.Interval, ok bool) bool {
		signs, defined = signsOf(x), ok
		return !signs.Has(want) || defined && signs.Within(want)
	})
	if !signs.Has(want) || defined && signs.Within(want) {
		return signs.Has(want)
	}
	t = e.value(t, at)
	return e.constantSigns(t).Within(want) && (defined || e.constantDefined(t))
}

// refutes reports whether a point is certainly in the goal's region, and its claim defined and false there.
func (e *engine) refutes(g goal, at point) bool {
	if !e.settles(g.Term, term.AnySign&^g.Want, at) {
		return false
	}
	conditions := slices.Clone(g.given)
	for i := range g.vars().All() {
		conditions = append(conditions, e.within(e.pool.Var(i), g.sides[i])...)
		if g.sides[i].Whole {
			conditions = append(conditions, e.pool.Whole(e.pool.Var(i)))
		}
	}
	return !slices.ContainsFunc(conditions, func(c term.Condition) bool { return !e.settles(c.Term, c.Want, at) })
}

// extreme reports whether x is too large or too near 0 to be written as a fraction.
func extreme(x *big.Float) bool {
	size := x.MantExp(nil)
	return max(size, -size) > term.MaxBits
}

// centre returns the centre of a box, with the exact ends of the range for the variables that are at one.
func (e *engine) centre(g goal, box search.Box) point {
	at := make(point, len(g.sides))
	for i := range g.vars().All() {
		switch s := box.Sides[i]; {
		case s.AtLo:
			at[i] = g.sides[i].Lo.Value
		case s.AtHi:
			at[i] = g.sides[i].Hi.Value
		case extreme(s.Centre()):
			at[i] = e.anyValue(g.sides[i])
		default:
			at[i] = e.literal(s.Centre())
		}
	}
	return at
}

// clears reports whether a lead is a single point that is certainly no counterexample.
func (e *engine) clears(g goal, lead search.Lead) bool {
	if !lead.Point {
		return false
	}
	at := e.centre(g, lead.Box)
	exact := func(c term.Condition) bool {
		for i := range c.Term.Vars.All() {
			if s := lead.Sides[i]; !s.Fixed() || !s.AtLo && !s.AtHi && extreme(s.Centre()) {
				return false
			}
		}
		return true
	}
	for _, c := range g.given {
		if exact(c) && e.settles(c.Term, term.AnySign&^c.Want, at) {
			return true
		}
	}
	return exact(g.Condition) && e.constantSigns(e.value(g.Term, at)).Within(g.Want)
}

// inside returns rational numbers that are both in a variable's range and from lo to hi.
func (e *engine) inside(s Side, lo, hi *big.Float) (g gap, ok bool) {
	if e.ctx.Err() != nil && (s.Lo.Value != nil || s.Hi.Value != nil) {
		return gap{}, false // At a high precision, the fractions of the ends take seconds.
	}
	end := func(b Bound, limit *big.Float, high bool) (*big.Rat, bool) {
		if b.Value != nil {
			x, outward := e.enclosure(b.Value), -1
			inner := x.Hi()
			if high {
				inner, outward = x.Lo(), 1
			}
			if limit.Cmp(inner) != -outward {
				if b.Value.Op == term.Const {
					return b.Value.Value, b.Open
				}
				limit = inner
			}
		}
		if extreme(limit) {
			return nil, false
		}
		r, _ := limit.Rat(nil)
		return r, b.Open && b.Value != nil && b.Value.Op != term.Const
	}
	g.lo, g.loOpen = end(s.Lo, lo, false)
	g.hi, g.hiOpen = end(s.Hi, hi, true)
	// A stretch of an unbounded side holds its simplest numbers.
	stretch := func(from *big.Rat, sign int64) *big.Rat {
		r := new(big.Rat).Add(new(big.Rat).Abs(from), big.NewRat(1, 1))
		return r.Mul(r, big.NewRat(2*sign, 1))
	}
	switch {
	case lo.IsInf() && s.Lo.Value == nil && hi.IsInf() && s.Hi.Value == nil:
		g.lo, g.hi = big.NewRat(-1, 1), big.NewRat(1, 1)
	case g.lo == nil && g.hi != nil:
		g.lo = stretch(g.hi, -1)
	case g.hi == nil && g.lo != nil:
		g.hi = stretch(g.lo, 1)
	}
	return g, g.lo != nil && !g.empty()
}

// anyValue returns a simple value of a variable whose ends differ.
func (e *engine) anyValue(s Side) *term.Term {
	p := e.pool
	g, ok := e.inside(s, new(big.Float).SetInf(true), new(big.Float).SetInf(false))
	switch {
	case ok:
		return p.Rat(g.decimal())
	case s.Lo.Value == nil:
		return p.Sub(s.Hi.Value, p.Int(1))
	case s.Whole:
		return s.Lo.Value
	case s.Hi.Value == nil:
		return p.Add(s.Lo.Value, p.Int(1))
	}
	return p.Div(p.Add(s.Lo.Value, s.Hi.Value), p.Int(2))
}

// counterexample tries the simplest decimal of a box, its simplest fraction and its centre.
// It skips the points that are in tried, and adds the others.
func (e *engine) counterexample(g goal, lead search.Lead, tried map[string]bool) point {
	centre := e.centre(g, lead.Box)
	decimal, fraction := slices.Clone(centre), slices.Clone(centre)
	for i := range g.vars().All() {
		s := lead.Sides[i]
		if numbers, ok := e.inside(g.sides[i], s.Lo, s.Hi); ok && !s.Fixed() {
			decimal[i], fraction[i] = e.pool.Rat(numbers.decimal()), e.pool.Rat(numbers.fraction())
		}
	}
	candidates := []point{decimal, fraction}
	if lead.Fails {
		candidates = append(candidates, centre)
	}
	for _, at := range candidates {
		var key []byte
		for i := range g.vars().All() {
			key = fmt.Append(key, at[i].ID, " ")
		}
		if !tried[string(key)] {
			if tried[string(key)], at = true, e.project(g, at); e.refutes(g, at) {
				return e.shorten(g, at)
			}
		}
	}
	return nil
}

// shorten rounds each coordinate of a counterexample to as few digits as leave it one.
func (e *engine) shorten(g goal, at point) point {
	const spareDigits = 30 // for a fraction or an irrational number
	for i := range g.vars().All() {
		exact, r := at[i], at[i].Value
		if exact.Op != term.Const {
			x := e.enclosure(exact).Lo()
			if x.IsInf() || extreme(x) {
				continue
			}
			r, _ = x.Rat(nil)
		}
		unit := decade(r)
	digits:
		for range spareDigits + min(term.Bits(r), int(e.MaxPrec))/3 {
			if unit = tenth(unit); r.Sign() == 0 || e.ctx.Err() != nil {
				break
			}
			below := roundDown(r, unit)
			for _, rounded := range []*big.Rat{below, new(big.Rat).Add(below, unit)} {
				if at[i] = e.pool.Rat(rounded); at[i] == exact {
					break digits
				}
				if moved := e.project(g, at); e.refutes(g, moved) {
					at = moved
					break digits
				}
			}
			at[i] = exact
		}
	}
	return at
}
