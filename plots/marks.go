package plots

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/mebcheck/mebcheck/plots/internal/sheet"
)

// halfDash is half the length of what stands for a line of one point.
const halfDash = 4.5

// clipper cuts lines and polygons at the edges of the frame.
func (f *frame) clipper() *draw.Canvas { return &draw.Canvas{Rectangle: f.Rectangle} }

func (f *frame) strokeClipped(points []vg.Point, pen sheet.Pen) {
	for _, part := range f.clipper().ClipLinesXY(points) {
		f.Stroke(polyline(part...), pen)
	}
}

func (f *frame) fillClipped(corners []vg.Point, c sheet.RGB) {
	f.Fill(polygon(f.clipper().ClipPolygonXY(corners)...), c)
}

// stretches returns the parts of a line between its gaps.
func (f *frame) stretches(s Series) [][]vg.Point {
	if s.Level {
		y := f.y.unit(s.Points[0].Y)
		return [][]vg.Point{{f.at(0, y), f.at(1, y)}}
	}
	var parts [][]vg.Point
	open := false
	for _, p := range s.Points {
		if math.IsNaN(p.Y) {
			open = false
			continue
		}
		if !open {
			parts, open = append(parts, nil), true
		}
		parts[len(parts)-1] = append(parts[len(parts)-1], f.locate(p.X, p.Y))
	}
	return parts
}

// line draws a series as a line. A point on its own, or a whole line too short to be seen, becomes a level dash,
// which is longer than a marker.
func (f *frame) line(s Series) {
	parts := f.stretches(s)
	for _, part := range parts {
		pen := f.linePen(s)
		apart := func(p vg.Point) bool {
			return vg.Length(math.Hypot(float64(p.X-part[0].X), float64(p.Y-part[0].Y))) > f.point()
		}
		if half := (vg.Point{X: halfDash * f.point()}); len(part) == 1 || len(parts) == 1 && !slices.ContainsFunc(part, apart) {
			part, pen.Dashes = []vg.Point{part[0].Sub(half), part[0].Add(half)}, nil
		}
		f.strokeClipped(part, pen)
	}
}

// band draws a strip. One that is too narrow for its tint to show becomes a darker line.
func (f *frame) band(b Band) {
	from, to := f.at(f.x.unit(b.From), 0), f.at(f.x.unit(b.To), 1)
	if to.X-from.X < f.point() {
		f.strokeClipped([]vg.Point{from, {X: from.X, Y: to.Y}}, f.pen(lookOf(b.Style).color.Tint(0.45), 0.8))
		return
	}
	f.fillClipped([]vg.Point{from, {X: to.X, Y: from.Y}, to, {X: from.X, Y: to.Y}}, tint(b.Style))
}

// between tints the intervals of a series. A single one gets the width of a marker.
func (f *frame) between(s Series) {
	ends := func(end func(Point) float64) [][]vg.Point {
		edge := Series{Points: slices.Clone(s.Points)}
		for i, p := range s.Points {
			if !math.IsNaN(p.Y) && p.hasInterval() {
				edge.Points[i].Y = end(p)
			}
		}
		return f.stretches(edge)
	}
	highs := ends(func(p Point) float64 { return p.Hi })
	for i, low := range ends(func(p Point) float64 { return p.Lo }) {
		high := highs[i]
		if half := (vg.Point{X: halfDash * f.point()}); len(low) == 1 {
			low, high = []vg.Point{low[0].Sub(half), low[0].Add(half)}, []vg.Point{high[0].Sub(half), high[0].Add(half)}
		}
		slices.Reverse(high)
		f.fillClipped(append(low, high...), tint(s.Style))
	}
}

func (f *frame) shade(s Series) {
	if s.Shade == Between {
		f.between(s)
		return
	}
	for _, part := range f.stretches(s) {
		top, bottom := f.Max.Y, f.Min.Y
		for _, p := range part {
			top, bottom = max(top, p.Y), min(bottom, p.Y)
		}
		edge := map[Shade]vg.Length{Above: top, Below: bottom}[s.Shade]
		f.fillClipped(append(part, vg.Point{X: part[len(part)-1].X, Y: edge}, vg.Point{X: part[0].X, Y: edge}), tint(s.Style))
	}
}

