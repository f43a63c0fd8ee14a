package kdtree

// A Set is a subset of a tree's points. Queries skip the cells that hold no member.
type Set struct {
	tree   *Tree
	member []bool  // by slot
	count  []int32 // members, by cell
}

// Empty returns a set with no member.
func (t *Tree) Empty() *Set {
	return &Set{tree: t, member: make([]bool, t.Len()), count: make([]int32, len(t.cells))}
}

// Full returns the set of all points.
func (t *Tree) Full() *Set {
	s := t.Empty()
	for i := range s.member {
		s.member[i] = true
	}
	for c, cell := range t.cells {
		s.count[c] = cell.to - cell.from
	}
	return s
}

// Len returns the number of members.
func (s *Set) Len() int { return int(s.count[1]) }

// Has reports whether point i is a member.
func (s *Set) Has(i int32) bool { return s.member[s.tree.slot[i]] }

// Add makes point i a member.
func (s *Set) Add(i int32) { s.put(i, true, 1) }

// Remove makes point i no member.
func (s *Set) Remove(i int32) { s.put(i, false, -1) }

func (s *Set) put(i int32, member bool, change int32) {
	if s.Has(i) == member {
		return
	}
	s.member[s.tree.slot[i]] = member
	for c := s.tree.leaf[i]; c > 0; c /= 2 {
		s.count[c] += change
	}
}

// Within appends to found the members within √r2 of (x, y), the rim included.
func (s *Set) Within(found []Neighbour, x, y, r2 float64) []Neighbour {
	return s.within(found, 1, x, y, r2)
}

func (s *Set) within(found []Neighbour, c int32, x, y, r2 float64) []Neighbour {
	t := s.tree
	cell := &t.cells[c]
	if s.count[c] == 0 || cell.near2(x, y) > r2 {
		return found
	}
	if c < t.leaves {
		return s.within(s.within(found, 2*c, x, y, r2), 2*c+1, x, y, r2)
	}
	for i := cell.from; i < cell.to; i++ {
		if p := &t.points[i]; s.member[i] {
			if d := p.dist2(x, y); d <= r2 {
				found = append(found, Neighbour{p.id, d})
			}
		}
	}
	return found
}

// Take is Within, and removes what it finds.
func (s *Set) Take(found []Neighbour, x, y, r2 float64) []Neighbour {
	had := len(found)
	found = s.Within(found, x, y, r2)
	for _, f := range found[had:] {
		s.Remove(f.ID)
	}
	return found
}

// Count returns the number of members within √r2 of (x, y). It looks only along the rim.
func (s *Set) Count(x, y, r2 float64) int { return int(s.countIn(1, x, y, r2)) }

func (s *Set) countIn(c int32, x, y, r2 float64) int32 {
	t := s.tree
	cell := &t.cells[c]
	switch {
	case s.count[c] == 0 || cell.near2(x, y) > r2:
		return 0
	case cell.far2(x, y) <= r2:
		return s.count[c]
	case c < t.leaves:
		return s.countIn(2*c, x, y, r2) + s.countIn(2*c+1, x, y, r2)
	}
	var n int32
	for i := cell.from; i < cell.to; i++ {
		if s.member[i] && t.points[i].dist2(x, y) <= r2 {
			n++
		}
	}
	return n
}
