package plots

import (
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/mebcheck/mebcheck/plots/internal/sheet"
	"github.com/mebcheck/mebcheck/plots/internal/typeset"
)

// frame is a panel with its place on the sheet.
type frame struct {
	*drawing
	vg.Rectangle // holds the data
	panel        Panel
	x, y         scale
	blank        bool // all its data lie outside the axes

	xTicks, yTicks        []tick
	title, xLabel, yLabel []typeset.Text
	left, below           vg.Length // the room that the axes take
}

// newFrame measures the vertical axis of a panel in a cell of the given width. The axis is at most as long as tallest.
func (d *drawing) newFrame(p Panel, cell, tallest vg.Length) *frame {
	xs, ys := p.extent()
	f := &frame{drawing: d, panel: p, x: newScale(p.X, xs), y: newScale(p.Y, ys)}
	f.Max.Y = min(max(cell*0.62, 15*d.em), 24*d.em)
	if len(p.Layers) > 0 {
		f.equalise()
		f.Max.Y = min(cell-4*d.em, 36*d.em)
	}
	f.Max.Y = min(f.Max.Y, tallest)
	f.yTicks = f.y.ticks(min(8, int(f.Max.Y/(1.8*d.em))))
	f.yLabel = d.wrap(p.Y.Label, f.Max.Y+d.em)
	f.left = vg.Length(len(f.yLabel))*d.leading() + f.widest(f.yTicks) + 0.7*d.em
	return f
}

// equalise widens the shorter axis of a map, which is square.
func (f *frame) equalise() {
	half := max(f.x.hi/2-f.x.lo/2, f.y.hi/2-f.y.lo/2)
	for _, s := range []*scale{&f.x, &f.y} {
		if extra := half - (s.hi/2 - s.lo/2); extra > 0 {
			s.lo, s.hi = s.lo-extra, s.hi+extra
		}
	}
}

// fitWidth settles the horizontal axis and the title, once the left margin is known.
func (f *frame) fitWidth(cell vg.Length) {
	f.Min.X, f.Max.X = f.left, cell-f.em/2
	if len(f.panel.Layers) > 0 {
		side := min(f.Size().X, f.Size().Y)
		f.Min.X += (f.Size().X - side) / 2
		f.Max = vg.Point{X: f.Min.X + side, Y: side}
	}
	for most := 9; most > 0; most-- {
		if f.xTicks = f.x.ticks(most); !f.crowded() {
			break
		}
	}
	// A label at the very end of the axis gets room, unless that would spoil the square of a map.
	for _, t := range f.xTicks {
		if over := f.at(t.at, 0).X + f.width(f.parse(t.label))/2 - cell; over > 0 && over < f.em && len(f.panel.Layers) == 0 {
			f.Max.X -= 1.1 * over
		}
	}
	for i, t := range f.xTicks {
		if x, half := f.at(t.at, 0).X, f.width(f.parse(t.label))/2; x < half || x+half > cell {
			f.xTicks[i].label = ""
		}
	}
	f.xLabel = f.wrap(f.panel.X.Label, f.Size().X+f.em)
	f.title = f.wrap(f.panel.Title, cell-(f.Min.X-f.left))
	f.below = vg.Length(1+len(f.xLabel))*f.leading() + 0.7*f.em
}

func (f *frame) above() vg.Length { return vg.Length(len(f.title))*f.leading() + f.em/2 }

func (f *frame) widest(ticks []tick) vg.Length {
	var width vg.Length
	for _, t := range ticks {
		width = max(width, f.width(f.parse(t.label)))
	}
	return width
}

// crowded reports whether two labels of the horizontal axis come too close.
func (f *frame) crowded() bool {
	labelled := slices.DeleteFunc(slices.Clone(f.xTicks), func(t tick) bool { return t.label == "" })
	for i := 1; i < len(labelled); i++ {
		if vg.Length(labelled[i].at-labelled[i-1].at)*f.Size().X < f.widest(labelled[i-1:i+1])+0.7*f.em {
			return true
		}
	}
	return false
}

