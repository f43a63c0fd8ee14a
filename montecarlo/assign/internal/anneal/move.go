package anneal

import (
	"math"
	"math/bits"
)

// disturb silences up to three transmitters that lie close together, or raises
// the range of a node near one, or does both.
func (s *search) disturb() {
	u := s.pick(s.raised)
	levels := s.Levels[u]
	near := levels[min(int(s.choice[u])+1+s.rng.IntN(3), len(levels)-1)].Reach | 1<<u
	if s.rng.IntN(2) == 0 {
		v := s.pick(near)
		s.set(v, min(int(s.choice[v])+1+s.rng.IntN(1+s.rng.IntN(8)), len(s.Levels[v])-1))
		if s.rng.IntN(2) == 0 {
			return
		}
	}
	s.set(u, 0)
	for more := s.rng.IntN(3); more > 0 && near&s.raised != 0; more-- {
		s.set(s.pick(near&s.raised), 0)
	}
}

// repair raises ranges until every node hears, each time by the least cost for
// each node gained, give or take some noise. It reports whether it got there.
func (s *search) repair() bool {
	var onward [MaxNodes]uint64 // who would hear through each sender that is cut off
	for heard := s.heard(); heard != s.all; {
		missing, able := s.all&^heard, heard
		cutOff := missing & s.senders
		if s.Cover {
			able, cutOff = s.all, 0
		}
		for rest := cutOff; rest != 0; rest &= rest - 1 {
			onward[bits.TrailingZeros64(rest)] = s.spread(heard, rest&-rest) & missing
		}
		most := float64(bits.OnesCount64(missing))
		node, level, gained, price := -1, 0, uint64(0), math.Inf(1)
		for rest := able; rest != 0; rest &= rest - 1 {
			u := bits.TrailingZeros64(rest)
			levels := s.Levels[u]
			paid, gain := levels[s.choice[u]].Range2, uint64(0)
			for k := int(s.choice[u]) + 1; k < len(levels); k++ {
				extra := levels[k].Range2 - paid
				if extra >= price*most {
					break
				}
				fresh := levels[k].Reach & missing &^ gain
				if fresh == 0 {
					continue
				}
				gain |= fresh
				for fresh &= cutOff; fresh != 0; fresh &= fresh - 1 {
					gain |= onward[bits.TrailingZeros64(fresh)]
				}
				if each := extra / float64(bits.OnesCount64(gain)); each < price {
					if each *= 1 + float64(s.rng.Float64()); each < price {
						node, level, gained, price = u, k, gain, each
					}
				}
			}
		}
		if node < 0 {
			return false
		}
		s.set(node, level)
		heard |= gained
	}
	return true
}

// trim lowers the ranges that a move may have made needless: first those it left
// alone, so as not to undo it, and then those it raised.
func (s *search) trim(before *state) {
	var grown, gained, overlapping uint64
	for rest := s.raised; rest != 0; rest &= rest - 1 {
		if u := bits.TrailingZeros64(rest); s.choice[u] > before.choice[u] {
			grown, gained = grown|1<<u, gained|s.reach[u]&^before.reach[u]
		}
	}
	for rest := s.raised &^ grown; rest != 0; rest &= rest - 1 {
		if u := bits.TrailingZeros64(rest); s.reach[u]&gained != 0 {
			overlapping |= 1 << u
		}
	}
	for _, rest := range [...]uint64{overlapping, grown} {
		for ; rest != 0; rest &= rest - 1 {
			u, level := bits.TrailingZeros64(rest), 0
			s.set(u, 0)
			for heard := s.heard(); heard != s.all; heard = s.spread(heard, s.Levels[u][level].Reach) {
				level++
			}
			s.set(u, level)
		}
	}
}
