package oct

import (
	"context"
	"math"

	"github.com/mebcheck/mebcheck/internal/octagons"
)

// Chains returns the discs that carry a message from the source to every centre of the cover.
//
// Each centre is joined to the disc of the octagon that its triangle faces or, if that has none, to
// the one which that octagon's triangle faces, and so on. The last resort is the source. Each of these
// comes earlier in the partition, so the message reaches every centre.
func (c *Cover) Chains(ctx context.Context, source octagons.Point) ([]Disc, error) {
	var hops []Disc
	for i, d := range c.discs {
		if d.Range2 == 0 {
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		from := Disc{Centre: source}
		for j := c.pieces[i].Facing; j >= 0; j = c.pieces[j].Facing {
			if c.discs[j].Range2 > 0 {
				from = c.discs[j]
				break
			}
		}
		hops = c.appendChain(hops, from, d.Centre)
	}
	return hops, nil
}

// appendChain walks from the node v straight towards the centre of a disc, until it is in that disc.
// Each node on the way gets just the range that reaches the one before it. A hop is about s, and so
// at most √2·s if there is a node within 0.41·s of where it aims. Over a gap, the hop grows as it must.
func (c *Cover) appendChain(hops []Disc, from Disc, v octagons.Point) []Disc {
	for step := c.spacing; ; {
		left2 := dist2(v, from.Centre)
		if left2 <= from.Range2 {
			return hops
		}
		next := from.Centre
		if f := step / math.Sqrt(left2); f < 1 {
			next = c.field.Nearest(octagons.Point{X: v.X + float64(f*(next.X-v.X)), Y: v.Y + float64(f*(next.Y-v.Y))})
		}
		if dist2(next, from.Centre) >= left2 {
			step *= 2
			continue
		}
		hops = append(hops, Disc{next, dist2(next, v)})
		v, step = next, c.spacing
	}
}
