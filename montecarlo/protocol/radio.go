package protocol

import (
	"math"
	"slices"
)

// cellsInRange is how many cells away a sender can be heard: a cell 4 away is more than 3λ > l off.
const cellsInRange = 3

// radio is the state of the medium.
type radio struct {
	range2     int64 // ⌊l²⌋, since squared distances are whole
	collisions bool
	heard      []int32 // by station: the last phase whose message it heard, plus 1

	// The signals of one step, in a list for each cell.
	signals []signal
	head    []int32 // by cell: its last signal, plus 1
	touched []int32 // the cells with a signal
	local   []signal
}

// A signal is a transmission as it arrives at a cell.
type signal struct {
	x, y int32
	next int32 // the cell's previous signal, plus 1
	from origin
}

func newRadio(l *layout, collisions bool) radio {
	return radio{
		range2: int64(min(l.cells.Range2(), math.MaxInt64/2)), collisions: collisions,
		heard: make([]int32, len(l.stations)), head: make([]int32, l.across*l.across),
	}
}

func (w *world) markHeard(i int32, cell int) {
	if w.radio.heard[i] != w.phase+1 {
		w.radio.heard[i] = w.phase + 1
		w.tallies[cell].heard++
	}
}

// matters reports whether a signal can change anything in a cell. One that cannot may still collide.
func (w *world) matters(cell int, from origin) bool {
	switch from {
	case farCell:
		return w.tallies[cell].heard < w.size(cell)
	case adjacentCell:
		return w.tallies[cell].activated < w.size(cell)
	}
	return true
}

// deliverStep hands over the messages of one step. A node does nothing about a message from a far
// cell but hear it, so unless it can collide, it is left to deliverRest.
func (w *world) deliverStep(messages []message) {
	if w.radio.collisions {
		w.deliver(messages, cellsInRange)
	} else {
		w.deliver(messages, 1)
	}
}

// deliverRest lets the nodes that no adjacent cell reached hear the phase's other messages.
func (w *world) deliverRest() {
	if !w.radio.collisions && w.reached() < len(w.nodes) {
		w.deliver(w.sent, cellsInRange)
	}
}

func (w *world) reached() (count int) {
	for _, t := range w.tallies {
		count += int(t.heard)
	}
	return count
}

// deliver hands messages to the nodes in range, in the cells up to a given number away.
func (w *world) deliver(messages []message, away int) {
	r := &w.radio
	r.signals, r.touched = r.signals[:0], r.touched[:0]
	for _, m := range messages {
		w.spread(m.sender, away)
	}
	for _, cell := range r.touched {
		r.local = r.local[:0]
		matters := false
		for s := r.head[cell]; s != 0; s = r.signals[s-1].next {
			r.local = append(r.local, r.signals[s-1])
			matters = matters || w.matters(int(cell), r.signals[s-1].from)
		}
		if r.head[cell] = 0; matters {
			w.listen(int(cell), r.local)
		}
	}
}

// spread adds a sender's signal to the cells around it.
func (w *world) spread(sender int32, away int) {
	r, s := &w.radio, w.stations[sender]
	column, row := w.cells.Of(int(s.x)), w.cells.Of(int(s.y))
	for j := max(0, row-away); j <= min(w.across-1, row+away); j++ {
		for i := max(0, column-away); i <= min(w.across-1, column+away); i++ {
			from := farCell
			switch apart := max(i-column, column-i, j-row, row-j); {
			case apart == 0 && sender == w.source:
				from = ownSource
			case apart == 0:
				from = ownPivot
			case apart == 1:
				from = adjacentCell
			}
			cell := j*w.across + i
			if !r.collisions && !w.matters(cell, from) {
				continue
			}
			if from == farCell && gap2(w.span(i), s.x)+gap2(w.span(j), s.y) > r.range2 {
				continue
			}
			if r.head[cell] == 0 {
				r.touched = append(r.touched, int32(cell))
			}
			r.signals = append(r.signals, signal{s.x, s.y, r.head[cell], from})
			r.head[cell] = int32(len(r.signals))
		}
	}
}

// gap2 is the squared distance from a coordinate to a span.
func gap2(span [2]int, v int32) int64 {
	gap := int64(max(span[0]-int(v), int(v)-span[1], 0))
	return gap * gap
}

// listen gives each node of a cell the signals that reach it.
func (w *world) listen(cell int, signals []signal) {
	near := false
	for _, s := range signals {
		near = near || s.from != farCell
	}
	if near && !w.radio.collisions {
		// The range spans two cells that touch, so one signal of each near origin tells every node all.
		seen := 1 << farCell
		signals = slices.DeleteFunc(signals, func(s signal) bool {
			known := seen&(1<<s.from) != 0
			seen |= 1 << s.from
			return known
		})
	}
	for i := w.start[cell]; i < w.start[cell+1]; i++ {
		if !near && w.radio.heard[i] == w.phase+1 {
			continue
		}
		at, inRange, origins := w.stations[i], 0, 0
		for _, s := range signals {
			dx, dy := int64(s.x-at.x), int64(s.y-at.y)
			hit := int((dx*dx+dy*dy-w.radio.range2-1)>>63) & 1 // 1 if in range, without a branch
			inRange, origins = inRange+hit, origins|hit<<s.from
		}
		if inRange == 0 || inRange > 1 && w.radio.collisions {
			continue
		}
		w.markHeard(i, cell)
		// Messages from the same origin say the same, so one of each is enough.
		v := &w.nodes[i]
		before := v.phase
		for from := ownSource; from > farCell; from-- {
			if origins&(1<<from) != 0 {
				v.receive(w.rules, w.phase, from)
			}
		}
		if v.phase != before {
			w.tallies[cell].activated++
		}
		if v.state != idle {
			w.schedule(cell)
		}
	}
	if near {
		w.changed = append(w.changed, int32(cell))
	}
}
