package optimum

import (
	"context"
	"math"
	"slices"
)

// An ascent is the memory of one lower bound.
type ascent struct {
	slack [][]int64 // of each node and level: its cost, less the prices of the constraints it meets
	tight []int16   // each node's highest level without slack
	cuts  []cut     // one for each node
	open  []int     // the nodes whose cuts are still being priced
	live  []bool    // whether each node is in open
	grace int       // the work still to do even if the context has ended, so that the bound says something

	reached []bool
	used    []int16
	senders []int
}

// A cut is the set T of the nodes that lead to one target by levels without slack.
type cut struct {
	inside []bool
	size   int
	needs  []int16 // the least level at which each node reaches into T
}

func newAscent(cost [][]int64) ascent {
	n := len(cost)
	a := ascent{
		tight: make([]int16, n), live: make([]bool, n), grace: n * n * min(n, 1e8/(n*n)),
		reached: make([]bool, n), used: make([]int16, n), senders: make([]int, 0, n),
	}
	for u := range cost {
		a.slack = append(a.slack, slices.Clone(cost[u]))
		a.cuts = append(a.cuts, cut{inside: make([]bool, n), needs: make([]int16, n)})
	}
	return a
}

// bound returns a lower bound on every solution with levels from lo to hi. One in
// which u has level k costs at least slack[u][k] more. If the bound is under the
// ceiling and the context has not ended, the levels in s.tight are a solution.
func (s *search) bound(ctx context.Context, lo, hi []int16) int64 {
	var bound int64
	for u := range lo {
		paid := s.cost[u][lo[u]]
		bound += paid
		for k := lo[u]; k <= hi[u]; k++ {
			s.slack[u][k] = s.cost[u][k] - paid
		}
	}
	copy(s.tight, lo)
	s.trace(lo)
	s.open = s.open[:0]
	for v, c := range s.cuts {
		if s.live[v] = !s.reached[v]; s.live[v] {
			s.open = append(s.open, v)
			clear(c.inside)
			copy(c.needs, s.needs[v])
			c.inside[v], s.cuts[v].size = !s.Cover, 1
		}
	}
	// Small cuts use up least slack, so they go first.
	for size := 1; len(s.open) > 0; size = min(size+1+size/8, len(lo)+1) {
		still := s.open[:0]
		for _, v := range s.open {
			if s.live[v] = s.widen(&s.cuts[v]); !s.live[v] {
				continue
			}
			if still = append(still, v); s.cuts[v].size > size {
				continue
			}
			price := s.price(s.cuts[v], hi)
			if price >= s.ceiling-bound {
				return s.ceiling
			}
			s.charge(s.cuts[v], hi, price)
			bound += price
			if s.grace -= len(lo) * len(lo); s.grace < 0 && ctx.Err() != nil {
				return bound
			}
		}
		s.open = still
	}
	return bound
}

// widen adds to a cut the nodes that reach into it without slack. It reports false
// once the target is served: by a reached node, or by a target that is still open.
func (s *search) widen(c *cut) bool {
	for grown := true; grown; {
		grown = false
		for u, inside := range c.inside {
			if inside || c.needs[u] > s.tight[u] {
				continue
			}
			if s.Cover || s.reached[u] || s.live[u] {
				return false
			}
			c.inside[u], c.size, grown = true, c.size+1, true
			for w, level := range s.needs[u] {
				c.needs[w] = min(c.needs[w], level)
			}
		}
	}
	return true
}

// price is the least slack of a level that reaches into the cut.
func (s *search) price(c cut, hi []int16) int64 {
	price := int64(math.MaxInt64)
	for u, from := range c.needs {
		if !c.inside[u] && from <= hi[u] {
			price = min(price, slices.Min(s.slack[u][from:hi[u]+1]))
		}
	}
	return price
}

func (s *search) charge(c cut, hi []int16, price int64) {
	for u, from := range c.needs {
		if c.inside[u] {
			continue
		}
		for k := from; k <= hi[u]; k++ {
			if s.slack[u][k] -= price; s.slack[u][k] == 0 {
				s.tight[u] = k
			}
		}
	}
}