// at returns the point of the sheet at the given fractions of the axes.
func (f *frame) at(x, y float64) vg.Point {
	return f.Min.Add(vg.Point{X: f.Size().X * vg.Length(x), Y: f.Size().Y * vg.Length(y)})
}

// locate returns the point of the sheet that stands for the given values.
func (f *frame) locate(x, y float64) vg.Point { return f.at(f.x.unit(x), f.y.unit(y)) }

// draw draws the panel in the cell that starts at cellLeft.
func (f *frame) draw(cellLeft vg.Length) {
	for _, b := range f.panel.Bands {
		f.band(b)
	}
	for _, s := range f.panel.Series {
		if s.Shade != NoShade {
			f.shade(s)
		}
	}
	if len(f.panel.Layers) == 0 {
		f.grid()
	}
	f.layers()
	for _, s := range f.panel.Series {
		if s.isLine() && s.Shade != Between {
			f.line(s)
		}
	}
	f.axes()
	f.markers()
	for _, s := range f.panel.Series {
		if s.Level && s.Tag != "" {
			f.tag(s)
		}
	}
	if f.blank {
		f.write(f.parse("no data in this range"), f.at(0.5, 0.5), 0.5)
	}
	f.captions(cellLeft)
}

// tag names a level inside the frame, if there is room.
func (f *frame) tag(s Series) {
	label := sheet.Label{Text: f.parse(s.Tag), Size: f.em, At: f.at(0, f.y.unit(s.Points[0].Y)).Add(vg.Point{X: f.em / 3, Y: -0.95 * f.em})}
	box := label.Box()
	if f.holds(box.Min) && f.holds(box.Max) && !slices.ContainsFunc(f.Labels, func(l sheet.Label) bool { return overlap(box, l.Box()) }) {
		f.Labels = append(f.Labels, label)
	}
}

func overlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}

func (f *frame) grid() {
	pen := f.pen(gridColor, 0.4)
	for _, t := range f.yTicks {
		if t.label != "" {
			f.Stroke(polyline(f.at(0, t.at), f.at(1, t.at)), pen)
		}
	}
}

func (f *frame) axes() {
	pen := f.pen(black, 0.5)
	f.Stroke(f.Path(), pen)
	length := func(t tick) vg.Length {
		if t.label == "" {
			return f.em / 6
		}
		return f.em / 3
	}
	for _, t := range f.xTicks {
		at := f.at(t.at, 0)
		f.Stroke(polyline(at, at.Sub(vg.Point{Y: length(t)})), pen)
		if t.label != "" {
			f.write(f.parse(t.label), at.Sub(vg.Point{Y: 1.4 * f.em}), 0.5)
		}
	}
	for _, t := range f.yTicks {
		at := f.at(0, t.at)
		f.Stroke(polyline(at, at.Sub(vg.Point{X: length(t)})), pen)
		if t.label != "" {
			f.write(f.parse(t.label), at.Sub(vg.Point{X: 0.55 * f.em, Y: 0.32 * f.em}), 1)
		}
	}
}

// captions writes the title and the labels of the axes.
func (f *frame) captions(cellLeft vg.Length) {
	centre, start := f.at(0.5, 0.5), max(cellLeft, f.Min.X-f.left)
	titleX := f.Min.X
	for _, line := range f.title {
		titleX = max(start, min(titleX, f.Max.X-f.width(line)))
	}
	for i, line := range f.title {
		f.write(line, vg.Point{X: titleX, Y: f.Max.Y + 0.7*f.em + vg.Length(len(f.title)-1-i)*f.leading()}, 0)
	}
	for i, line := range f.xLabel {
		f.write(line, vg.Point{X: centre.X, Y: f.Min.Y - 1.4*f.em - vg.Length(i+1)*f.leading()}, 0.5)
	}
	for i, line := range f.yLabel {
		at := vg.Point{X: start + f.em + vg.Length(i)*f.leading(), Y: centre.Y}
		f.Labels = append(f.Labels, sheet.Label{Text: line, Size: f.em, At: at, Align: 0.5, Upwards: true})
	}
}
