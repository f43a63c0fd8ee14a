package kdtree

// Parts are disjoint sets of the numbers from 0, and hold the parent of each number. A set's root is its least member.
type Parts []int32

// NewParts returns n sets of one number each.
func NewParts(n int) Parts {
	s := make(Parts, n)
	for i := range s {
		s[i] = int32(i)
	}
	return s
}

// Find returns the root of a's set, and halves the path to it.
func (s Parts) Find(a int32) int32 {
	for {
		// Two steps at once: most paths are no longer, which makes the branch predictable.
		up := s[s[a]]
		s[a] = up
		if s[up] == up {
			return up
		}
		a = up
	}
}

// Join merges the sets of a and b, and reports whether they were two.
func (s Parts) Join(a, b int32) bool {
	a, b = s.Find(a), s.Find(b)
	s[max(a, b)] = min(a, b)
	return a != b
}
