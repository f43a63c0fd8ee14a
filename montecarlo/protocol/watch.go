package protocol

import (
	"cmp"
	"slices"
)

// maxListed limits the failures of one kind that a result lists.
const maxListed = 1000

// A watch looks at the nodes from outside, and notes the failures. No node sees it.
type watch struct {
	*layout
	noted    []uint8 // by cell: a bit for each kind of failure
	failures []Failure
	counts   map[FailureKind]int
}

func newWatch(l *layout) *watch {
	return &watch{layout: l, noted: make([]uint8, l.across*l.across), failures: []Failure{}, counts: map[FailureKind]int{}}
}

func rank(kind FailureKind) int { return slices.Index(failureKinds[:], kind) }

func (w *watch) note(kind FailureKind, cell int, phase int32, repaired bool) {
	bit := uint8(1) << rank(kind)
	if w.noted[cell]&bit != 0 {
		return
	}
	w.noted[cell] |= bit
	if w.counts[kind]++; w.counts[kind] <= maxListed {
		at := w.place(cell)
		w.failures = append(w.failures, Failure{kind, int(phase), at, w.span(at[0]), w.span(at[1]), int(w.size(cell)), repaired})
	}
}

// compare checks Fact 7 in a cell.
func (w *watch) compare(cell int, phase int32, members []node) {
	for i := 1; i < len(members); i++ {
		u, v := &members[0], &members[i]
		if u.counter != v.counter || u.pivots != v.pivots || (u.state == counting) != (v.state == counting) {
			w.note(Disagreement, cell, phase, false)
			return
		}
	}
}

// review checks, once a phase has ended, that each cell had one pivot.
func (w *watch) review(phase int32, tallies []tally, members func(cell int) []node) {
	for cell, t := range tallies {
		switch {
		case w.size(cell) == 0:
			w.note(EmptyCell, cell, phase, false)
		case t.sent > 1:
			w.note(SeveralPivots, cell, phase, false)
		case t.activated == 0:
			w.note(NotActivated, cell, phase, false)
		case members(cell)[0].exhausted && w.noted[cell]&(1<<rank(Disagreement)) == 0:
			w.note(TooFewNodes, cell, phase, t.sent == 1)
		case t.sent == 0:
			w.note(NoPivot, cell, phase, false)
		}
	}
}

// sorted lists the failures by phase, and in a phase the causes first.
func (w *watch) sorted() []Failure {
	slices.SortStableFunc(w.failures, func(a, b Failure) int {
		return cmp.Or(cmp.Compare(a.Phase, b.Phase), cmp.Compare(rank(a.Kind), rank(b.Kind)))
	})
	return w.failures
}
