package cover

import (
	"math"
	"slices"

	"github.com/mebcheck/mebcheck/montecarlo/internal/lagrange"
)

// The number of subgradient steps at the root, and at a branch, which starts from its parent's prices.
const (
	rootSteps   = 120
	branchSteps = 25
)

// relax returns a lower bound on the cost of every cover that extends b.
//
// A cover holds each open node at least once, and prices are not negative. So its
// cost is at least the sum of the prices plus, for each disc, the disc's cost less
// the prices of the nodes in it. Each centre can minimise that by itself.
func (s *search) relax(b branch, spent float64) float64 {
	bound := spent
	for _, v := range b.open {
		bound += b.price[v]
	}
	for c, near := range s.near {
		gain, chosen := lagrange.Relax(near[:b.allowed[c]], b.price, b.paid[c])
		s.gain[c], s.chosen[c] = gain, int32(chosen)
		bound += gain
	}
	return bound
}

// ascend moves the prices of b by subgradient steps, and returns the best bound
// that it met. Unless that exceeds the limit, b.price and s.gain belong to it. If a
// relaxed solution happens to be a cover within the limit, ascend returns that.
func (s *search) ascend(b branch, spent float64, steps int) (float64, Cover) {
	best, bestPrice := math.Inf(-1), slices.Clone(b.price)
	target, pace, stalled := float64(s.limit*1.05), 1.0, 0
	for range steps {
		bound := s.relax(b, spent)
		if s.exceeds(bound) {
			return bound, nil
		}
		if bound > best {
			best, stalled = bound, 0
			copy(bestPrice, b.price)
		} else if stalled++; stalled == 4 {
			pace, stalled = pace/2, 0
		}
		norm, covers := s.slope(b)
		if covers {
			if found := s.relaxedCover(b); found.Cost() <= s.limit {
				return bound, found
			}
		}
		if norm == 0 {
			break
		}
		step := pace * (target - bound) / norm
		for _, v := range b.open {
			b.price[v] = max(0, b.price[v]+float64(step*s.gradient[v]))
		}
	}
	copy(b.price, bestPrice)
	return s.relax(b, spent), nil
}

// slope sets the subgradient at the relaxed solution. It returns its squared
// length, and whether that solution covers every open node.
func (s *search) slope(b branch) (norm float64, covers bool) {
	for _, v := range b.open {
		s.gradient[v] = 1
	}
	for c, near := range s.near {
		for _, r := range near[:s.chosen[c]] {
			s.gradient[r.Node]--
		}
	}
	covers = true
	for _, v := range b.open {
		g := s.gradient[v]
		covers = covers && g <= 0
		if g > 0 || b.price[v] > 0 {
			norm += float64(g * g)
		}
	}
	return norm, covers
}

func (s *search) relaxedCover(b branch) Cover {
	discs := slices.Clone(b.paid)
	for c, chosen := range s.chosen {
		if chosen > 0 {
			discs[c] = s.near[c][chosen-1].Cost
		}
	}
	return discs
}

// fix forbids the largest discs of each centre, as far as taking one would lift the bound above the limit.
func (s *search) fix(b branch, bound float64) {
	for c, near := range s.near {
		credit, allowed := b.paid[c]+s.gain[c], 0
		for i, r := range near[:b.allowed[c]] {
			if credit += b.price[r.Node]; !s.exceeds(bound + r.Cost - credit) {
				allowed = i + 1
			}
		}
		b.allowed[c] = int32(allowed)
	}
}
