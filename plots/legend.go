package plots

import (
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/mebcheck/mebcheck/plots/internal/typeset"
)

// entry is a label in the legend, and draws its key around a point.
type entry struct {
	label string
	key   func(d *drawing, centre vg.Point)
}

// legendEntries lists each label once: markers first, and then lines.
func (f Figure) legendEntries() []entry {
	var markers, lines []entry
	seen := map[string]bool{"": true}
	add := func(to *[]entry, e entry, size int) {
		if !seen[e.label] && size > 0 {
			seen[e.label], *to = true, append(*to, e)
		}
	}
	for _, p := range f.Panels {
		for _, l := range p.Layers {
			add(&markers, entry{l.Label, l.key}, len(l.Polygons)+len(l.Discs)+len(l.Dots))
		}
		for _, s := range p.Series {
			xs, ys := Panel{Series: []Series{s}}.extent()
			if s.isLine() {
				add(&lines, entry{s.Label, s.key}, len(ys))
			} else {
				add(&markers, entry{s.Label, s.key}, len(xs))
			}
		}
	}
	return append(markers, lines...)
}

// legend draws the entries in columns at the foot of the sheet, where no data is, and returns the height used.
func (d *drawing) legend(entries []entry) vg.Length {
	if len(entries) == 0 {
		return 0
	}
	keyWidth, gap := 3.2*d.em, 1.2*d.em
	texts := make([][]typeset.Text, len(entries))
	for i, e := range entries {
		texts[i] = d.wrap(e.label, d.Width-keyWidth-d.em)
	}
	// Take the shortest columns that fit side by side.
	var rows int
	var widths []vg.Length
	var total, height vg.Length
	for rows = 1; rows <= len(entries); rows++ {
		widths, total, height = nil, -gap, 0
		for column := range slices.Chunk(texts, rows) {
			var width vg.Length
			lines := slices.Concat(column...)
			for _, line := range lines {
				width = max(width, keyWidth+d.width(line))
			}
			widths, total = append(widths, width), total+width+gap
			height = max(height, vg.Length(len(lines))*d.leading())
		}
		if total <= d.Width || rows == len(entries) {
			break
		}
	}
	at := vg.Point{X: max(0, d.Width-total) / 2}
	for i, e := range entries {
		if i%rows == 0 {
			at.Y = height - 0.9*d.em
		}
		e.key(d, at.Add(vg.Point{X: 1.35 * d.em, Y: 0.28 * d.em}))
		for _, line := range texts[i] {
			d.write(line, at.Add(vg.Point{X: keyWidth}), 0)
			at.Y -= d.leading()
		}
		if i%rows == rows-1 {
			at.X += widths[i/rows] + gap
		}
	}
	return height + d.em/2
}

func (s Series) key(d *drawing, centre vg.Point) {
	half := vg.Point{X: 1.3 * d.em}
	if s.Shade {
		centre.Y -= 0.35 * d.em
		d.Fill(vg.Rectangle{Min: centre.Sub(half), Max: centre.Add(half).Add(vg.Point{Y: 0.8 * d.em})}.Path(), tint(s.Style))
	}
	if s.isLine() {
		d.Stroke(polyline(centre.Sub(half), centre.Add(half)), d.linePen(s))
		return
	}
	centre.Y -= 0.25 * d.em * s.direction()
	d.arrow(s, centre)
	d.marker(s.Kind, s.Style, centre, 2*d.point())
}

func (l Layer) key(d *drawing, centre vg.Point) {
	r := 0.45 * d.em
	shape := circle(centre, r)
	switch {
	case len(l.Polygons) > 0:
		shape = vg.Rectangle{Min: centre.Sub(vg.Point{X: r, Y: r}), Max: centre.Add(vg.Point{X: r, Y: r})}.Path()
	case len(l.Discs) == 0:
		d.dot(l, centre, 0.9*d.point())
		return
	}
	if l.Filled {
		d.Fill(shape, tint(l.Style))
	}
	d.Stroke(shape, d.outlinePen(l))
}
