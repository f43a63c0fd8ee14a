package plots

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// visible returns the frame's panel without the series and layers that lie wholly outside its axes.
func (f *frame) visible() Panel {
	p := f.panel
	p.Series = slices.DeleteFunc(slices.Clone(p.Series), func(s Series) bool { return !f.showsSeries(s) })
	p.Layers = slices.DeleteFunc(slices.Clone(p.Layers), func(l Layer) bool { return !f.showsLayer(l) })
	return p
}

// hasData reports whether a panel has more than lines of reference.
func (p Panel) hasData() bool {
	return len(p.Layers) > 0 || slices.ContainsFunc(p.Series, func(s Series) bool { return !s.Level })
}

func (f *frame) showsSeries(s Series) bool {
	if !s.isLine() {
		return slices.ContainsFunc(s.Points, func(p Point) bool { return !math.IsNaN(p.Y) && f.holds(f.locate(p.X, p.Y)) })
	}
	return slices.ContainsFunc(f.stretches(s), func(part []vg.Point) bool {
		return slices.ContainsFunc(part, f.holds) || len(f.clipper().ClipLinesXY(part)) > 0 ||
			s.Shade != NoShade && s.Shade != Between && slices.ContainsFunc(part, func(p vg.Point) bool {
				return f.holds(vg.Point{X: p.X, Y: f.Min.Y}) && (p.Y < f.Min.Y) == (s.Shade == Above)
			})
	})
}

func (f *frame) showsLayer(l Layer) bool {
	shows := func(corners []vg.Point) bool {
		return len(corners) > 0 && (slices.ContainsFunc(corners, f.holds) || len(f.clipper().ClipLinesXY(append(corners, corners[0]))) > 0 ||
			l.Filled && len(f.clipper().ClipPolygonXY(corners)) > 0)
	}
	return slices.ContainsFunc(l.Dots, func(p XY) bool { return f.holds(f.locate(p.X, p.Y)) }) ||
		slices.ContainsFunc(l.Polygons, func(p []XY) bool { return shows(f.corners(p)) }) ||
		slices.ContainsFunc(l.Discs, func(d Disc) bool { return shows(ring(f.disc(d))) })
}
