package cover

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mebcheck/mebcheck/montecarlo/internal/lagrange"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// A search looks for a cover within a limit. It takes a node that is still
// uncovered, and branches on the first centre, in some order, that covers it:
// that centre's disc grows to reach the node, and the discs of the earlier
// centres may never reach it. Every cover lies in exactly one branch.
type search struct {
	limit    float64
	branches int                // how many more may be visited
	near     [][]lagrange.Reach // for each centre, the nodes that it can afford, nearest first
	rank     [][]int32          // rank[c][v] is the place of v in near[c], or past its end

	// The work space of relax.
	chosen   []int32   // how many of near[c] the relaxed solution covers
	gain     []float64 // the reduced cost of that disc, at most 0
	gradient []float64
}

// A branch is a partial cover.
type branch struct {
	paid    Cover     // the least squared radius of each disc
	allowed []int32   // the disc of c may hold only near[c][:allowed[c]]
	open    []int32   // the nodes that are not covered yet
	price   []float64 // the Lagrange multipliers: at least 0, and 0 at covered nodes
}

// newSearch prepares to cover a network by discs of a cost from minRange2 up, within a limit and so many branches.
func newSearch(net *network.Network, minRange2, limit float64, branches int) *search {
	n := net.Len()
	s := &search{
		limit: limit, branches: branches, near: make([][]lagrange.Reach, n), rank: make([][]int32, n),
		chosen: make([]int32, n), gain: make([]float64, n), gradient: make([]float64, n),
	}
	for c := range n {
		near, rank := make([]lagrange.Reach, 0, n), make([]int32, n)
		for v := range n {
			rank[v] = math.MaxInt32
			if cost := max(net.Dist2(c, v), minRange2); cost <= limit {
				near = append(near, lagrange.Reach{Node: int32(v), Cost: cost})
			}
		}
		lagrange.Sort(near)
		for i, r := range near {
			rank[r.Node] = int32(i)
		}
		s.near[c], s.rank[c] = near, rank
	}
	return s
}

// root is the empty cover. Each node's price is the least share that it could pay of a disc.
func (s *search) root() branch {
	centres, nodes := len(s.near), len(s.gradient)
	b := branch{make(Cover, centres), make([]int32, centres), make([]int32, nodes), make([]float64, nodes)}
	for v := range nodes {
		b.open[v], b.price[v] = int32(v), s.limit
	}
	for c, near := range s.near {
		b.allowed[c] = int32(len(near))
		share := s.limit
		for i, r := range slices.Backward(near) {
			share = min(share, r.Cost/float64(i+1))
			b.price[r.Node] = min(b.price[r.Node], share)
		}
	}
	return b
}

// explore returns a cover that extends b within the limit, or nil. It may change b.
func (s *search) explore(ctx context.Context, b branch, steps int) Cover {
	spent := b.paid.Cost()
	if spent > s.limit || s.branches <= 0 || ctx.Err() != nil {
		return nil
	}
	if len(b.open) == 0 {
		return b.paid
	}
	s.branches--
	s.trim(b, spent)
	bound, found := s.ascend(b, spent, steps)
	if found != nil || s.exceeds(bound) {
		return found
	}
	s.fix(b, bound)
	node := s.scarcest(b)
	for _, c := range s.centres(b, node) {
		cost := s.near[c][s.rank[c][node]].Cost
		if found := s.explore(ctx, s.grow(b, c, cost), branchSteps); found != nil {
			return found
		}
		for b.allowed[c] > 0 && s.near[c][b.allowed[c]-1].Cost >= cost {
			b.allowed[c]--
		}
	}
	return nil
}

// trim forbids the discs that the rest of the budget cannot pay for.
func (s *search) trim(b branch, spent float64) {
	for c, near := range s.near {
		for b.allowed[c] > 0 && s.exceeds(spent+near[b.allowed[c]-1].Cost-b.paid[c]) {
			b.allowed[c]--
		}
	}
}

// exceeds reports whether a lower bound is above the limit by more than its rounding error.
func (s *search) exceeds(bound float64) bool { return bound > s.limit*(1+1e-10) }

// scarcest is the open node that the fewest centres may cover.
func (s *search) scarcest(b branch) int32 {
	best, fewest := b.open[0], math.MaxInt
	for _, v := range b.open {
		count := 0
		for c, rank := range s.rank {
			if rank[v] < b.allowed[c] {
				count++
			}
		}
		if count < fewest || count == fewest && b.price[v] > b.price[best] {
			best, fewest = v, count
		}
	}
	return best
}

// centres lists those that may cover a node, the most promising first.
func (s *search) centres(b branch, node int32) []int {
	var centres []int
	regret := make([]float64, len(s.near))
	for c, rank := range s.rank {
		if rank[node] >= b.allowed[c] {
			continue
		}
		centres, regret[c] = append(centres, c), math.Inf(1)
		credit := b.paid[c] + s.gain[c]
		for i, r := range s.near[c][:b.allowed[c]] {
			if credit += b.price[r.Node]; int32(i) >= rank[node] {
				regret[c] = min(regret[c], r.Cost-credit)
			}
		}
	}
	slices.SortStableFunc(centres, func(c, d int) int { return cmp.Compare(regret[c], regret[d]) })
	return centres
}

// grow returns a copy of b in which the disc of c has the given cost.
func (s *search) grow(b branch, c int, cost float64) branch {
	child := branch{paid: slices.Clone(b.paid), allowed: slices.Clone(b.allowed), price: slices.Clone(b.price)}
	child.paid[c], child.open = cost, make([]int32, 0, len(b.open))
	for _, v := range b.open {
		if i := s.rank[c][v]; i < b.allowed[c] && s.near[c][i].Cost <= cost {
			child.price[v] = 0
		} else {
			child.open = append(child.open, v)
		}
	}
	return child
}
