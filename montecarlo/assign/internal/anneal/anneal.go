// Package anneal improves a broadcast or a cover of at most 64 nodes, which it
// keeps as the bits of a word. A move silences a few transmitters, repairs the
// damage greedily and trims what has become needless; slightly worse results are
// accepted too, less and less often.
package anneal

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// MaxNodes is the size of the largest instance.
const MaxNodes = 64

// A Level is one choice of range for a node.
type Level struct {
	Range2 float64
	Reach  uint64 // the nodes that hear it
}

// An Instance asks for levels with which every node hears.
type Instance struct {
	Levels [][]Level // of each node, rising in both fields
	Start  uint64    // the nodes that hear at any levels
	Cover  bool      // whether a node may send without having heard
}

// A Choice is the index of each node's level.
type Choice [MaxNodes]uint8

type state struct {
	choice  Choice
	reach   [MaxNodes]uint64
	senders uint64 // the nodes that reach any
	raised  uint64 // the nodes above their lowest level
}

type search struct {
	Instance
	state
	all uint64
	rng *rand.Rand
}

// startHeat is the most by which the first move may raise the cost, in mean costs of a transmitter.
const startHeat = 0.25

// Improve makes the given number of moves from a solution, and returns the
// cheapest that it met: the last of them, so that repeated calls drift across ties.
func Improve(in Instance, start Choice, moves int, rng *rand.Rand) Choice {
	s := search{Instance: in, all: math.MaxUint64 >> (MaxNodes - len(in.Levels)), rng: rng}
	for u := range in.Levels {
		s.set(u, int(start[u]))
	}
	best, cost := start, s.cost()
	bestCost := cost
	heat := startHeat * cost / float64(max(1, bits.OnesCount64(s.raised))*moves)
	for left := moves; left > 0 && s.raised != 0; left-- {
		before := s.state
		allowed := cost + float64(heat*float64(left)*rng.Float64())
		s.disturb()
		if s.repair() && s.choice != before.choice {
			s.trim(&before)
			if moved := s.cost(); moved <= allowed {
				if cost = moved; cost <= bestCost {
					best, bestCost = s.choice, cost
				}
				continue
			}
		}
		s.state = before
	}
	return best
}

func (s *search) set(u, level int) {
	bit := uint64(1) << u
	s.choice[u], s.reach[u] = uint8(level), s.Levels[u][level].Reach
	s.senders, s.raised = s.senders&^bit, s.raised&^bit
	if s.reach[u] != 0 {
		s.senders |= bit
	}
	if level > 0 {
		s.raised |= bit
	}
}

// cost is what the levels cost above the lowest ones.
func (s *search) cost() float64 {
	var sum float64
	for rest := s.raised; rest != 0; rest &= rest - 1 {
		u := bits.TrailingZeros64(rest)
		sum += s.Levels[u][s.choice[u]].Range2 - s.Levels[u][0].Range2
	}
	return sum
}

// heard returns the nodes that hear at the present levels.
func (s *search) heard() uint64 {
	if !s.Cover {
		return s.spread(0, s.Start)
	}
	heard := s.Start
	for rest := s.senders; rest != 0; rest &= rest - 1 {
		heard |= s.reach[bits.TrailingZeros64(rest)]
	}
	return heard
}

// spread returns the nodes that hear once the fresh ones do, as well as those in
// old, which have already passed the message on.
func (s *search) spread(old, fresh uint64) uint64 {
	heard := old | fresh
	if s.Cover {
		return heard
	}
	for todo := heard & s.senders &^ old; todo != 0; todo = heard & s.senders &^ old {
		for old |= todo; todo != 0; todo &= todo - 1 {
			heard |= s.reach[bits.TrailingZeros64(todo)]
		}
	}
	return heard
}

// pick returns a random node of a set that is not empty.
func (s *search) pick(set uint64) int {
	for range s.rng.IntN(bits.OnesCount64(set)) {
		set &= set - 1
	}
	return bits.TrailingZeros64(set)
}
