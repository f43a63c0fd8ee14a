package lagrange

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// The tuning of a market.
const (
	stiffness = 0.12 // how far a node that is not covered raises its price in a sweep, as a share of its first price
	sweeps    = 30   // in a round
	nearly    = 1.02 // a disc joins the core if its prices times this reach its cost
	stale     = 0.9  // and leaves if it is unused, with prices below this share of its cost
	crowd     = 12   // a disc does not join if so many better ones of the round hold its centre
)

// A market solves the linear program by an augmented Lagrangian method, one disc at a time. It keeps only
// a core of the discs, which each round renews from a scan. Every step is local, so the
// number of rounds does not grow with the network.
type market struct {
	*field
	core    []disc
	quotes  []quote
	price   []float64 // after the last sweep
	rounds  int
	diving  bool
	horizon float64 // the largest cost that a round looks at
}

// A disc of the core has a share in the fractional cover.
type disc struct {
	centre      int32
	cost, share float64
	nodes       []int32
}

// A quote is a node's price, plus step times what the fractional cover lacks there. Below 0 it counts as 0.
type quote struct{ value, step float64 }

// newMarket starts with the least discs, and gives each node an equal part of the cost of its own.
func newMarket(f *field) *market {
	m := &market{field: f, quotes: make([]quote, f.len()), price: make([]float64, f.len()), horizon: 2 * f.least}
	all, offers := f.index.Full(), make([]offer, f.len())
	for v := range m.price {
		count := float64(all.Count(f.x[v], f.y[v], f.least))
		part := f.least / count
		m.price[v], offers[v] = 0.6*part, offer{int32(v), f.least, count}
		m.quotes[v] = quote{(0.6 + stiffness) * part, stiffness * part}
	}
	m.admit(offers)
	return m
}

// trade runs some rounds.
func (m *market) trade(ctx context.Context, rounds int) {
	for range rounds {
		if ctx.Err() != nil {
			return
		}
		if m.rounds > 0 {
			s := m.newScan(nearly)
			s.grain = math.Sqrt(m.least) / 8
			s.run(ctx, m.price, m.sight())
			m.retire()
			m.admit(s.offers)
			m.widen()
		}
		m.haggle(ctx)
		m.rounds++
	}
}

// haggle runs the sweeps of one round.
func (m *market) haggle(ctx context.Context) {
	for i := 0; i < sweeps && ctx.Err() == nil; i++ {
		m.sweep()
	}
}

// sight is the largest cost that this round looks at. All radii are dear to look at, unless the nodes are few.
func (m *market) sight() float64 {
	if m.len() <= few || !m.diving && (m.rounds%4 == 3 && m.len() <= many || m.rounds == 7) {
		return math.Inf(1)
	}
	return m.horizon
}

// widen keeps the horizon well beyond the discs that are in use.
func (m *market) widen() {
	m.horizon = max(m.horizon, min(2*m.horizon, 6*m.least))
	for _, d := range m.core {
		if d.share > 0 {
			m.horizon = max(m.horizon, min(1.5*d.cost, 25*m.least))
		}
	}
}

func (m *market) newScan(margin float64) *scan {
	return &scan{field: m.field, margin: margin, salt: hash(0, uint64(m.rounds))}
}

// sweep adjusts the share of each disc until its prices about equal its cost, and then moves the prices to the quotes.
func (m *market) sweep() {
	quotes := m.quotes
	for i := range m.core {
		d := &m.core[i]
		var twice, steps float64
		for _, v := range d.nodes {
			q := quotes[v]
			twice += q.value + math.Abs(q.value)
			steps += q.step
		}
		change := max(-d.share, (twice/2-d.cost)/steps)
		if change == 0 {
			continue
		}
		d.share += change
		for _, v := range d.nodes {
			quotes[v].value -= float64(change * quotes[v].step)
		}
	}
	for v := range quotes {
		price := min(max(quotes[v].value, 0), m.least)
		quotes[v].value += price - m.price[v]
		m.price[v] = price
	}
}

