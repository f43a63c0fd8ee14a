package octagons

import "math"

// A Point is a position in the plane.
type Point struct{ X, Y float64 }

// A Box is a closed rectangle with its sides along the axes.
type Box struct{ Min, Max Point }

// An Octagon is regular, with four of its sides along the axes.
type Octagon struct {
	Centre  Point
	Apothem float64 // the distance from the centre to a side
}

// Radius is the circumradius.
func (o Octagon) Radius() float64 { return float64(o.Apothem * math.Sqrt(4-2*math.Sqrt2)) }

// Corners lists the vertices anticlockwise.
func (o Octagon) Corners() []Point {
	a, h := o.Apothem, o.Apothem*(math.Sqrt2-1)
	corners := []Point{{a, h}, {h, a}, {-h, a}, {-a, h}, {-a, -h}, {-h, -a}, {h, -a}, {a, -h}}
	for i, c := range corners {
		corners[i] = Point{o.Centre.X + c.X, o.Centre.Y + c.Y}
	}
	return corners
}

// Bounds is the least box that holds the octagon.
func (o Octagon) Bounds() Box {
	c, a := o.Centre, o.Apothem
	return Box{Point{c.X - a, c.Y - a}, Point{c.X + a, c.Y + a}}
}

// Meets reports whether the box meets the octagon, with each side moved out by at most slack.
func (o Octagon) Meets(b Box, slack float64) bool {
	dx := max(b.Min.X-o.Centre.X, o.Centre.X-b.Max.X, 0)
	dy := max(b.Min.Y-o.Centre.Y, o.Centre.Y-b.Max.Y, 0)
	return max(dx, dy) <= o.Apothem+slack && dx+dy <= float64(math.Sqrt2*o.Apothem)+slack
}

// A Triangle is right and isosceles, with its legs along the axes.
type Triangle struct {
	Corner Point // the right angle
	Legs   Point // the other corners are at Corner + (Legs.X, 0) and Corner + (0, Legs.Y)
}

// Leg is the length of a leg.
func (t Triangle) Leg() float64 { return math.Abs(t.Legs.X) }

// at is the point at the fractions u and v of the two legs.
func (t Triangle) at(u, v float64) Point {
	return Point{t.Corner.X + float64(u*t.Legs.X), t.Corner.Y + float64(v*t.Legs.Y)}
}

// Centroid is the centre of mass.
func (t Triangle) Centroid() Point { return t.at(1.0/3, 1.0/3) }

// Corners lists the vertices, the right angle first.
func (t Triangle) Corners() []Point { return []Point{t.Corner, t.at(1, 0), t.at(0, 1)} }

// Bounds is the least box that holds the triangle.
func (t Triangle) Bounds() Box {
	p, q := t.Corner, t.at(1, 1)
	return Box{Point{min(p.X, q.X), min(p.Y, q.Y)}, Point{max(p.X, q.X), max(p.Y, q.Y)}}
}

// Meets reports whether the box meets the triangle, with each side moved out by at most slack.
func (t Triangle) Meets(b Box, slack float64) bool {
	nearX, farX := along(b.Min.X-t.Corner.X, b.Max.X-t.Corner.X, t.Legs.X)
	nearY, farY := along(b.Min.Y-t.Corner.Y, b.Max.Y-t.Corner.Y, t.Legs.Y)
	return farX >= -slack && farY >= -slack && max(nearX, 0)+max(nearY, 0) <= t.Leg()+slack
}

// along measures the offsets lo ≤ hi in the direction of a leg.
func along(lo, hi, leg float64) (near, far float64) {
	if leg < 0 {
		return -hi, -lo
	}
	return lo, hi
}
