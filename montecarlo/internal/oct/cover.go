package oct

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mebcheck/mebcheck/internal/octagons"
)

// A Disc is a node with its squared range.
type Disc struct {
	Centre octagons.Point
	Range2 float64
}

// holds reports whether the whole box is in the disc. Rounding is monotonic, so what holds for the
// farthest corner holds for the rounded distance of every point.
func (d Disc) holds(b octagons.Box) bool {
	far := octagons.Point{X: max(d.Centre.X-b.Min.X, b.Max.X-d.Centre.X), Y: max(d.Centre.Y-b.Min.Y, b.Max.Y-d.Centre.Y)}
	return d.Range2 > 0 && dist2(far, octagons.Point{}) <= d.Range2
}

// A Cover has at most one disc for each piece of a partition.
type Cover struct {
	field   Field
	pieces  octagons.Partition
	spacing float64
	slack   float64        // above the rounding error of the partition, so that no node falls between pieces
	discs   []Disc         // by piece; Range2 is 0 where there is none
	extent  []octagons.Box // by piece: a box around its disc and those of all pieces below it
}

// NewCover places the discs, on the leaves first and then on the octagons from the smallest up.
// The spacing s is that of the partition.
//
// A leaf with a node gets a disc of radius √2·s. An octagon with a node that is not yet covered gets
// one of its circumradius plus s, on the node nearest its centre. Where that node is farther than s,
// which Lemma 5 makes unlikely, its distance takes the place of s.
func NewCover(ctx context.Context, field Field, pieces octagons.Partition, spacing float64) (*Cover, error) {
	square := pieces[0]
	c := &Cover{
		field: field, pieces: pieces, spacing: spacing,
		slack:  0x1p-44 * (math.Abs(square.Corner.X) + math.Abs(square.Corner.Y) + square.Leg()),
		discs:  make([]Disc, len(pieces)),
		extent: make([]octagons.Box, len(pieces)),
	}
	inf := math.Inf(1)
	var split []int32
	for i := range c.extent {
		c.extent[i] = octagons.Box{Min: octagons.Point{X: inf, Y: inf}, Max: octagons.Point{X: -inf, Y: -inf}}
	}
	for i, p := range pieces {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if p.Leaf() {
			c.coverLeaf(int32(i))
		} else {
			split = append(split, int32(i))
		}
	}
	slices.SortStableFunc(split, func(i, j int32) int { return cmp.Compare(pieces[j].Level, pieces[i].Level) })
	for _, i := range split {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		c.coverOctagon(i)
	}
	return c, nil
}

func (c *Cover) coverLeaf(i int32) {
	t := c.pieces[i].Triangle
	inside := func(b octagons.Box) bool { return t.Meets(b, c.slack) }
	if v, found := c.find(c.field.Nearest(t.Centroid()), t.Bounds(), inside); found {
		c.place(i, v, math.Sqrt2*max(c.spacing, t.Leg()+8*c.slack))
	}
}

func (c *Cover) coverOctagon(i int32) {
	o := c.pieces[i].Octagon()
	open := func(b octagons.Box) bool { return o.Meets(b, c.slack) && !c.covers(0, b) }
	centre := c.field.Nearest(o.Centre)
	if _, found := c.find(centre, o.Bounds(), open); found {
		c.place(i, centre, o.Radius()+max(c.spacing, math.Sqrt(dist2(centre, o.Centre))+8*c.slack))
	}
}

// find returns a wanted node: the given one if it will do.
func (c *Cover) find(first octagons.Point, bounds octagons.Box, wanted func(octagons.Box) bool) (octagons.Point, bool) {
	if wanted(octagons.Box{Min: first, Max: first}) {
		return first, true
	}
	return c.field.Find(grow(bounds, 2*c.slack), wanted)
}

func (c *Cover) place(i int32, centre octagons.Point, radius float64) {
	c.discs[i] = Disc{centre, radius * radius}
	box := grow(octagons.Box{Min: centre, Max: centre}, radius+c.slack)
	for ; i >= 0 && !holds(c.extent[i], box); i = c.pieces[i].Parent {
		e := &c.extent[i]
		e.Min = octagons.Point{X: min(e.Min.X, box.Min.X), Y: min(e.Min.Y, box.Min.Y)}
		e.Max = octagons.Point{X: max(e.Max.X, box.Max.X), Y: max(e.Max.Y, box.Max.Y)}
	}
}

// covers reports whether one disc, of piece i or of a piece below it, holds the whole box.
func (c *Cover) covers(i int32, b octagons.Box) bool {
	if c.discs[i].holds(b) {
		return true
	}
	for child, end := c.pieces[i].Children(); child < end; child++ {
		if holds(c.extent[child], b) && c.covers(child, b) {
			return true
		}
	}
	return false
}

// Discs lists the discs. A node may have several, of which the largest counts.
func (c *Cover) Discs() []Disc {
	return slices.DeleteFunc(slices.Clone(c.discs), func(d Disc) bool { return d.Range2 == 0 })
}
