// Package sheet collects what a figure consists of, and writes it: PNG, EPS and TeX through the back ends
// of gonum/plot, PDF through fpdf, and SVG itself.
//
// The back ends get only what all of them draw alike: opaque paths of lines and cubic curves, on a
// lattice of 0.01 pt. They never get text, which they would garble, and their output is cleared of dates.
package sheet

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/mebcheck/mebcheck/plots/internal/typeset"
)

// RGB is a colour. It has no opacity: translucent fills turn grey or black in PDF, EPS and TeX.
type RGB struct{ R, G, B uint8 }

// Tint returns the colour as it would look on white paper at the given strength, from 0 to 1.
func (c RGB) Tint(strength float64) RGB {
	mix := func(v uint8) uint8 { return 255 - uint8(math.Round(float64(255-v)*strength)) }
	return RGB{mix(c.R), mix(c.G), mix(c.B)}
}

// Pen says how a path is stroked.
type Pen struct {
	Color  RGB
	Width  vg.Length
	Dashes []vg.Length
}

// Label is a line of text, which is drawn above all paths.
type Label struct {
	Text    typeset.Text
	Size    vg.Length
	At      vg.Point // on the baseline
	Align   float64  // where At is on the line: 0 at its start, 1 at its end
	Upwards bool
}

// Sheet is a drawing on white paper. Lengths are points of 1/72 inch, from the lower left corner.
type Sheet struct {
	Width, Height vg.Length
	Title         string
	Labels        []Label
	Panels        []vg.Rectangle // where the data are
	Outlines      bool           // PDF and SVG get the outlines of the glyphs, and no text
	marks         []mark
}

// mark is a path that is stroked, or filled if its pen has no width.
type mark struct {
	path vg.Path
	pen  Pen
	dot  *dot // what the path stands for, if it is a dot
}

type dot struct {
	centre vg.Point
	radius vg.Length
}

// Stroke draws along a path, which has no arcs.
func (s *Sheet) Stroke(path vg.Path, pen Pen) {
	if len(path) > 1 {
		s.marks = append(s.marks, mark{path: path, pen: pen})
	}
}

// Fill paints the inside of a path, which has no arcs.
func (s *Sheet) Fill(path vg.Path, c RGB) { s.Stroke(path, Pen{Color: c}) }

// Dot paints a disc of a point or less across. So small a hexagon looks round, and takes fewer bytes than a circle.
func (s *Sheet) Dot(centre vg.Point, radius vg.Length, c RGB) {
	var path vg.Path
	path.Move(centre.Add(vg.Point{X: 1.1 * radius}))
	for _, corner := range []vg.Point{{X: 0.55, Y: 0.95}, {X: -0.55, Y: 0.95}, {X: -1.1}, {X: -0.55, Y: -0.95}, {X: 0.55, Y: -0.95}} {
		path.Line(centre.Add(corner.Scale(radius)))
	}
	path.Close()
	s.marks = append(s.marks, mark{path, Pen{Color: c}, &dot{centre, radius}})
}

// paths returns the paper and the marks.
func (s *Sheet) paths() []mark {
	paper := vg.Rectangle{Max: vg.Point{X: s.Width, Y: s.Height}}
	return append([]mark{{path: paper.Path(), pen: Pen{Color: RGB{255, 255, 255}}}}, s.marks...)
}

// lettering returns the bars of the labels' roots, and the outlines of their glyphs if those are wanted.
func (s *Sheet) lettering(outlines bool) (marks []mark) {
	for _, l := range s.Labels {
		glyphs, bars := l.Text.Set(l.Size)
		for _, bar := range bars {
			marks = append(marks, mark{path: mapPath(bar.Path(), l.place)})
		}
		for _, g := range glyphs {
			if origin := l.place(g.At); outlines && len(g.Outline) > 0 {
				marks = append(marks, mark{path: mapPath(g.Outline, func(p vg.Point) vg.Point {
					return origin.Add(l.turn(p.Scale(g.Size / typeset.Em)))
				})})
			}
		}
	}
	return marks
}

