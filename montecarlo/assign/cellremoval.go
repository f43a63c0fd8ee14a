package assign

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// maxPivotLinks is about what a full grid of the largest stored side needs, with cells of width 2.
const maxPivotLinks = 250_000_000

// A remover takes needless ranges from pivots that all have the same one.
type remover struct {
	net    *network.Network
	pivots []int32
	range2 float64

	halfWidth []int       // on a grid: of the disc, at each distance from its middle row
	nodes     *kdtree.Set // elsewhere
	found     []kdtree.Neighbour
	spans     []nodeSpan
}

// A nodeSpan is the nodes from one index up to another.
type nodeSpan struct{ from, to int }

func newRemover(net *network.Network, pivots []int32, range2 float64) *remover {
	r := &remover{net: net, pivots: pivots, range2: range2}
	if net.Grid() == nil {
		r.nodes = kdtree.New(net.Coordinates()).Full()
		return r
	}
	side := net.Grid().Side()
	dx := int(min(math.Sqrt(range2), float64(side)))
	for dy := 0; dy < side && float64(dy*dy) <= range2; dy++ {
		for float64(dx*dx+dy*dy) > range2 {
			dx--
		}
		r.halfWidth = append(r.halfWidth, dx)
	}
	return r
}

// disc returns the nodes that a pivot reaches, in rising order. The next call overwrites them.
func (r *remover) disc(pivot int32) []nodeSpan {
	r.spans = r.spans[:0]
	px, py := r.net.At(int(pivot))
	if r.nodes != nil {
		r.found = r.nodes.Within(r.found[:0], px, py, r.range2)
		for _, n := range r.found {
			r.spans = append(r.spans, nodeSpan{int(n.ID), int(n.ID) + 1})
		}
		slices.SortFunc(r.spans, func(a, b nodeSpan) int { return a.from - b.from })
		return r.spans
	}
	x, y, last, rows := int(px), int(py), r.net.Grid().Side()-1, len(r.halfWidth)-1
	for row := max(0, y-rows); row <= min(last, y+rows); row++ {
		half := r.halfWidth[max(row-y, y-row)]
		right := min(last, x+half)
		s := nodeSpan{r.net.Rank(max(0, x-half), row), r.net.Rank(right, row)}
		if r.net.Row(row)[right>>6]>>(right&63)&1 == 1 {
			s.to++
		}
		r.spans = append(r.spans, s)
	}
	return r.spans
}

// dropIdle floods the network from the source, breadth first.
func (r *remover) dropIdle(ctx context.Context, range2 []float64, source int, shrink bool) error {
	informed, count := make([]bool, r.net.Len()), 1
	informed[source] = true
	queue, needed := []int32{int32(source)}, []float64{}
	for next := 0; next < len(queue); next++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		farthest := 0.0
		for _, s := range r.disc(queue[next]) {
			for node := s.from; node < s.to; node++ {
				if informed[node] {
					continue
				}
				informed[node] = true
				count++
				farthest = max(farthest, r.net.Dist2(int(queue[next]), node))
				if range2[node] > 0 {
					queue = append(queue, int32(node))
				}
			}
		}
		if farthest > 0 && !shrink {
			farthest = r.range2
		}
		needed = append(needed, farthest)
	}
	if count == r.net.Len() {
		for i, pivot := range queue {
			range2[pivot] = needed[i]
		}
	}
	return nil
}

// dropCovered takes each pivot in turn, for DropRedundant and DropLeaves. Equal ranges make
// hops between pivots symmetric, so a pivot can go exactly if each node of its disc lies in
// another one and, in a broadcast, the other pivots stay connected. Counts decide the
// first, and a [pivotGraph] the second.
func (r *remover) dropCovered(ctx context.Context, range2 []float64, opts Options) error {
	discs, g, err := r.overlaps(ctx)
	if err != nil || slices.Contains(discs, 0) || !opts.Cover && !g.connected() {
		return err
	}
	drop := func(i int) bool {
		disc := r.disc(r.pivots[i])
		if slices.ContainsFunc(disc, func(s nodeSpan) bool { return slices.Contains(discs[s.from:s.to], 1) }) {
			return false
		}
		for _, s := range disc {
			for node := s.from; node < s.to; node++ {
				discs[node]--
			}
		}
		range2[r.pivots[i]] = 0
		return true
	}

	source := slices.Index(r.pivots, int32(opts.Source))
	relays := make([]bool, len(r.pivots))
	switch {
	case opts.Cover:
	case r.net.Len() == 1:
		range2[opts.Source] = 0
	case opts.Removal == DropLeaves:
		relays = g.relays(source)
	default:
		return g.prune(ctx, 0, len(r.pivots), func(i int, restConnected bool) bool { return restConnected && i != source && drop(i) })
	}
	for i := range r.pivots {
		if !relays[i] && ctx.Err() == nil {
			drop(i)
		}
	}
	return ctx.Err()
}

// overlaps counts the discs over each node, and links the pivots that reach each other.
func (r *remover) overlaps(ctx context.Context) (discs []int32, g *pivotGraph, err error) {
	discs, g = make([]int32, r.net.Len()), newPivotGraph(len(r.pivots))
	place := make([]int32, r.net.Len()) // among the pivots, plus 1
	for i, pivot := range r.pivots {
		place[pivot] = int32(i + 1)
	}
	for i, pivot := range r.pivots {
		for _, s := range r.disc(pivot) {
			for node := s.from; node < s.to; node++ {
				discs[node]++
				if place[node] > 0 {
					g.neighbours = append(g.neighbours, place[node]-1)
				}
			}
		}
		if g.first[i+1] = len(g.neighbours); len(g.neighbours) > maxPivotLinks {
			return nil, nil, fmt.Errorf("the pivots pass the limit of %d links among them: take wider cells or a smaller range", maxPivotLinks)
		}
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
	}
	return discs, g, nil
}
