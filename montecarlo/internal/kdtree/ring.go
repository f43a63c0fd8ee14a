package kdtree

// Ring appends to found the points whose squared distance from (x, y) is above
// inner2 and at most outer2. It does not look inside the hole.
func (t *Tree) Ring(found []Neighbour, x, y, inner2, outer2 float64) []Neighbour {
	return t.ring(found, 1, x, y, inner2, outer2)
}

func (t *Tree) ring(found []Neighbour, c int32, x, y, inner2, outer2 float64) []Neighbour {
	cell := &t.cells[c]
	if cell.near2(x, y) > outer2 || cell.far2(x, y) <= inner2 {
		return found
	}
	if c < t.leaves {
		return t.ring(t.ring(found, 2*c, x, y, inner2, outer2), 2*c+1, x, y, inner2, outer2)
	}
	for _, p := range t.points[cell.from:cell.to] {
		if d := p.dist2(x, y); d > inner2 && d <= outer2 {
			found = append(found, Neighbour{p.id, d})
		}
	}
	return found
}

// Room estimates the area that each point near point i has to itself, from the
// bounding box of some thousand of them. That box may take in a void, so the estimate
// is never far above that from a hundred.
func (t *Tree) Room(i int32) float64 {
	room := func(levels int) float64 {
		c := &t.cells[max(1, t.leaf[i]>>levels)]
		return (c.hi[0] - c.lo[0]) * (c.hi[1] - c.lo[1]) / float64(c.to-c.from)
	}
	return min(room(7), 1.3*room(4))
}
