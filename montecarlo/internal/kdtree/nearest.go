package kdtree

import "math"

// A search keeps the nearest members met so far, in order.
type search struct {
	set   *Set
	x, y  float64
	best  []Neighbour
	found int
	limit float64 // only a nearer point can enter best
}

// Nearest returns the member nearest to (x, y), or false if the set is empty.
func (s *Set) Nearest(x, y float64) (Neighbour, bool) {
	var best [1]Neighbour
	found := s.KNearest(best[:], x, y)
	return best[0], len(found) > 0
}

// KNearest fills best with the members nearest to (x, y), the nearest first.
// It returns the part filled, which is shorter if members run out.
func (s *Set) KNearest(best []Neighbour, x, y float64) []Neighbour {
	q := search{set: s, x: x, y: y, best: best, limit: math.Inf(1)}
	if len(best) > 0 && s.Len() > 0 {
		q.descend(1)
	}
	return best[:q.found]
}

// NearestTo is Nearest to point i. It climbs from that point's leaf, which is
// quicker where the answer is close.
func (s *Set) NearestTo(i int32) (Neighbour, bool) {
	var best [1]Neighbour
	t := s.tree
	q := search{set: s, x: t.x[i], y: t.y[i], best: best[:], limit: math.Inf(1)}
	q.climb(t.leaf[i])
	return best[0], q.found > 0
}

// climb searches outward from the leaf c.
func (q *search) climb(c int32) {
	t := q.set.tree
	if q.set.count[c] > 0 {
		q.descend(c)
	}
	for ; c > 1 && !t.cells[c].encloses(q.x, q.y, q.limit); c /= 2 {
		if q.reach(c^1) < q.limit {
			q.descend(c ^ 1)
		}
	}
}

// reach is a lower bound on the squared distance to a member in cell c.
func (q *search) reach(c int32) float64 {
	if q.set.count[c] == 0 {
		return math.Inf(1)
	}
	return q.set.tree.cells[c].near2(q.x, q.y)
}

func (q *search) descend(c int32) {
	t := q.set.tree
	if c >= t.leaves {
		for i := t.cells[c].from; i < t.cells[c].to; i++ {
			if p := &t.points[i]; q.set.member[i] {
				if d := p.dist2(q.x, q.y); d < q.limit {
					q.insert(Neighbour{p.id, d})
				}
			}
		}
		return
	}
	first, second := 2*c, 2*c+1
	toFirst, toSecond := q.reach(first), q.reach(second)
	if toSecond < toFirst {
		first, second, toFirst, toSecond = second, first, toSecond, toFirst
	}
	if toFirst < q.limit {
		q.descend(first)
	}
	if toSecond < q.limit {
		q.descend(second)
	}
}

func (q *search) insert(n Neighbour) {
	q.found = min(q.found+1, len(q.best))
	i := q.found - 1
	for ; i > 0 && q.best[i-1].Dist2 > n.Dist2; i-- {
		q.best[i] = q.best[i-1]
	}
	q.best[i] = n
	if q.found == len(q.best) {
		q.limit = q.best[q.found-1].Dist2
	}
}

// LeastDist2 returns the least squared distance between two points, or +Inf if there is only one.
// It goes leaf by leaf, so that what it needs is in the cache.
func (t *Tree) LeastDist2() float64 {
	var best [1]Neighbour
	q := search{set: t.Full(), best: best[:], limit: math.Inf(1)}
	for c := t.leaves; c < 2*t.leaves; c++ {
		for s := t.cells[c].from; s < t.cells[c].to; s++ {
			q.x, q.y, q.set.member[s] = t.points[s].at[0], t.points[s].at[1], false // a count that is too high only costs time
			q.climb(c)
		}
	}
	return q.limit
}