func (d *disc) worth(price []float64) (total float64) {
	for _, v := range d.nodes {
		total += price[v]
	}
	return total
}

func (m *market) retire() {
	m.core = slices.DeleteFunc(m.core, func(d disc) bool { return d.share == 0 && d.worth(m.price) < stale*d.cost })
}

// admit adds the best offers to the core, as far as they do not crowd each other.
func (m *market) admit(offers []offer) {
	type key struct {
		centre int32
		cost   float64
	}
	known := make(map[key]bool, len(m.core))
	for _, d := range m.core {
		known[key{d.centre, d.cost}] = true
	}
	offers = slices.DeleteFunc(offers, func(o offer) bool { return known[key{o.centre, o.cost}] })
	slices.SortStableFunc(offers, func(a, b offer) int { return cmp.Compare(b.yield, a.yield) })
	load := make([]int32, m.len())
	for _, o := range offers {
		if load[o.centre] >= crowd {
			continue
		}
		found := m.within(o.centre, o.cost)
		d := disc{centre: o.centre, cost: o.cost, nodes: make([]int32, 0, len(found))}
		for _, n := range found {
			if load[n.ID]++; !m.covered(n.ID) {
				d.nodes = append(d.nodes, n.ID)
			}
		}
		if len(d.nodes) > 0 {
			m.core = append(m.core, d)
		}
	}
	m.arrange()
}

// arrange shuffles the core, since sweeps in the order of the plane make waves. It does so within
// blocks of nodes, and lays the discs out in that order, for the sake of the cache.
func (m *market) arrange() {
	const block = 11 // 2048 nodes
	rank := func(d *disc) uint64 {
		return uint64(d.centre>>block)<<32 | hash(math.Float64bits(d.cost)+uint64(m.rounds), uint64(d.centre))>>32
	}
	slices.SortFunc(m.core, func(a, b disc) int { return cmp.Compare(rank(&a), rank(&b)) })
	size := 0
	for _, d := range m.core {
		size += len(d.nodes)
	}
	nodes := make([]int32, 0, size)
	for i, d := range m.core {
		nodes = append(nodes, d.nodes...)
		m.core[i].nodes = nodes[len(nodes)-len(d.nodes):]
	}
}

// settle returns prices near the market's at which hardly a disc gains, and an estimate of their bound.
// Prices that are well above what is enough are lowered, since they are then far quicker to scan and to check.
func (m *market) settle(ctx context.Context, enough float64) ([]float64, float64) {
	const tries, shade, trifle = 3, 0.99, 2e-4
	price := slices.Clone(m.price)
	m.fit(price, 1.01)
	if total := sum(price); total > enough {
		scale(price, (float64(3*(enough/total))+1)/4)
	}
	for try := 1; ctx.Err() == nil; {
		s := m.newScan(1)
		if !s.run(ctx, price, math.Inf(1)) {
			// Large discs come so near to gaining that they cannot be dismissed together.
			scale(price, shade)
			continue
		}
		total, yield := sum(price), 1.0
		for _, o := range s.offers {
			yield = max(yield, o.yield)
		}
		if loss := min(s.excess, total-total/yield); try == tries || loss <= trifle*total {
			if loss < s.excess {
				scale(price, 1/yield)
			}
			return price, total - loss
		}
		m.admit(s.offers)
		m.fit(price, 1)
		try++
	}
	return price, 0
}

// fit scales each price by the least room that a disc of the core leaves it, and by no more than most.
func (m *market) fit(price []float64, most float64) {
	room := make([]float64, len(price))
	for range 4 {
		for v := range room {
			room[v] = most
		}
		for i := range m.core {
			d := &m.core[i]
			if r := d.cost / d.worth(price); r < most {
				for _, v := range d.nodes {
					room[v] = min(room[v], r)
				}
			}
		}
		for v, r := range room {
			price[v] *= r
		}
	}
}

func scale(values []float64, factor float64) {
	for i := range values {
		values[i] *= factor
	}
}
