package sheet

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"html"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgeps"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
	"gonum.org/v1/plot/vg/vgtex"

	"github.com/mebcheck/mebcheck/plots/internal/typeset"
)

// DPI is the resolution of PNG.
const DPI = 300

func contents(c io.WriterTo) ([]byte, error) {
	var b bytes.Buffer
	_, err := c.WriteTo(&b)
	return b.Bytes(), err
}

var pdfDate = regexp.MustCompile(`/(CreationDate|ModDate) \(D:\d+\)`)

// PDF returns the sheet as a PDF of one page.
func (s *Sheet) PDF() ([]byte, error) {
	c := vgpdf.New(s.Width, s.Height)
	s.paintWithText(c)
	data, err := contents(c)
	// Blanks keep the offsets of the file's index right. Fixing the date in fpdf would do so for the whole process.
	return pdfDate.ReplaceAllFunc(data, func(date []byte) []byte { return bytes.Repeat([]byte(" "), len(date)) }), err
}

// EPS returns the sheet as Encapsulated PostScript.
func (s *Sheet) EPS() ([]byte, error) {
	c := vgeps.New(s.Width, s.Height)
	s.paintWithText(c)
	data, err := contents(c)
	// The back end's own header has a wrong first line, a date, and a bounding box with fractions.
	_, body, _ := bytes.Cut(data, []byte("%%EndComments\n"))
	return fmt.Appendf(nil, "%%!PS-Adobe-3.0 EPSF-3.0\n%%%%Creator: mebcheck\n%%%%BoundingBox: 0 0 %.0f %.0f\n"+
		"%%%%HiResBoundingBox: 0 0 %.2f %.2f\n%%%%EndComments\n%s%%%%EOF\n",
		math.Ceil(s.Width.Points()), math.Ceil(s.Height.Points()), s.Width, s.Height, body), err
}

// PNG returns the sheet as an image that records its resolution.
func (s *Sheet) PNG() ([]byte, error) {
	c := vgimg.NewWith(vgimg.UseWH(s.Width, s.Height), vgimg.UseDPI(DPI))
	s.paintWithText(c)
	data, err := contents(vgimg.PngCanvas{Canvas: c})
	if err != nil {
		return nil, err
	}
	const afterHeader = 8 + 25 // the signature and the IHDR chunk
	perMetre := binary.BigEndian.AppendUint32(nil, uint32(math.Round(DPI/0.0254)))
	chunk := slices.Concat([]byte("\x00\x00\x00\x09pHYs"), perMetre, perMetre, []byte{1})
	chunk = binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
	return slices.Insert(data, afterHeader, chunk...), nil
}

// SVG returns the sheet as SVG that needs no font. Each glyph is defined once.
func (s *Sheet) SVG() ([]byte, error) {
	c := vgsvg.New(s.Width, s.Height)
	s.paint(c)
	data, err := contents(c)
	paths := data[bytes.Index(data, []byte("<g ")):bytes.LastIndex(data, []byte("</g>"))]

	var outlines, text strings.Builder
	defined := map[string]bool{}
	for _, l := range s.Labels {
		fmt.Fprintf(&text, `<g aria-label="%s">`, html.EscapeString(l.Text.String()))
		for _, g := range l.Text.Glyphs(l.Size) {
			if !defined[g.Name] {
				defined[g.Name] = true
				fmt.Fprintf(&outlines, "<path id=\"%s\" d=\"%s\"/>\n", g.Name, svgPath(g.Outline))
			}
			at, scale := l.place(g.At), g.Size/typeset.Em
			x, y := l.turn(vg.Point{X: scale}), l.turn(vg.Point{Y: scale})
			fmt.Fprintf(&text, `<use xlink:href="#%s" transform="matrix(%.4g %.4g %.4g %.4g %g %g)"/>`,
				g.Name, x.X+0, x.Y, y.X+0, y.Y, snap(at.X), snap(at.Y))
		}
		text.WriteString("</g>\n")
	}
	return fmt.Appendf(nil, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="%.5gpt" height="%.5gpt" viewBox="0 0 %.5[1]g %.5[2]g" role="img">
<title>%s</title>
<defs>
%s</defs>
%s%s</g>
</svg>
`, s.Width, s.Height, html.EscapeString(s.Title), &outlines, paths, &text), err
}

func svgPath(path vg.Path) string {
	var b strings.Builder
	for _, c := range path {
		switch c.Type {
		case vg.CloseComp:
			b.WriteByte('Z')
			continue
		case vg.MoveComp:
			b.WriteByte('M')
		default:
			b.WriteByte("LQC"[len(c.Control)])
		}
		for _, p := range c.Control {
			fmt.Fprintf(&b, "%.0f %.0f ", p.X, p.Y)
		}
		fmt.Fprintf(&b, "%.0f %.0f", c.Pos.X, c.Pos.Y)
	}
	return b.String()
}

// TeX returns the sheet as a pgfpicture for \input, with its text in the document's font.
func (s *Sheet) TeX() ([]byte, error) {
	c := vgtex.New(s.Width, s.Height)
	s.paint(c)
	data, err := contents(c)
	if err != nil {
		return nil, err
	}
	_, paths, _ := strings.Cut(string(data), `\begin{pgfpicture}`)
	paths, _, _ = strings.Cut(paths, `\end{pgfpicture}`)

	var b bytes.Buffer
	fmt.Fprintf(&b, "%% Drawn by mebcheck. Load \\usepackage{pgf}, and \\input this file.\n\\begin{pgfpicture}%%\n"+
		"\\pgfpathrectangle{\\pgfpointorigin}{\\pgfpoint{%gpt}{%gpt}}\\pgfusepath{use as bounding box}%%\n", snap(s.Width), snap(s.Height))
	for line := range strings.Lines(paths) {
		// Full opacity is the default, and asking for it makes some drivers load a transparency group.
		if line = strings.TrimSpace(line); line != "" && !strings.Contains(line, "opacity") {
			b.WriteString(strings.Replace(line, "% path-close", `\pgfpathclose`, 1) + "%\n")
		}
	}
	for _, l := range s.Labels {
		code, err := l.Text.TeX(l.Size)
		if err != nil {
			return nil, err
		}
		options := map[float64]string{0: ",left", 1: ",right"}[l.Align]
		options += fmt.Sprintf(`,at={\pgfpoint{%gpt}{%gpt}}`, snap(l.At.X), snap(l.At.Y))
		if l.Upwards {
			options += ",rotate=90"
		}
		fmt.Fprintf(&b, "\\pgftext[base%s]{\\normalfont\\color{black}%s}%%\n", options, code)
	}
	b.WriteString("\\end{pgfpicture}%\n")
	return b.Bytes(), nil
}