// fonts returns a font for each face, with only the glyphs of the labels. That of an unused face is nil.
func (s *Sheet) fonts() [2][]byte {
	var all []typeset.Glyph
	for _, l := range s.Labels {
		glyphs, _ := l.Text.Set(l.Size)
		all = append(all, glyphs...)
	}
	return [2][]byte{typeset.Upright.Subset(all), typeset.Italic.Subset(all)}
}

func paint(c vg.Canvas, marks ...[]mark) {
	for _, m := range slices.Concat(marks...) {
		m = m.snapped()
		c.SetColor(m.pen.Style().Color)
		if m.pen.Width == 0 {
			c.Fill(m.path)
			continue
		}
		c.SetLineWidth(m.pen.Width)
		c.SetLineDash(m.pen.Dashes, 0)
		c.Stroke(m.path)
	}
}

// snapped returns the mark as every format draws it.
func (m mark) snapped() mark {
	m.path = mapPath(portable(m.path), func(p vg.Point) vg.Point { return vg.Point{X: snap(p.X), Y: snap(p.Y)} })
	m.pen.Width, m.pen.Dashes = snap(m.pen.Width), slices.Clone(m.pen.Dashes)
	for i, d := range m.pen.Dashes {
		m.pen.Dashes[i] = snap(d)
	}
	return m
}

// span is a part of a label in one font, on one baseline and with the font's own spacing.
type span struct {
	typeset.Glyph // the first
	text          string
	end           vg.Length
}

func (l Label) spans() (spans []span) {
	glyphs, _ := l.Text.Set(l.Size)
	for _, g := range glyphs {
		if n := len(spans) - 1; n < 0 || spans[n].Face != g.Face || spans[n].At.Y != g.At.Y || snap(g.At.X-spans[n].end) != 0 {
			spans = append(spans, span{Glyph: g})
		}
		last := &spans[len(spans)-1]
		last.text, last.end = last.text+string(g.Rune), g.At.X+g.Advance
	}
	return spans
}

// place returns where a point of the line of text falls on the sheet.
func (l Label) place(p vg.Point) vg.Point {
	p.X -= l.Text.Width(l.Size) * vg.Length(l.Align)
	return l.At.Add(l.turn(p))
}

func (l Label) turn(p vg.Point) vg.Point {
	if l.Upwards {
		return vg.Point{X: -p.Y, Y: p.X}
	}
	return p
}

// Box returns the part of the sheet that the label takes up, from its descenders to its capitals.
func (l Label) Box() vg.Rectangle {
	a, b := l.place(vg.Point{Y: -l.Size / 5}), l.place(vg.Point{X: l.Text.Width(l.Size), Y: l.Size * 3 / 4})
	return vg.Rectangle{Min: vg.Point{X: min(a.X, b.X), Y: a.Y}, Max: vg.Point{X: max(a.X, b.X), Y: b.Y}}
}

// snap rounds to 0.01 pt. That keeps files small, and free of lengths like 1e-14pt, which TeX cannot read.
func snap(v vg.Length) vg.Length { return vg.Length(math.Round(float64(v)*100)/100) + 0 }

// portable rewrites what some back end draws wrongly: EPS and TeX bend quadratic curves
// too far, and TeX leaves closed paths open.
func portable(path vg.Path) vg.Path {
	out := make(vg.Path, 0, len(path)+1)
	var start, at vg.Point
	for _, c := range path {
		switch {
		case c.Type == vg.MoveComp:
			start = c.Pos
		case c.Type == vg.CloseComp && at != start:
			out.Line(start)
		case c.Type == vg.CurveComp && len(c.Control) == 1:
			toward := func(p vg.Point) vg.Point { return p.Add(c.Control[0].Sub(p).Scale(2.0 / 3)) }
			c.Control = []vg.Point{toward(at), toward(c.Pos)}
		}
		out, at = append(out, c), c.Pos
	}
	return out
}

func mapPath(path vg.Path, f func(vg.Point) vg.Point) vg.Path {
	out := make(vg.Path, len(path))
	for i, c := range path {
		out[i] = vg.PathComp{Type: c.Type, Pos: f(c.Pos)}
		for _, p := range c.Control {
			out[i].Control = append(out[i].Control, f(p))
		}
	}
	return out
}
