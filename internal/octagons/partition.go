package octagons

import (
	"fmt"
	"math"
)

// MaxPieces limits a partition, and with it the memory of OCT.
const MaxPieces = 10_000_000

// The lengths of (21) and (22), as fractions of the side of the square or of the leg that is split.
const (
	firstLeg = 1 / (2 + math.Sqrt2)
	largeLeg = 1 / (1 + math.Sqrt2)
	smallLeg = largeLeg * largeLeg
	inner    = (2 + math.Sqrt2) * smallLeg // the side of the square around the inscribed octagon
)

// A Piece is the square itself or a triangle of the recursion. It is a leaf, or it is split into
// an octagon and its children.
type Piece struct {
	Triangle       // for the square, its lower left corner and its two sides
	Level    int32 // i for a triangle of leg x_i, and −1 for the square
	Parent   int32 // the piece that was split to make this one; −1 for the square
	Facing   int32 // the piece whose octagon runs along the whole hypotenuse; −1 for the square
	first    int32 // the first child, or 0
}

// Leaf reports whether the piece is a triangle that is not split.
func (p Piece) Leaf() bool { return p.first == 0 }

// Children gives the indices of the piece's triangles, from first up to but not including end.
func (p Piece) Children() (first, end int32) {
	switch {
	case p.Leaf():
		return 0, 0
	case p.Level < 0:
		return p.first, p.first + 4
	}
	return p.first, p.first + 5
}

// Octagon is the octagon of a piece that is no leaf.
func (p Piece) Octagon() Octagon {
	half := inner / 2
	if p.Level < 0 {
		half = 0.5
	}
	return Octagon{p.at(half, half), float64(half * p.Leg())}
}

// A Partition lists its pieces: the square first, and every piece before its children.
type Partition []Piece

// Spacing is s = c·√(log n), with the logarithm to the given base. It is rounded down to 32 bits,
// which drops the last bits in which the logarithms of two processors may differ.
func Spacing(n, c, logBase float64) float64 {
	fraction, exponent := math.Frexp(c * math.Sqrt(math.Log(max(n, 2))/math.Log(logBase)))
	return math.Ldexp(math.Floor(math.Ldexp(fraction, 32)), exponent-32)
}

// OfGrid partitions a grid with the coordinates 0 to side−1. Each point stands at the centre of its
// own unit square, so the partitioned square has the area n = side².
func OfGrid(side int, s float64) (Partition, error) {
	return New(Point{-0.5, -0.5}, float64(side), s)
}

// New partitions the square with the given lower left corner, splitting every triangle whose leg is at least s.
func New(corner Point, side, s float64) (Partition, error) {
	if !(s > 0) || !(side > 0) || math.IsInf(side, 0) {
		return nil, fmt.Errorf("the partition needs a positive side and spacing, not %g and %g", side, s)
	}
	// Every triangle of a level takes its leg from this table, so that all are split or none.
	legs := []float64{side * firstLeg}
	splitLevels := 0
	// below[0] and below[1] count the pieces from a triangle of level 0, and of level 1, down.
	below := [2]int{1, 1}
	for ; legs[splitLevels] >= s; splitLevels++ {
		legs = append(legs, legs[splitLevels]*largeLeg)
		if below = [2]int{1 + 2*below[0] + 3*below[1], below[0]}; 1+4*below[0] > MaxPieces {
			return nil, fmt.Errorf("the OCT partition would pass the limit of %d pieces: c must be about %.3g times as large",
				MaxPieces, 1.01*legs[splitLevels]/s)
		}
	}
	legs = append(legs, legs[splitLevels]*largeLeg)

	pieces := make(Partition, 1, 1+4*below[0])
	pieces[0] = Piece{Triangle: Triangle{corner, Point{side, side}}, Level: -1, Parent: -1, Facing: -1}
	for i := int32(0); int(i) < len(pieces); i++ {
		p := pieces[i]
		if int(p.Level) >= splitLevels {
			continue
		}
		pieces[i].first = int32(len(pieces))
		// add puts a right angle at p.at(u, v), with the legs along or against those of p.
		add := func(u, v, signX, signY float64, level, facing int32) {
			leg := Point{math.Copysign(legs[level], signX*p.Legs.X), math.Copysign(legs[level], signY*p.Legs.Y)}
			pieces = append(pieces, Piece{Triangle: Triangle{p.at(u, v), leg}, Level: level, Parent: i, Facing: facing})
		}
		if p.Level < 0 {
			add(0, 0, 1, 1, 0, i)
			add(1, 0, -1, 1, 0, i)
			add(0, 1, 1, -1, 0, i)
			add(1, 1, -1, -1, 0, i)
			continue
		}
		add(0, 0, 1, 1, p.Level+2, i)
		add(inner, 0, -1, 1, p.Level+2, i)
		add(0, inner, 1, -1, p.Level+2, i)
		add(inner, 0, 1, 1, p.Level+1, p.Facing)
		add(0, inner, 1, 1, p.Level+1, p.Facing)
	}
	return pieces, nil
}

// Counts tallies the pieces as built: the triangles that were split at each level, and the leaves.
func (pieces Partition) Counts() (split []int, leaves int) {
	for _, p := range pieces[1:] {
		if p.Leaf() {
			leaves++
			continue
		}
		for int(p.Level) >= len(split) {
			split = append(split, 0)
		}
		split[p.Level]++
	}
	return split, leaves
}
