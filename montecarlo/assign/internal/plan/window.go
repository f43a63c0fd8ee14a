package plan

import (
	"context"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/mebcheck/mebcheck/montecarlo/assign/internal/anneal"
	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
)

const (
	windowSize     = 48 // at most anneal.MaxNodes
	movesPerSender = 10
)

// A window is a few nodes that lie close together, posed as a problem of their own.
// Any solution of it fits the rest of the plan, because
//   - each node keeps the range that its children outside need, and
//   - a transmitter outside counts only once its nearest ancestor inside has heard.
type window struct {
	*Plan
	nodes []kdtree.Neighbour
	index []int8 // of each node of the plan in nodes, or −1

	levels [anneal.MaxNodes][]anneal.Level
	// through[u] is the nodes that hear a transmitter outside once u has heard, and
	// relay[u][v] is that transmitter. The last row is for those that need no node inside.
	through [anneal.MaxNodes + 1]uint64
	relay   [anneal.MaxNodes + 1][anneal.MaxNodes]int32
}

const outside = anneal.MaxNodes

// Polish improves the plan by local search, window by window, and never raises
// its cost. It looks at each small transmitter about as often as passes says,
// but stops after the given number of windows.
func (p *Plan) Polish(ctx context.Context, passes, windows int) error {
	n := p.Nodes.Len()
	w := &window{Plan: p, index: slices.Repeat([]int8{-1}, n)}
	all, near := p.Nodes.Full(), make([]kdtree.Neighbour, windowSize)
	rng := rand.New(rand.NewPCG(1, 1))
	done := make([]int32, n) // the last pass that had each node near the middle of a window
	for pass := int32(1); pass <= int32(passes); pass++ {
		var seeds []int32
		for u := range int32(n) {
			if p.discs.Range2(u) > 0 {
				seeds = append(seeds, u)
			}
		}
		rng.Shuffle(len(seeds), func(i, j int) { seeds[i], seeds[j] = seeds[j], seeds[i] })
		for _, seed := range seeds {
			if done[seed] == pass {
				continue
			}
			if err := ctx.Err(); err != nil || windows <= 0 {
				return err
			}
			x, y := p.Nodes.At(seed)
			w.nodes = all.KNearest(near, x, y)
			if len(w.nodes) < n && w.barren(seed) {
				continue
			}
			for _, v := range w.nodes[:(len(w.nodes)+1)/2] {
				done[v.ID] = pass
			}
			w.improve(rng)
			windows--
		}
	}
	return nil
}

// barren reports whether a window has nothing to gain: its seed's disc holds
// it all, or another does, so that the seed can only be a link in a chain.
func (w *window) barren(seed int32) bool {
	radius := math.Sqrt(w.nodes[len(w.nodes)-1].Dist2)
	x, y := w.Nodes.At(seed)
	w.found = w.discs.Covering(w.found[:0], x, y)
	return slices.ContainsFunc(w.found, func(t kdtree.Neighbour) bool {
		return math.Sqrt(t.Dist2)+radius < math.Sqrt(w.discs.Range2(t.ID))
	})
}

func (w *window) improve(rng *rand.Rand) {
	for i, v := range w.nodes {
		w.index[v.ID] = int8(i)
		w.detach(v.ID)
	}
	w.findRelays()
	in := anneal.Instance{Levels: w.levels[:len(w.nodes)], Start: w.through[outside], Cover: w.Cover}
	if i := w.index[w.Source]; i >= 0 && !w.Cover {
		in.Start |= 1 << i
	}
	var choice anneal.Choice
	senders := 0
	for u := range w.nodes {
		if choice[u] = w.listLevels(u); choice[u] > 0 {
			senders++
		}
	}
	choice = anneal.Improve(in, choice, movesPerSender*senders, rng)
	for u, v := range w.nodes {
		w.discs.Set(v.ID, w.levels[u][choice[u]].Range2)
		w.index[v.ID] = -1
	}
	w.reattach(in, &choice)
}

// findRelays fills through and relay. The window's nodes are detached, so the root
// of a transmitter's tree is its nearest ancestor inside, or else the source.
func (w *window) findRelays() {
	clear(w.through[:])
	for i, v := range w.nodes {
		x, y := w.Nodes.At(v.ID)
		w.found = w.discs.Covering(w.found[:0], x, y)
		for _, t := range w.found {
			if w.index[t.ID] >= 0 {
				continue
			}
			row := outside
			if !w.Cover {
				if root := w.index[w.tree.Root(t.ID)]; root >= 0 {
					row = int(root)
				}
			}
			w.through[row] |= 1 << i
			w.relay[row][i] = t.ID
		}
	}
}

// listLevels lists the useful ranges of the window's node u, and returns the
// index of the least that does all that its present range does.
func (w *window) listLevels(u int) uint8 {
	id := w.nodes[u].ID
	present, least := w.discs.Range2(id), 0.0
	for v, count := w.first[id], 0; v != noParent && least < present; v, count = w.next[v], count+1 {
		if least = max(least, w.Ranges.Up(w.Nodes.Dist2(id, v))); count > 4*anneal.MaxNodes {
			least = present // too many children to look at
		}
	}
	// Sort the other nodes by the range they need. The bits of a positive float64 rise
	// with it, so the low six can carry the node; levels that this leaves out of order merge.
	var keys [anneal.MaxNodes]uint64
	var needs [anneal.MaxNodes]float64
	order := keys[:0]
	for i, v := range w.nodes {
		needs[i] = w.Ranges.Up(w.Nodes.Dist2(id, v.ID))
		if needs[i] <= w.Ranges.Max() && (i != u || w.Cover) {
			order = append(order, math.Float64bits(needs[i])&^63|uint64(i))
		}
	}
	slices.Sort(order)
	levels := w.levels[u][:0]
	levels = append(levels, anneal.Level{Range2: least, Reach: w.through[u]})
	chosen := 0
	for _, key := range order {
		i := key & 63
		if last := levels[len(levels)-1]; needs[i] > last.Range2 {
			levels = append(levels, anneal.Level{Range2: needs[i], Reach: last.Reach})
		}
		levels[len(levels)-1].Reach |= 1 << i
		if needs[i] <= present {
			chosen = len(levels) - 1
		}
	}
	w.levels[u] = levels
	return uint8(chosen)
}

// reattach gives each of the window's nodes a parent, in the order in which they hear.
func (w *window) reattach(in anneal.Instance, choice *anneal.Choice) {
	var heard, sent uint64
	hear := func(row int, fresh uint64) {
		for fresh &^= heard; fresh != 0; fresh &= fresh - 1 {
			i := bits.TrailingZeros64(fresh)
			heard |= 1 << i
			switch v := w.nodes[i].ID; {
			case v == w.Source && !w.Cover:
			case w.through[row]>>i&1 == 1:
				w.attach(v, w.relay[row][i])
			default:
				w.attach(v, w.nodes[row].ID)
			}
		}
	}
	hear(outside, in.Start)
	for {
		able := heard
		if w.Cover {
			able = math.MaxUint64 >> (anneal.MaxNodes - len(w.nodes))
		}
		if able == sent {
			return
		}
		u := bits.TrailingZeros64(able &^ sent)
		sent |= 1 << u
		hear(u, w.levels[u][choice[u]].Reach)
	}
}