func (f *frame) holds(p vg.Point) bool {
	const slack = 0.01
	return p.X >= f.Min.X-slack && p.X <= f.Max.X+slack && p.Y >= f.Min.Y-slack && p.Y <= f.Max.Y+slack
}

// placed is a marker with the ends of its interval.
type placed struct {
	series           *Series
	home, at, lo, hi vg.Point
}

func (f *frame) markers() {
	var all []placed
	for i, s := range f.panel.Series {
		for _, p := range s.Points {
			if s.isLine() || math.IsNaN(p.Y) || !f.holds(f.locate(p.X, p.Y)) {
				continue
			}
			if !p.hasInterval() {
				p.Lo, p.Hi = p.Y, p.Y
			}
			all = append(all, placed{&f.panel.Series[i], f.locate(p.X, p.Y), f.locate(p.X, p.Y), f.locate(p.X, p.Lo), f.locate(p.X, p.Hi)})
		}
	}
	f.dodge(all)
	f.join(all)
	for _, m := range all {
		if m.lo != m.hi {
			f.bar(m.series.Style, m.lo, m.hi)
		}
		f.arrow(*m.series, m.at)
		f.marker(m.series.Kind, m.series.Style, m.at, 2*f.point())
	}
}

// join draws the lines through markers. Where a marker has been moved aside, its line goes with it.
func (f *frame) join(all []placed) {
	for i, s := range f.panel.Series {
		if !s.Joined || s.isLine() {
			continue
		}
		moved := map[vg.Point]vg.Point{}
		for _, m := range all {
			if m.series == &f.panel.Series[i] {
				moved[m.home] = m.at
			}
		}
		for _, part := range f.stretches(s) {
			for k, p := range part {
				part[k] = cmp.Or(moved[p], p)
			}
			f.strokeClipped(part, f.pen(lookOf(s.Style).color, 0.6))
		}
	}
}

// dodge sets markers side by side that have the same X and would hide each other or each other's intervals.
func (f *frame) dodge(all []placed) {
	const most = 6
	order := make([]int, len(all))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int {
		return cmp.Or(cmp.Compare(all[i].at.X, all[j].at.X), cmp.Compare(all[i].lo.Y, all[j].lo.Y))
	})
	for len(order) > 0 {
		size, first := 1, all[order[0]]
		for top := first.hi.Y; size < len(order) && all[order[size]].at.X == first.at.X && all[order[size]].lo.Y < top+2.5*f.point(); size++ {
			top = max(top, all[order[size]].hi.Y)
		}
		slices.Sort(order[:size])
		for k, i := range order[:size] {
			if m := &all[i]; size <= most {
				m.at.X += (vg.Length(k) - vg.Length(size-1)/2) * 3.2 * f.point()
				m.lo.X, m.hi.X = m.at.X, m.at.X
			}
		}
		order = order[size:]
	}
}

// bar draws an interval. An end that lies outside the frame has no cap.
func (f *frame) bar(style int, lo, hi vg.Point) {
	pen, half := f.pen(lookOf(style).color, 0.6), vg.Point{X: 1.6 * f.point()}
	f.strokeClipped([]vg.Point{lo, hi}, pen)
	for _, end := range []vg.Point{lo, hi} {
		if f.holds(end) {
			f.Stroke(polyline(end.Sub(half), end.Add(half)), pen)
		}
	}
}

// direction is 1 if the true values may lie far above the markers, −1 if far below, and otherwise 0.
func (s Series) direction() vg.Length { return map[Kind]vg.Length{AtLeast: 1, AtMost: -1}[s.Kind] }

// arrow points from a marker in the direction of its series, if that has one.
func (d *drawing) arrow(s Series, from vg.Point) {
	u, pen := d.point()*s.direction(), d.pen(lookOf(s.Style).color, 0.6)
	if u == 0 {
		return
	}
	tip := from.Add(vg.Point{Y: 6.5 * u})
	d.Stroke(polyline(from, tip), pen)
	d.Stroke(polyline(tip.Add(vg.Point{X: -1.5 * u, Y: -2 * u}), tip, tip.Add(vg.Point{X: 1.5 * u, Y: -2 * u})), pen)
}
