package lagrange

import (
	"cmp"
	"context"
	"slices"
)

// scanEvery is how many steps of a dive share a scan.
const scanEvery = 3

// dive makes a first cover from the fractional one. It takes the discs with the largest shares, about this part of
// those that are still needed, and solves the program again for the nodes that are left. It leaves the market as it is.
func (m market) dive(ctx context.Context, part float64) *quilt {
	q := newQuilt(m.field)
	m.core, m.quotes, m.price, m.diving = slices.Clone(m.core), slices.Clone(m.quotes), slices.Clone(m.price), true
	m.arrange()       // so that the discs have lists of their own
	var least float64 // keeps the last steps from being ever smaller
	for step := 0; len(m.core) > 0 && ctx.Err() == nil; step++ {
		var needed float64
		for _, d := range m.core {
			needed += d.share
		}
		if step == 0 {
			least = needed * part / 4
		}
		if m.take(q, max(least, part*needed)) == 0 {
			break
		}
		for i := range m.core {
			m.core[i].nodes = slices.DeleteFunc(m.core[i].nodes, m.covered)
		}
		m.core = slices.DeleteFunc(m.core, func(d disc) bool { return len(d.nodes) == 0 })
		if step%scanEvery == scanEvery-1 {
			m.trade(ctx, 1)
		} else {
			m.haggle(ctx)
		}
	}
	for v := range q.covering {
		if q.covering[v] == 0 && ctx.Err() == nil {
			q.set(int32(v), q.least)
		}
	}
	q.trim()
	return q
}

// take adds about so many discs to a cover, none of which holds a node of another, and returns their number.
func (m *market) take(q *quilt, count float64) (taken int) {
	used := slices.DeleteFunc(slices.Clone(m.core), func(d disc) bool { return d.share == 0 })
	slices.SortFunc(used, func(a, b disc) int { return cmp.Compare(b.share, a.share) })
	for i, d := range used {
		if float64(i) >= count && d.share < 0.95 {
			break
		}
		if slices.ContainsFunc(d.nodes, m.covered) {
			continue
		}
		q.set(d.centre, max(d.cost, q.range2[d.centre]))
		for _, v := range d.nodes {
			m.quotes[v], m.price[v] = quote{}, 0
		}
		taken++
	}
	return taken
}

// covered reports whether a dive has taken a disc that holds a node.
func (m *market) covered(v int32) bool { return m.quotes[v].step == 0 }
