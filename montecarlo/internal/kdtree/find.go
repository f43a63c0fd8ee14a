package kdtree

// Find returns a point p for which wanted(p, p) holds. It skips every cell whose bounding box,
// with the corners lo and hi, is not wanted.
func (t *Tree) Find(wanted func(lo, hi [2]float64) bool) (int32, bool) { return t.find(1, wanted) }

func (t *Tree) find(c int32, wanted func(lo, hi [2]float64) bool) (int32, bool) {
	b := &t.cells[c]
	if !wanted(b.lo, b.hi) {
		return 0, false
	}
	if c < t.leaves {
		if i, found := t.find(2*c, wanted); found {
			return i, true
		}
		return t.find(2*c+1, wanted)
	}
	for _, p := range t.points[b.from:b.to] {
		if wanted(p.at, p.at) {
			return p.id, true
		}
	}
	return 0, false
}
