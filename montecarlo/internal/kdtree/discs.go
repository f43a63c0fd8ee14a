package kdtree

// Discs is a family of discs, at most one centred on each point of a tree.
type Discs struct {
	tree    *Tree
	range2  []float64 // by slot; 0 is no disc
	largest []float64 // of range2, by cell
}

// Discs returns a family with no disc.
func (t *Tree) Discs() *Discs {
	return &Discs{tree: t, range2: make([]float64, t.Len()), largest: make([]float64, len(t.cells))}
}

// Range2 returns the squared radius of the disc on point i, or 0 if it has none.
func (d *Discs) Range2(i int32) float64 { return d.range2[d.tree.slot[i]] }

// Set gives point i a disc of squared radius r2, or none if r2 is 0.
func (d *Discs) Set(i int32, r2 float64) {
	t := d.tree
	d.range2[t.slot[i]] = r2
	c := t.leaf[i]
	for _, other := range d.range2[t.cells[c].from:t.cells[c].to] {
		if other > r2 {
			r2 = other
		}
	}
	for ; c > 0 && d.largest[c] != r2; c /= 2 {
		d.largest[c] = r2
		r2 = max(r2, d.largest[c^1])
	}
}

// Covering appends to found the centres of the discs that hold (x, y).
func (d *Discs) Covering(found []Neighbour, x, y float64) []Neighbour {
	return d.covering(found, 1, x, y)
}

func (d *Discs) covering(found []Neighbour, c int32, x, y float64) []Neighbour {
	t := d.tree
	cell := &t.cells[c]
	if d.largest[c] == 0 || cell.near2(x, y) > d.largest[c] {
		return found
	}
	if c < t.leaves {
		return d.covering(d.covering(found, 2*c, x, y), 2*c+1, x, y)
	}
	for i := cell.from; i < cell.to; i++ {
		if p := &t.points[i]; d.range2[i] > 0 {
			if dist2 := p.dist2(x, y); dist2 <= d.range2[i] {
				found = append(found, Neighbour{p.id, dist2})
			}
		}
	}
	return found
}
