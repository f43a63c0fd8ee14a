package sheet

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/mebcheck/mebcheck/plots/internal/typeset"
)

// SVG returns the sheet as SVG that needs no installed font. Gonum's back end would embed whole fonts,
// and spend five times the bytes on a map.
func (s *Sheet) SVG() ([]byte, error) {
	var b bytes.Buffer
	fmt.Fprintf(&b, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="%.5gpt" height="%.5gpt" viewBox="0 0 %.5[1]g %.5[2]g">
<title>%s</title>
`, s.Width, s.Height, html.EscapeString(s.Title))
	s.svgMarks(&b, slices.Concat(s.paths(), s.lettering(false)))
	if s.Outlines {
		s.svgOutlines(&b)
	} else {
		s.svgText(&b)
	}
	for _, p := range s.Panels { // Unseen, these let a page find the values under a pointer.
		fmt.Fprintf(&b, `<rect class="panel" x="%g" y="%g" width="%g" height="%g" fill="none"/>`+"\n",
			snap(p.Min.X), snap(s.Height-p.Max.Y), snap(p.Size().X), snap(p.Size().Y))
	}
	b.WriteString("</svg>\n")
	return b.Bytes(), nil
}

// svgMarks joins strokes and dots of one style into one element. Fills stay apart, since overlapping ones could cancel.
func (s *Sheet) svgMarks(b *bytes.Buffer, marks []mark) {
	var data pathData
	var open string
	flush := func() {
		if len(data.text) > 0 {
			fmt.Fprintf(b, "<path %s d=\"%s\"/>\n", open, data.text)
		}
		data = pathData{height: s.Height}
	}
	for _, m := range marks {
		m = m.snapped()
		if style := m.svgStyle(); style != open || m.pen.Width == 0 && m.dot == nil {
			flush()
			open = style
		}
		if m.dot != nil {
			data.step('m', m.dot.centre)
			data.text = append(data.text, "h0"...)
		} else {
			data.add(m.path)
		}
	}
	flush()
}

func (m mark) svgStyle() string {
	color := fmt.Sprintf("#%02X%02X%02X", m.pen.Color.R, m.pen.Color.G, m.pen.Color.B)
	switch {
	case m.dot != nil:
		return fmt.Sprintf(`stroke="%s" stroke-width="%g" stroke-linecap="round"`, color, snap(2*m.dot.radius))
	case m.pen.Width == 0:
		return fmt.Sprintf(`fill="%s"`, color)
	}
	style := fmt.Sprintf(`fill="none" stroke="%s" stroke-width="%g"`, color, m.pen.Width)
	if len(m.pen.Dashes) > 0 {
		style += fmt.Sprintf(` stroke-dasharray="%s"`, strings.Trim(fmt.Sprint(m.pen.Dashes), "[]"))
	}
	return style
}

// pathData is the attribute d. Its steps are relative, and are counted in whole hundredths, so that no error adds up.
type pathData struct {
	height    vg.Length // SVG counts from the top
	text      []byte
	command   byte
	at, start [2]int
}

func (d *pathData) add(path vg.Path) {
	for _, c := range path {
		switch c.Type {
		case vg.CloseComp:
			d.text, d.command, d.at = append(d.text, 'z'), 'z', d.start
		case vg.MoveComp:
			d.step('m', c.Pos)
		default:
			d.step("lqc"[len(c.Control)], append(slices.Clone(c.Control), c.Pos)...)
		}
	}
}

func (d *pathData) step(command byte, points ...vg.Point) {
	if command != d.command || command == 'm' {
		d.text, d.command = append(d.text, command), command
	}
	from := d.at
	for _, p := range points {
		d.at = [2]int{int(math.Round(100 * p.X.Points())), int(math.Round(100 * (d.height - p.Y).Points()))}
		for axis, v := range d.at {
			if v >= from[axis] && d.text[len(d.text)-1] != command {
				d.text = append(d.text, ' ')
			}
			d.text = strconv.AppendFloat(d.text, float64(v-from[axis])/100, 'f', -1, 64)
		}
	}
	if command == 'm' {
		d.start = d.at
	}
}

// svgText writes an element for each label. A program that ignores embedded fonts takes an installed one of the same widths.
func (s *Sheet) svgText(b *bytes.Buffer) {
	fonts := s.fonts()
	name := "mebcheck-" + subsetTag(slices.Concat(fonts[:]...)) // One page may hold several figures.
	b.WriteString("<style>\n")
	for face, font := range fonts {
		if font != nil {
			fmt.Fprintf(b, "@font-face{font-family:%s;font-style:%s;src:url(data:font/ttf;base64,%s)}\n",
				name, [...]string{"normal", "italic"}[face], base64.StdEncoding.EncodeToString(font))
		}
	}
	fmt.Fprintf(b, "</style>\n<g font-family=\"%s,'Liberation Serif',Tinos,'Times New Roman',serif\" text-rendering=\"geometricPrecision\" style=\"font-kerning:none\">\n", name)
	for _, l := range s.Labels {
		start := l.place(vg.Point{})
		x, y := snap(start.X), snap(s.Height-start.Y)
		fmt.Fprintf(b, `<text x="%g" y="%g" font-size="%g"`, x, y, l.Size)
		if l.Upwards {
			fmt.Fprintf(b, ` transform="rotate(-90 %g %g)"`, x, y)
		}
		if text := l.Text.String(); strings.Contains(" "+text+" ", "  ") {
			b.WriteString(` xml:space="preserve"`)
		}
		b.WriteByte('>')
		var pen vg.Point
		for _, span := range l.spans() {
			if attributes := span.svgAttributes(pen, l.Size); attributes != "" {
				fmt.Fprintf(b, "<tspan%s>%s</tspan>", attributes, html.EscapeString(span.text))
			} else {
				b.WriteString(html.EscapeString(span.text))
			}
			pen = vg.Point{X: span.end, Y: span.At.Y}
		}
		b.WriteString("</text>\n")
	}
	b.WriteString("</g>\n")
}

// svgAttributes says how the span differs from upright text of a size that goes on from the pen.
func (s span) svgAttributes(pen vg.Point, size vg.Length) (attributes string) {
	if dx := snap(s.At.X - pen.X); dx != 0 {
		attributes += fmt.Sprintf(` dx="%g"`, dx)
	}
	if dy := snap(pen.Y - s.At.Y); dy != 0 {
		attributes += fmt.Sprintf(` dy="%g"`, dy)
	}
	if s.Size != size {
		attributes += fmt.Sprintf(` font-size="%g"`, s.Size)
	}
	if s.Face == typeset.Italic {
		attributes += ` font-style="italic"`
	}
	return attributes
}

// svgOutlines writes the labels as shapes. Each glyph is defined once.
func (s *Sheet) svgOutlines(b *bytes.Buffer) {
	defined := map[string]bool{}
	for _, l := range s.Labels {
		fmt.Fprintf(b, `<g aria-label="%s">`, html.EscapeString(l.Text.String()))
		glyphs, _ := l.Text.Set(l.Size)
		for _, g := range slices.DeleteFunc(glyphs, func(g typeset.Glyph) bool { return len(g.Outline) == 0 }) {
			id := fmt.Sprintf("%c%x", "ri"[g.Face], g.Rune)
			if !defined[id] {
				var data pathData
				data.add(g.Outline)
				fmt.Fprintf(b, `<defs><path id="%s" d="%s"/></defs>`, id, data.text)
				defined[id] = true
			}
			at := l.place(g.At)
			x := l.turn(vg.Point{X: g.Size / typeset.Em})
			fmt.Fprintf(b, `<use xlink:href="#%s" transform="matrix(%.4g %.4g %.4g %.4g %g %g)"/>`, id, x.X+0, 0-x.Y, x.Y, x.X+0, snap(at.X), snap(s.Height-at.Y))
		}
		b.WriteString("</g>\n")
	}
}
