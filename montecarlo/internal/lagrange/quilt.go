package lagrange

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
)

// The shape of a window.
const (
	windowDiscs   = 30
	windowCentres = 1200   // the most that are tried
	mostRows      = 40_000 // a window with more open nodes gets no more work, and fewer centres
	perCentre     = 4      // the most discs that are tried around each
	choices       = 12     // a disc is tried if it is among so many of the best for one of its nodes
	middleShare   = 0.5    // of a window's area, where no other window of the pass is centred
	floorShare    = 0.1    // of the mean price, which every node weighs on top of its own
	noise         = 0.5    // the width of a random factor on that weight, so that each pass tries other discs
)

// A quilt is a cover that is improved a window at a time: some neighbouring
// discs are taken out, and a local search looks for cheaper ones.
type quilt struct {
	*field
	range2   []float64
	cost     float64
	covering []int32     // how many discs hold each node
	small    *kdtree.Set // the centres of the discs that a window may take out
	largest  float64     // the cost of such a disc
	rng      *rand.Rand

	row     []int32 // of each open node in the window, counted from 1
	contest contest
}

func newQuilt(f *field) *quilt {
	q := &quilt{
		field: f, range2: make([]float64, f.len()), covering: make([]int32, f.len()), row: make([]int32, f.len()),
		small: f.index.Empty(), largest: 10 * f.least, rng: rand.New(rand.NewPCG(1, 1)),
	}
	if next := f.up(2 * f.least); next < 100*f.least {
		q.largest = max(q.largest, next)
	}
	return q
}

// set replaces the disc of a centre.
func (q *quilt) set(centre int32, range2 float64) {
	old := q.range2[centre]
	for _, n := range q.within(centre, max(old, range2)) {
		if old > 0 && n.Dist2 <= old {
			q.covering[n.ID]--
		}
		if range2 > 0 && n.Dist2 <= range2 {
			q.covering[n.ID]++
		}
	}
	q.range2[centre], q.cost = range2, q.cost-old+range2
	if q.small.Remove(centre); range2 > 0 && range2 <= q.largest {
		q.small.Add(centre)
	}
}

// trim shrinks each disc to the nodes that no other holds, or has a neighbour grow to hold them if that is cheaper.
func (q *quilt) trim() {
	var own []int32
	neighbours := make([]kdtree.Neighbour, 6)
	reach := func(centre int32) (needed float64) {
		for _, v := range own {
			needed = max(needed, q.up(q.index.Dist2(centre, v)))
		}
		return needed
	}
	for c := range int32(q.len()) {
		if q.range2[c] == 0 {
			continue
		}
		own = own[:0]
		for _, n := range q.within(c, q.range2[c]) {
			if q.covering[n.ID] == 1 {
				own = append(own, n.ID)
			}
		}
		needed := reach(c)
		for _, n := range q.small.KNearest(neighbours, q.x[c], q.y[c]) {
			if grown := reach(n.ID); n.ID != c && needed > 0 && grown-q.range2[n.ID] < needed*(1-1e-9) {
				q.set(n.ID, grown)
				needed = 0
			}
		}
		if needed < q.range2[c] {
			q.set(c, needed)
		}
	}
	q.cost = sum(q.range2)
}

// pass moves a window over all the nodes, with so much work for each node in it. It stops when the cost is down to the goal.
func (q *quilt) pass(ctx context.Context, price []float64, work int, goal float64) {
	done := make([]bool, q.len())
	nearest := make([]kdtree.Neighbour, windowDiscs)
	start := q.rng.IntN(q.len()) // so that the windows of two passes differ
	for i := range done {
		v := int32((start + i) % len(done))
		if done[v] {
			continue
		}
		if q.cost <= goal || ctx.Err() != nil {
			break
		}
		window := q.small.KNearest(nearest, q.x[v], q.y[v])
		if len(window) == 0 {
			break
		}
		reach := window[len(window)-1].Dist2
		for _, n := range q.within(v, middleShare*reach) {
			done[n.ID] = true
		}
		q.mend(window, price, work)
		if len(window) < windowDiscs {
			break
		}
	}
	q.trim()
}

// mend looks for cheaper discs than those around some centres.
func (q *quilt) mend(window []kdtree.Neighbour, price []float64, work int) {
	c := &q.contest
	c.reset()
	var open []int32
	old := make([]float64, len(window))
	for i, w := range window {
		old[i] = q.range2[w.ID]
		q.set(w.ID, 0)
		for _, n := range q.found {
			if q.covering[n.ID] == 0 {
				open = append(open, n.ID)
				q.row[n.ID] = int32(len(open))
			}
		}
	}
	for i, w := range window {
		var rows []int32
		for _, n := range q.within(w.ID, old[i]) {
			if row := q.row[n.ID]; row > 0 {
				rows = append(rows, row-1)
			}
		}
		c.enter(w.ID, old[i], rows)
	}
	weights := make([]float64, len(open))
	var mean float64
	for _, v := range open {
		mean += price[v] / float64(len(open))
	}
	for row, v := range open {
		weights[row] = price[v] + float64(floorShare*mean) + float64(1e-9*q.least)
		weights[row] *= 1 + float64(noise*(q.rng.Float64()-0.5))
	}
	winners := c.entries
	// Discs that cost no more than the prices which they alone pay are as good as any.
	if len(open) > 0 && sum(old) > 1.001*mean*float64(len(open)) {
		q.nominate(open, weights, slices.Max(old))
		winners = c.run(q.rng, len(window), weights, work*min(len(open), mostRows))
	}
	for _, e := range winners {
		if e.cost > q.range2[e.centre] {
			q.set(e.centre, e.cost)
		}
	}
	for _, v := range open {
		q.row[v] = 0
	}
}

// adopt takes over the discs of a cover, which are in the problem's order.
func (q *quilt) adopt(range2 []float64) {
	for v, original := range q.original {
		if range2[original] > 0 {
			q.set(int32(v), range2[original])
		}
	}
}
