package protocol

// rules is the program text that all nodes share.
type rules struct {
	pivots       int32 // m
	first        int32 // the number of the first phase
	lastElection int32 // the last phase that elects
	repair       bool
	arrays       arrays
}

func newRules(c Config) *rules {
	r := &rules{pivots: int32(c.Pivots), lastElection: int32(c.Pivots), repair: c.Repair, arrays: arrays{{}}}
	switch c.RoundRobin {
	case PrintedFrom0:
	case PrintedFrom1:
		r.first = 1
	default:
		r.lastElection--
	}
	return r
}

// An origin is where a message came from, as the receiver works it out from the cell that the
// message names and from its own position.
type origin uint8

const (
	farCell origin = iota
	adjacentCell
	ownPivot
	ownSource
)

type state uint8

const (
	idle     state = iota
	counting       // active in an election
	sending        // its turn in the round robin has come
)

// A node is the whole memory of one station. Its methods see nothing but the rules and the messages.
type node struct {
	label   int32 // from 1, row by row over the points of the cell
	counter int32
	phase   int32 // the last phase in which it was activated
	pivots  int32 // its array P, in rules.arrays
	turn    int32 // the k with P[k] = label, or −1
	state   state
	// exhausted is set once the counter has passed the last label: P then lists the whole cell.
	exhausted bool
}

func newNode(label int32) node { return node{label: label, counter: -1, phase: -1, turn: -1} }

// receive handles the message of phase k.
func (v *node) receive(r *rules, k int32, from origin) {
	switch {
	case from == ownSource:
		v.phase = k // the source is this cell's pivot, so its other nodes stay silent
	case from == ownPivot && v.state == counting:
		v.record(r, k)
	case from == adjacentCell && v.phase != k:
		v.phase = k
		if k <= r.lastElection && !v.exhausted {
			v.state = counting
		} else if v.hasTurn(r, k) {
			v.state = sending
		}
	}
}

// tick is one step of the cell's clock, and reports whether the node transmits.
func (v *node) tick(r *rules, lastLabel int32) bool {
	switch v.state {
	case sending:
		v.state = idle
		return true
	case counting:
		v.counter++
		if v.counter == v.label {
			v.turn = v.phase
			v.record(r, v.phase)
			return true
		}
		// The paper lets the counter run for ever. A node knows the last label, and stops there.
		if v.counter > lastLabel {
			v.state, v.exhausted = idle, true
			return v.hasTurn(r, v.phase)
		}
	}
	return false
}

// record sets P[k] to the counter, which ends the election.
func (v *node) record(r *rules, k int32) {
	v.pivots, v.state = r.arrays.with(v.pivots, k, v.counter), idle
}

// hasTurn reports whether the node is the pivot of a phase that elects none.
func (v *node) hasTurn(r *rules, k int32) bool {
	if known := r.arrays[v.pivots].length; r.repair && v.exhausted && known > 0 {
		return v.turn == r.first+(k-r.first)%known
	}
	return k > r.lastElection && v.turn == k%r.pivots
}

// arrays stores the nodes' arrays P as a trie, whose root 0 is the empty array. Nodes that recorded the
// same entries hold the same index, which saves memory and makes them quick to compare.
type arrays []array

type array struct {
	phase, label   int32 // the last entry
	length         int32
	child, sibling int32
}

// with returns the array p with the entry P[k] = label added.
func (a *arrays) with(p, k, label int32) int32 {
	for c := (*a)[p].child; c != 0; c = (*a)[c].sibling {
		if (*a)[c].phase == k && (*a)[c].label == label {
			return c
		}
	}
	*a = append(*a, array{phase: k, label: label, length: (*a)[p].length + 1, sibling: (*a)[p].child})
	(*a)[p].child = int32(len(*a) - 1)
	return (*a)[p].child
}
