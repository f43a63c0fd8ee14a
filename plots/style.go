package plots

import (
	"gonum.org/v1/plot/vg"

	"github.com/mebcheck/mebcheck/plots/internal/sheet"
)

var (
	black     = sheet.RGB{}
	white     = black.Tint(0)
	gridColor = black.Tint(0.09)
)

// look is a colour with a dash pattern and a marker. No two looks share any of the three.
type look struct {
	color  sheet.RGB
	dashes []vg.Length
	shape  []vg.Point // the corners of a marker of radius about 1; none for a circle
	hollow bool
}

// lookOf returns the look of a style. The colours are those of Okabe and Ito for colour-blind
// readers, with a dark wine in place of their yellow, which is too pale for a line.
func lookOf(style int) look {
	square := []vg.Point{{X: -0.85, Y: -0.85}, {X: 0.85, Y: -0.85}, {X: 0.85, Y: 0.85}, {X: -0.85, Y: 0.85}}
	triangle := []vg.Point{{X: -1.1, Y: -0.7}, {X: 1.1, Y: -0.7}, {Y: 1.25}}
	diamond := []vg.Point{{X: -1.2}, {Y: -1.2}, {X: 1.2}, {Y: 1.2}}
	looks := []look{
		{sheet.RGB{R: 0x00, G: 0x72, B: 0xB2}, nil, nil, false},
		{sheet.RGB{R: 0xD5, G: 0x5E, B: 0x00}, []vg.Length{5, 2}, square, false},
		{sheet.RGB{R: 0x00, G: 0x9E, B: 0x73}, []vg.Length{5, 1.5, 1, 1.5}, triangle, false},
		{black, []vg.Length{1, 1.5}, diamond, true},
		{sheet.RGB{R: 0xCC, G: 0x79, B: 0xA7}, []vg.Length{2.5, 1.5}, diamond, false},
		{sheet.RGB{R: 0xE6, G: 0x9F, B: 0x00}, []vg.Length{9, 2}, nil, true},
		{sheet.RGB{R: 0x56, G: 0xB4, B: 0xE9}, []vg.Length{5, 1.5, 1, 1.5, 1, 1.5}, square, true},
		{sheet.RGB{R: 0x88, G: 0x22, B: 0x55}, []vg.Length{1, 1, 1, 3.5}, triangle, true},
	}
	return looks[style%len(looks)]
}

// tint is the colour of a shaded area. Successive styles differ in lightness, and so in grey.
func tint(style int) sheet.RGB {
	return lookOf(style).color.Tint([]float64{0.14, 0.33, 0.55, 0.1}[style%4])
}

// pen returns a solid pen. Its width is in points at the size of a printed figure, and grows with the font.
func (d *drawing) pen(c sheet.RGB, width vg.Length) sheet.Pen {
	return sheet.Pen{Color: c, Width: width * d.point()}
}

// linePen returns the pen of a series that is drawn as a line.
func (d *drawing) linePen(s Series) sheet.Pen {
	l := lookOf(s.Style)
	pen := d.pen(l.color, 1.1)
	if s.Level {
		pen = d.pen(black.Tint(0.75), 0.6)
	} else if s.Kind != Certified {
		pen = d.pen(l.color, 0.7)
	}
	for _, dash := range l.dashes {
		pen.Dashes = append(pen.Dashes, dash*d.point())
	}
	return pen
}

// marker draws the marker of a series, with a radius of about r.
func (d *drawing) marker(kind Kind, style int, at vg.Point, r vg.Length) {
	l := lookOf(style)
	if kind == Published {
		for _, arm := range []vg.Point{{X: r, Y: r}, {X: r, Y: -r}} {
			d.Stroke(polyline(at.Sub(arm), at.Add(arm)), d.pen(l.color, 0.8))
		}
		return
	}
	path := circle(at, r)
	if l.shape != nil {
		corners := make([]vg.Point, len(l.shape))
		for i, c := range l.shape {
			corners[i] = at.Add(c.Scale(r))
		}
		path = polygon(corners...)
	}
	if l.hollow {
		d.Fill(path, white)
		d.Stroke(path, d.pen(l.color, 0.8))
		return
	}
	d.Fill(path, l.color)
}

func polyline(points ...vg.Point) vg.Path {
	var path vg.Path
	for i, p := range points {
		if i == 0 {
			path.Move(p)
		} else {
			path.Line(p)
		}
	}
	return path
}

func polygon(corners ...vg.Point) vg.Path {
	path := polyline(corners...)
	path.Close()
	return path
}

// circle is four cubic curves, since the back ends disagree about arcs.
func circle(centre vg.Point, r vg.Length) vg.Path {
	const handle = 0.5523 // 4(√2 − 1)/3
	from := vg.Point{X: r}
	path := polyline(centre.Add(from))
	for range 4 {
		to := vg.Point{X: -from.Y, Y: from.X}
		path.CubeTo(centre.Add(from).Add(to.Scale(handle)), centre.Add(to).Add(from.Scale(handle)), centre.Add(to))
		from = to
	}
	path.Close()
	return path
}
