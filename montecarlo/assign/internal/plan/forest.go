package plan

// noParent is the parent of a root.
const noParent int32 = -1

// A forest finds roots in a set of trees whose edges change, in amortised O(log n) an operation,
// however deep the trees are. It is Sleator and Tarjan's link-cut tree: each path is a splay tree,
// ordered from the root's end.
type forest []forestNode

type forestNode struct {
	up   int32 // the parent in the splay tree or, at its top, the parent of the path
	down [2]int32
}

// newForest returns the forest with the given parents.
func newForest(parent []int32) forest {
	f := make(forest, len(parent))
	for v, p := range parent {
		f[v] = forestNode{p, [2]int32{noParent, noParent}}
	}
	return f
}

// Root returns the root of v's tree.
func (f forest) Root(v int32) int32 {
	f.expose(v)
	for f[v].down[0] != noParent {
		v = f[v].down[0]
	}
	f.splay(v)
	return v
}

// Cut parts v from its parent, if it has one.
func (f forest) Cut(v int32) {
	f.expose(v)
	if above := f[v].down[0]; above != noParent {
		f[above].up, f[v].down[0] = noParent, noParent
	}
}

// Link hangs the root v under a node of another tree.
func (f forest) Link(v, parent int32) {
	f.expose(v)
	f.expose(parent)
	f[v].up = parent
}

// expose makes one splay tree of the path from the root to v, with v at its top.
func (f forest) expose(v int32) {
	for below, u := noParent, v; u != noParent; below, u = u, f[u].up {
		f.splay(u)
		f[u].down[1] = below
	}
	f.splay(v)
}

// side says which child v is in its splay tree, or −1 at the top.
func (f forest) side(v int32) int {
	switch up := f[v].up; {
	case up == noParent:
		return -1
	case f[up].down[0] == v:
		return 0
	case f[up].down[1] == v:
		return 1
	}
	return -1
}

func (f forest) splay(v int32) {
	for side := f.side(v); side >= 0; side = f.side(v) {
		if upSide := f.side(f[v].up); upSide == side {
			f.rotate(f[v].up)
		} else if upSide >= 0 {
			f.rotate(v)
		}
		f.rotate(v)
	}
}

func (f forest) rotate(v int32) {
	up, side := f[v].up, f.side(v)
	if upSide := f.side(up); upSide >= 0 {
		f[f[up].up].down[upSide] = v
	}
	inner := f[v].down[1-side]
	if inner != noParent {
		f[inner].up = up
	}
	f[v].up, f[v].down[1-side] = f[up].up, up
	f[up].up, f[up].down[side] = v, inner
}
