package packing

import (
	"math"

	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
)

// voidSide is the side, in spacings, of a square that is hardly ever empty by chance.
const voidSide = 6

// clearances returns the distance of each node from the edge of the network, for
// one or two guesses at that edge: the bounding box and, if the box has voids, their shores too.
func clearances(nodes *kdtree.Tree, spacing float64) [][]float64 {
	lo, hi := nodes.Bounds()
	toBox := make([]float64, nodes.Len())
	for v := range toBox {
		x, y := nodes.At(int32(v))
		toBox[v] = min(x-lo[0], hi[0]-x, y-lo[1], hi[1]-y)
	}
	side := float64(voidSide * spacing)
	voids := emptySquares(nodes, side)
	if voids.Len() == 0 {
		return [][]float64{toBox}
	}
	toShore := make([]float64, nodes.Len())
	for v := range toShore {
		nearest, _ := voids.Nearest(nodes.At(int32(v)))
		toShore[v] = min(toBox[v], math.Sqrt(nearest.Dist2)-float64(side/2))
	}
	return [][]float64{toBox, toShore}
}

// emptySquares tiles the bounding box, and returns the centres of the whole squares
// that hold no node but adjoin one that does.
func emptySquares(nodes *kdtree.Tree, side float64) *kdtree.Set {
	lo, hi := nodes.Bounds()
	known := map[[2]float64]bool{}
	var occupied [][2]float64
	for v := range int32(nodes.Len()) {
		x, y := nodes.At(v)
		if tile := [2]float64{math.Floor((x - lo[0]) / side), math.Floor((y - lo[1]) / side)}; !known[tile] {
			known[tile], occupied = true, append(occupied, tile)
		}
	}
	var xs, ys []float64
	for _, from := range occupied {
		for _, tile := range [...][2]float64{{from[0] - 1, from[1]}, {from[0] + 1, from[1]}, {from[0], from[1] - 1}, {from[0], from[1] + 1}} {
			whole := min(tile[0], tile[1]) >= 0 && tile[0]+1 <= (hi[0]-lo[0])/side && tile[1]+1 <= (hi[1]-lo[1])/side
			if whole && !known[tile] {
				known[tile] = true
				xs, ys = append(xs, lo[0]+float64((tile[0]+0.5)*side)), append(ys, lo[1]+float64((tile[1]+0.5)*side))
			}
		}
	}
	return kdtree.New(xs, ys).Full()
}
