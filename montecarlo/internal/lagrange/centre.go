package lagrange

import (
	"cmp"
	"slices"
)

// A Reach is a node with the cost of the least disc, around some centre, that holds it.
type Reach struct {
	Node int32
	Cost float64
}

// Sort puts the nodes around a centre in order, the nearest first.
func Sort(near []Reach) {
	if len(near) <= 64 { // Insertion needs no calls, and is then several times as fast.
		for i, r := range near {
			for ; i > 0 && (r.Cost < near[i-1].Cost || r.Cost == near[i-1].Cost && r.Node < near[i-1].Node); i-- {
				near[i] = near[i-1]
			}
			near[i] = r
		}
		return
	}
	slices.SortFunc(near, func(a, b Reach) int {
		switch {
		case a.Cost < b.Cost:
			return -1
		case a.Cost > b.Cost:
			return 1
		}
		return cmp.Compare(a.Node, b.Node)
	})
}

// Relax solves the relaxed problem of one centre, which has already paid for a disc. It returns the
// least of a larger disc's added cost less the prices in it, and how many of the sorted nodes that disc holds.
// Both are 0 if no disc gains.
func Relax(near []Reach, price []float64, paid float64) (gain float64, held int) {
	credit := paid
	for i, r := range near {
		credit += price[r.Node]
		if reduced := r.Cost - credit; reduced <= gain && r.Cost > paid {
			gain, held = reduced, i+1
		}
	}
	return gain, held
}
