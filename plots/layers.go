package plots

import (
	"math"

	"gonum.org/v1/plot/vg"

	"github.com/mebcheck/mebcheck/plots/internal/sheet"
)

// layers draws a map. All tints come first, since they are opaque and would hide the outlines.
func (f *frame) layers() {
	for _, l := range f.panel.Layers {
		if l.Filled {
			f.shapes(l, sheet.Pen{Color: tint(l.Style)})
		}
	}
	for _, l := range f.panel.Layers {
		f.shapes(l, f.outlinePen(l))
		// Dots shrink with their number, so that they never merge.
		radius := min(0.9*f.point(), 0.12*f.Size().X/vg.Length(math.Sqrt(float64(len(l.Dots)))))
		for _, p := range l.Dots {
			if at := f.locate(p.X, p.Y); f.holds(at) {
				f.dot(l, at, radius)
			}
		}
	}
}

func (d *drawing) outlinePen(l Layer) sheet.Pen { return d.pen(lookOf(l.Style).color, 0.45) }

func (d *drawing) dot(l Layer, at vg.Point, radius vg.Length) {
	if l.Filled {
		d.Fill(circle(at, 2.6*radius), white)
		d.marker(Observed, l.Style, at, 2*radius)
		return
	}
	d.Dot(at, radius, lookOf(l.Style).color.Tint(0.7))
}

// shapes strokes the discs and polygons of a layer, or fills them if the pen has no width.
func (f *frame) shapes(l Layer, pen sheet.Pen) {
	paint := func(corners []vg.Point) {
		if pen.Width == 0 {
			f.fillClipped(corners, pen.Color)
		} else if len(corners) > 0 {
			f.strokeClipped(append(corners, corners[0]), pen)
		}
	}
	for _, p := range l.Polygons {
		paint(f.corners(p))
	}
	for _, d := range l.Discs {
		centre, r := f.disc(d)
		if corner := (vg.Point{X: r, Y: r}); f.holds(centre.Sub(corner)) && f.holds(centre.Add(corner)) {
			f.Stroke(circle(centre, r), pen)
		} else {
			paint(ring(centre, r))
		}
	}
}

func (f *frame) corners(polygon []XY) []vg.Point {
	corners := make([]vg.Point, len(polygon))
	for i, c := range polygon {
		corners[i] = f.locate(c.X, c.Y)
	}
	return corners
}

func (f *frame) disc(d Disc) (centre vg.Point, radius vg.Length) {
	centre = f.locate(d.X, d.Y)
	return centre, f.locate(d.X+d.Radius, d.Y).X - centre.X
}

// ring is a polygon within about 0.02 pt of a circle. Unlike a curve, it can be clipped.
func ring(centre vg.Point, r vg.Length) []vg.Point {
	corners := make([]vg.Point, min(1000, 8+int(16*math.Sqrt(float64(r)))))
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(corners)))
		corners[i] = centre.Add(vg.Point{X: r * vg.Length(cos), Y: r * vg.Length(sin)})
	}
	return corners
}
