package search

import (
	"context"
	"math"
	"slices"

	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// finding is what one look at a box shows.
type finding struct {
	settled  bool
	box      Box  // what is left of the box, after moving to faces
	cut      int  // the variable to cut, or -1
	noisy    bool // rounding, more than the box's size, hides the sign at the centre
	fails    bool // the side conditions other than equations hold at the centre, and the claim does not
	modelled bool // by a Taylor model
	work     int64
}

// examiner looks at boxes, at one precision.
type examiner interface {
	examine(Box) finding
	decidesCentre(Box) bool
}

type examinerOf[T any] struct {
	*Search
	claim        *machine[T]
	given        []*machine[T]
	x, c, slopes []T
	scores       []float64
	modeller     *modeller[T] // of the claim, once it is needed
	order        int          // of its models, for the box at hand
	modelled     bool
}

func newExaminer[T any](ctx context.Context, s *Search, a arithmetic[T]) examiner {
	n := len(s.ranges)
	e := &examinerOf[T]{
		Search: s, claim: newMachine(ctx, a, s.programs[0]),
		x: make([]T, n), c: make([]T, n), slopes: make([]T, n), scores: make([]float64, n),
	}
	for _, p := range s.programs[1:] {
		e.given = append(e.given, newMachine(ctx, a, p))
	}
	return e
}

func (e *examinerOf[T]) load(sides []*Side) {
	for i := range e.vars.All() {
		e.x[i], e.c[i] = e.claim.side(sides[i]), e.claim.side(sides[i].centre)
	}
}

// bounds is what is known of a program on the loaded box.
type bounds[T any] struct {
	signs         term.Signs
	defined       bool // on all of the box
	smooth        bool // e.slopes holds its slopes
	value, centre T
}

// bound encloses a program directly, and then by the mean-value form unless that has told if it has a wanted sign.
func (e *examinerOf[T]) bound(m *machine[T], want term.Signs, vars term.Set) bounds[T] {
	var b bounds[T]
	b.value, b.defined = m.run(e.x)
	if b.signs = m.signs(b.value); b.signs.Within(want) || !b.signs.Has(want) {
		b.centre = b.value
		return b
	}
	if b.smooth = b.defined; b.smooth {
		m.slopes(e.slopes)
	}
	b.centre, _ = m.run(e.c)
	if b.smooth {
		form := b.centre
		for i := range vars.All() {
			form = m.add(form, m.mul(e.slopes[i], m.sub(e.x[i], e.c[i])))
		}
		if b.signs &= m.signs(form); m.log2Width(form) < m.log2Width(b.value) {
			b.value = form
		}
	}
	return b
}

// boundClaim is bound for the claim. Where one variable is free, and cutting it a few times would not help
// because the terms cancel, it goes on to a Taylor model.
func (e *examinerOf[T]) boundClaim(sides []*Side) bounds[T] {
	m, claim := e.claim, e.conditions[0]
	b := e.bound(m, claim.Want, claim.Term.Vars)
	if !b.smooth || b.signs.Within(claim.Want) || !m.signs(b.centre).Has(claim.Want) || claim.Want == term.Zero {
		return b
	}
	var free term.Set
	for i := range claim.Term.Vars.All() {
		if !sides[i].Fixed() {
			free |= term.Only(i)
		}
	}
	i := free.Last()
	if free.Len() != 1 || !term.NonZero.Within(m.signs(e.slopes[i])) || math.IsInf(m.log2Width(e.slopes[i])+sides[i].width, 0) ||
		m.log2Width(b.value) < m.log2Width(m.hull(b.centre, m.number(0)))+3 {
		return b
	}
	if e.modeller == nil {
		e.modeller = newModeller(m.ctx, m.arithmetic, m.program)
	}
	if f, ok := e.modeller.run(e.c, e.x, i, e.order); ok {
		b.value = m.meet(b.value, e.modeller.values(f))
		if b.signs &= m.signs(b.value); !e.modeller.rough && !b.signs.Within(claim.Want) {
			e.slopes[i] = m.meet(e.slopes[i], e.modeller.slopes(f))
		}
	}
	m.work, e.modeller.work, e.modelled = m.work+e.modeller.work, 0, true
	return b
}

func (e *examinerOf[T]) examine(box Box) finding {
	// Deeper boxes, and those that need more precision, are worth a higher order.
	e.order, e.modelled = min(5+box.depth, 4+int(min(box.prec, 128))/8), false
	f := e.look(box)
	f.modelled = e.modelled
	for _, m := range append(e.given[:len(e.given):len(e.given)], e.claim) {
		f.work, m.work = f.work+m.work, 0
	}
	return f
}

func (e *examinerOf[T]) look(box Box) finding {
	e.load(box.Sides)
	clear(e.scores)
	var tied term.Set // the variables of side conditions that may fail in the box
	feasible := true  // at the centre
	for i, m := range e.given {
		c := e.conditions[i+1]
		b := e.bound(m, c.Want, c.Term.Vars)
		if !b.signs.Has(c.Want) {
			return finding{settled: true}
		}
		if !b.signs.Within(c.Want) || !b.defined {
			tied |= c.Term.Vars
			feasible = feasible && (c.Want == term.Zero || m.signs(b.centre).Within(c.Want))
			e.score(box.Sides, c.Term.Vars, b.smooth)
		}
	}
	m, claim := e.claim, e.conditions[0]
	for {
		b := e.boundClaim(box.Sides)
		if b.signs.Within(claim.Want) {
			return finding{settled: true}
		}
		if b.smooth && claim.Want.Within(term.NonNegative) && claim.Want != term.Zero {
			kept, lowest := e.faces(box.Sides, tied)
			if !slices.Equal(kept, box.Sides) {
				box.Sides = kept
				e.load(kept)
				continue
			}
			if !slices.Equal(lowest, kept) {
				e.score(kept, claim.Term.Vars, true)
				if e.load(lowest); e.bound(m, claim.Want, claim.Term.Vars).signs.Within(claim.Want) {
					return finding{settled: true}
				}
				return e.unsettled(box, b, feasible, tied)
			}
		}
		e.score(box.Sides, claim.Term.Vars, b.smooth)
		return e.unsettled(box, b, feasible, tied)
	}
}

func (e *examinerOf[T]) unsettled(box Box, b bounds[T], feasible bool, tied term.Set) finding {
	m, want := e.claim, e.conditions[0].Want
	centre := m.signs(b.centre)
	f := finding{box: box, cut: -1, fails: feasible && !centre.Has(want)}
	f.noisy = centre.Has(want) && !centre.Within(want) && m.log2Width(b.centre)+2 >= m.log2Width(b.value)
	for i := range (e.conditions[0].Term.Vars | tied).All() {
		if s := box.Sides[i]; s.prec != 0 && s.prec <= e.maxPrec && (f.cut < 0 || e.scores[i] > e.scores[f.cut]) {
			f.cut = i
		}
	}
	return f
}

// faces returns the face of a box on which the claim is least, as far as its slopes show.
// In kept, a variable moves only if that takes no point of the domain out of the domain.
func (e *examinerOf[T]) faces(sides []*Side, tied term.Set) (kept, lowest []*Side) {
	kept, lowest = slices.Clone(sides), slices.Clone(sides)
	for i := range e.conditions[0].Term.Vars.All() {
		signs := e.claim.signs(e.slopes[i])
		if sides[i].Fixed() || term.NonZero.Within(signs) {
			continue
		}
		if face, inside := e.ranges[i].face(sides[i], signs.Has(term.Negative)); face != nil {
			if lowest[i] = face; inside && !tied.Has(i) {
				kept[i] = face
			}
		}
	}
	return kept, lowest
}

// score shares one vote among some variables. With finite slopes, each gets more the more it adds to the
// mean-value form. Otherwise the vote goes to the one that has been cut least.
func (e *examinerOf[T]) score(sides []*Side, vars term.Set, smooth bool) {
	var effects [term.MaxVars]float64
	least, most := -1, math.Inf(-1)
	for i := range vars.All() {
		if effects[i] = math.Inf(-1); sides[i].prec == 0 || sides[i].prec > e.maxPrec {
			continue
		}
		if least < 0 || sides[i].cuts < sides[least].cuts {
			least = i
		}
		if smooth && e.claim.signs(e.slopes[i]) != term.Zero {
			effects[i] = sides[i].width + e.claim.log2Width(e.claim.hull(e.slopes[i], e.claim.neg(e.slopes[i])))
			most = max(most, effects[i])
		}
	}
	switch {
	case least < 0:
	case math.IsInf(most, 0):
		e.scores[least]++
	default:
		for i := range vars.All() {
			e.scores[i] += 1 / (1 + most - effects[i])
		}
	}
}

// decidesCentre reports whether the claim is known to hold, or known to fail, at the centre of a box.
func (e *examinerOf[T]) decidesCentre(box Box) bool {
	e.load(box.Sides)
	value, _ := e.claim.run(e.c)
	signs, want := e.claim.signs(value), e.conditions[0].Want
	return signs.Within(want) || !signs.Has(want)
}
