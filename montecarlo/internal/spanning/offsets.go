package spanning

import (
	"cmp"
	"slices"
	"sync"
)

// An offset leads from a grid point to another.
type offset struct{ dx, dy int }

func (o offset) norm2() int { return o.dx*o.dx + o.dy*o.dy }

// A class is all the edges of a grid that have one offset, from the earlier end to the later.
type class struct {
	offset
	// lune has points that are nearer to both ends than these are to each other. With a node
	// there, the edge is the longest of a triangle, and is in no minimum spanning tree.
	lune []offset
}

const (
	reach   = 31 // the longest edge that has a class
	maxLune = 8
)

// classes are in the order of FlatFirst.
var classes = sync.OnceValue(func() []class {
	var all []class
	for dy := 0; dy <= reach; dy++ {
		for dx := -reach; dx <= reach; dx++ {
			if o := (offset{dx, dy}); (dy > 0 || dx > 0) && o.norm2() <= reach*reach {
				all = append(all, class{o, luneOf(o)})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b class) int { return cmp.Compare(a.norm2(), b.norm2()) })
	return all
})

// luneOf looks only near the middle of the edge, and in the rows that the edge spans.
func luneOf(end offset) []offset {
	lune := make([]offset, 0, maxLune)
	for dy := max(0, end.dy/2-1); dy <= min(end.dy, end.dy/2+2); dy++ {
		for dx := end.dx/2 - 2; dx <= end.dx/2+2 && len(lune) < maxLune; dx++ {
			at, rest := offset{dx, dy}, offset{end.dx - dx, end.dy - dy}
			if max(at.norm2(), rest.norm2()) < end.norm2() {
				lune = append(lune, at)
			}
		}
	}
	return lune
}
