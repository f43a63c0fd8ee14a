package lagrange

import (
	"cmp"
	"math"
	"slices"

	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
)

// A nominee is a disc that holds some of the open nodes.
type nominee struct {
	offer
	from, to int    // its rows, in a common list
	hash     uint64 // of those rows
}

// nominate enters the discs that hold most weight for their cost: the best few for each open node.
func (q *quilt) nominate(open []int32, weights []float64, largest float64) {
	xs, ys := make([]float64, len(open)), make([]float64, len(open))
	for row, v := range open {
		xs[row], ys[row] = q.x[v], q.y[v]
	}
	local := kdtree.New(xs, ys)
	largest = max(largest, min(q.up(4*q.least), q.largest))
	var nominees []nominee
	var rows []int32
	var found []kdtree.Neighbour
	var near []Reach
	for _, centre := range q.centres(local) {
		if len(rows) > 200*mostRows {
			break
		}
		found, near = local.Ring(found[:0], q.x[centre], q.y[centre], -1, largest), near[:0]
		for _, n := range found {
			near = append(near, Reach{n.ID, q.up(n.Dist2)})
		}
		Sort(near)
		first, n := len(nominees), nominee{offer: offer{centre: centre}, from: len(rows)}
		var weight float64
		for i, r := range near {
			rows, weight = append(rows, r.Node), weight+weights[r.Node]
			n.hash += hash(0, uint64(r.Node))
			if (i+1 == len(near) || near[i+1].Cost > r.Cost) && r.Cost <= largest {
				n.cost, n.yield, n.to = r.Cost, weight/r.Cost, len(rows)
				nominees = shortlist(nominees, first, n)
			}
		}
	}
	slices.SortFunc(nominees, func(a, b nominee) int { return cmp.Or(cmp.Compare(b.yield, a.yield), a.to-b.to) })
	count, entered := make([]int32, len(open)), map[uint64]bool{}
	for _, n := range nominees {
		held := rows[n.from:n.to]
		if entered[n.hash] || !slices.ContainsFunc(held, func(row int32) bool { return count[row] < choices }) {
			continue
		}
		entered[n.hash] = true
		for _, row := range held {
			count[row]++
		}
		q.contest.enter(n.centre, n.cost, held)
	}
}

// shortlist adds a nominee to those of its centre, which start at first, and keeps the best few.
func shortlist(nominees []nominee, first int, n nominee) []nominee {
	if len(nominees) < first+perCentre {
		return append(nominees, n)
	}
	worst := first
	for i := first + 1; i < len(nominees); i++ {
		if nominees[i].yield < nominees[worst].yield {
			worst = i
		}
	}
	if n.yield > nominees[worst].yield {
		nominees[worst] = n
	}
	return nominees
}

// centres lists the nodes whose least disc holds an open node, in a random order, or a sample of them if they are many.
func (q *quilt) centres(open *kdtree.Tree) (centres []int32) {
	lo, hi := open.Bounds()
	radius := math.Sqrt(kdtree.Norm2(hi[0]-lo[0], hi[1]-lo[1]))/2 + math.Sqrt(q.least)
	all := open.Full()
	q.found = q.index.Ring(q.found[:0], (lo[0]+hi[0])/2, (lo[1]+hi[1])/2, -1, radius*radius)
	q.rng.Shuffle(len(q.found), func(i, j int) { q.found[i], q.found[j] = q.found[j], q.found[i] })
	for _, n := range q.found {
		if nearest, _ := all.Nearest(q.x[n.ID], q.y[n.ID]); nearest.Dist2 <= q.least {
			if centres = append(centres, n.ID); len(centres) == windowCentres {
				break
			}
		}
	}
	return centres
}
