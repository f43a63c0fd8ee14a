package protocol

import "context"

// A world runs the nodes' clocks and carries their messages. Only the cells with something to do are visited.
type world struct {
	*layout
	rules   *rules
	nodes   []node // by station
	colours int    // the width of the pattern
	radio   radio
	watch   *watch

	phase   int32
	tallies []tally   // by cell, for this phase
	agenda  [][]int32 // by colour: the cells with a node that is not idle
	waiting int       // the cells on the agenda
	changed []int32   // the cells whose nodes may have changed in this step
	sent    []message // in this phase
}

// A tally is what has happened in a cell during the phase.
type tally struct {
	heard, activated, sent int32 // counts of nodes
	onAgenda               bool
}

type message struct {
	sender int32 // a station
	step   int
}

func newWorld(l *layout, c Config) *world {
	cells := l.across * l.across
	w := &world{
		layout: l, rules: newRules(c), colours: max(1, c.Colours), radio: newRadio(l, c.Collisions), watch: newWatch(l),
		nodes: make([]node, len(l.stations)), tallies: make([]tally, cells),
	}
	w.phase = w.rules.first - 1
	w.agenda = make([][]int32, w.colours*w.colours)
	for i, s := range l.stations {
		w.nodes[i] = newNode(l.label(int(s.x), int(s.y)))
	}
	return w
}

func (w *world) colour(cell int) int {
	at := w.place(cell)
	return at[1]%w.colours*w.colours + at[0]%w.colours
}

func (w *world) members(cell int) []node { return w.nodes[w.start[cell]:w.start[cell+1]] }

// broadcast runs the next phase until every node is idle, and leaves its messages in w.sent.
// It ends because a node is activated once a phase, and no counter passes the last label twice.
//
// Colours take turns from the source's on, so a node can tell the turn from the cell that a message names.
func (w *world) broadcast(ctx context.Context) error {
	w.phase++
	clear(w.tallies)
	w.sent = w.sent[:0]
	home := w.cellOf(w.stations[w.source])
	w.send(w.source, home, 1)
	for step, delivered := 1, 0; ; step++ {
		if step%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		w.deliverStep(w.sent[delivered:])
		delivered = len(w.sent)
		for _, cell := range w.changed {
			w.watch.compare(int(cell), w.phase, w.members(int(cell)))
		}
		if w.waiting == 0 {
			break
		}
		w.changed = w.changed[:0]
		w.tick((w.colour(home)+step)%len(w.agenda), step+1)
	}
	w.deliverRest()
	w.changed = w.changed[:0]
	return nil
}

// tick gives one step to the cells of a colour.
func (w *world) tick(colour, step int) {
	due := w.agenda[colour]
	w.agenda[colour], w.waiting = due[:0], w.waiting-len(due)
	for _, c := range due {
		cell := int(c)
		w.tallies[cell].onAgenda = false
		members, last, busy := w.members(cell), w.lastLabel(cell), false
		for i := range members {
			v := &members[i]
			if v.state == idle {
				continue
			}
			if v.tick(w.rules, last) {
				w.send(w.start[cell]+int32(i), cell, step)
			}
			busy = busy || v.state != idle
		}
		if w.changed = append(w.changed, c); busy {
			w.schedule(cell)
		}
	}
}

func (w *world) schedule(cell int) {
	if t := &w.tallies[cell]; !t.onAgenda {
		colour := w.colour(cell)
		t.onAgenda, w.agenda[colour] = true, append(w.agenda[colour], int32(cell))
		w.waiting++
	}
}

func (w *world) send(sender int32, cell, step int) {
	w.sent = append(w.sent, message{sender, step})
	w.tallies[cell].sent++
	w.markHeard(sender, cell)
}
