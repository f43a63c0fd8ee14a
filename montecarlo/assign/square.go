package assign

import (
	"cmp"
	"math"
	"slices"

	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// squareOf is the square that cell-alg and OCT cut up: the model's, or the least one around the nodes.
func squareOf(net *network.Network) (left, bottom, extent float64) {
	if net.Area() > 0 {
		return 0, 0, math.Sqrt(net.Area())
	}
	x, y := net.Coordinates()
	left, bottom = slices.Min(x), slices.Min(y)
	return left, bottom, cmp.Or(max(slices.Max(x)-left, slices.Max(y)-bottom), 1)
}
