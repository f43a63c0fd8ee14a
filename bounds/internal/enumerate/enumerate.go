// Package enumerate finds every subset of a small grid that has a cover within a budget.
//
// It works from the covers, not from the subsets: a family of discs covers exactly
// the sets that hold its centres and lie inside its union, and those are marked in a
// table with a bit for each subset. It shares no idea with the branch and bound of
// montecarlo/cover, which searches one subset at a time.
package enumerate

import (
	"cmp"
	"context"
	"math/bits"
	"slices"
)

// MaxSide is the largest side. Its table has 2^25 bits.
const MaxSide = 5

// wordBits is the number of points that select a bit within a word of the table.
const wordBits = 6

// A Budget says which families are affordable. A disc is either least, with the
// squared radius l², or has a whole squared radius above that.
type Budget struct {
	First int // ⌊l²⌋
	// Spare[a] is the greatest whole cost that is left beside a least discs.
	// It ends where the budget or the grid has room for no more of them.
	Spare []int
}

// Sets is a family of subsets of the grid.
type Sets struct {
	points []point  // bit i of a subset stands for points[i]
	words  []uint64 // bit s is set if the subset s belongs
}

type point struct{ x, y int }

// A disc is the points that it holds, and its whole cost: 0 for a least disc.
type disc struct {
	holds uint32
	cost  int
}

// Covered returns the subsets that have a cover within the budget.
func Covered(ctx context.Context, side int, budget Budget) (Sets, error) {
	sets := Sets{words: make([]uint64, 1<<max(0, side*side-wordBits))}
	for i := range side * side {
		sets.points = append(sets.points, point{i % side, i / side})
	}
	// Central points are most often free to be nodes or not, which costs nothing within a word.
	offCentre := func(p point) int { return square(2*p.x-side+1) + square(2*p.y-side+1) }
	slices.SortStableFunc(sets.points, func(p, q point) int { return cmp.Compare(offCentre(p), offCentre(q)) })

	w := walk{sets: sets, discs: sets.discs(budget), spare: budget.Spare, marked: -1}
	if budget.First > 0 {
		w.extend(ctx, 0, 0, 0, 0, 0)
		return sets, ctx.Err()
	}
	// A least disc holds only its centre, so a least discs add any a points to a
	// set. The families that leave room for a of them are marked a rounds from the end.
	for a := len(budget.Spare) - 1; a >= 0; a-- {
		sets.addAnyPoint()
		if w.marked < budget.Spare[a] {
			w.spare = budget.Spare[a : a+1]
			w.extend(ctx, 0, 0, 0, 0, 0)
			w.marked = budget.Spare[a]
		}
	}
	return sets, ctx.Err()
}

func square(x int) int { return x * x }

// discs lists the distinct discs around each point, but for those that hold only their centre.
func (s Sets) discs(budget Budget) [][]disc {
	discs := make([][]disc, len(s.points))
	for c, centre := range s.points {
		var previous uint32
		for k := max(1, budget.First); k <= max(budget.First, budget.Spare[0]); k++ {
			d := disc{cost: k}
			if k == budget.First {
				d.cost = 0
			}
			for i, p := range s.points {
				if square(p.x-centre.x)+square(p.y-centre.y) <= k {
					d.holds |= 1 << i
				}
			}
			if d.holds != previous {
				discs[c], previous = append(discs[c], d), d.holds
			}
		}
	}
	return discs
}

// A walk visits the affordable families.
type walk struct {
	sets   Sets
	discs  [][]disc
	spare  []int
	marked int // the families up to this whole cost have been marked before
}

// extend marks a family, and those that add discs around the points from next on.
// It leaves out discs that add no point, since the family without one covers more sets.
func (w *walk) extend(ctx context.Context, next int, centres, union uint32, least, cost int) {
	if cost > w.marked {
		w.sets.mark(centres, union&^centres)
	}
	if bits.OnesCount32(centres) <= 2 && ctx.Err() != nil {
		return
	}
	for c := next; c < len(w.discs); c++ {
		for _, d := range w.discs[c] {
			count := least
			if d.cost == 0 {
				count++
			}
			if count < len(w.spare) && cost+d.cost <= w.spare[count] && d.holds&^union != 0 {
				w.extend(ctx, c+1, centres|1<<c, union|d.holds, count, cost+d.cost)
			}
		}
	}
}

// mark adds every set that is the fixed points with some of the free ones.
func (s Sets) mark(fixed, free uint32) {
	word := uint64(1) << (fixed % 64)
	for i := range wordBits {
		if free>>i&1 == 1 {
			word |= word << (1 << i)
		}
	}
	fixed, free = fixed>>wordBits, free>>wordBits
	for part := free; part != 0; part = (part - 1) & free {
		s.words[fixed|part] |= word
	}
	s.words[fixed] |= word
}

// addAnyPoint adds every set that has one point more than a member.
func (s Sets) addAnyPoint() {
	// lacking[i] has the bits of a word whose subsets lack the point i.
	lacking := [wordBits]uint64{
		0x5555555555555555, 0x3333333333333333, 0x0f0f0f0f0f0f0f0f,
		0x00ff00ff00ff00ff, 0x0000ffff0000ffff, 0x00000000ffffffff,
	}
	// Downward, so that each word is read before it changes.
	for at, word := range slices.Backward(s.words) {
		for i := range min(wordBits, len(s.points)) {
			s.words[at] |= (word & lacking[i]) << (1 << i)
		}
		for rest := at; rest != 0; rest &= rest - 1 {
			s.words[at] |= s.words[at&^(rest&-rest)]
		}
	}
}
