package sheet

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg/vgeps"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgtex"
)

// DPI is the resolution of PNG.
const DPI = 300

func contents(c io.WriterTo) ([]byte, error) {
	var b bytes.Buffer
	_, err := c.WriteTo(&b)
	return b.Bytes(), err
}

// EPS returns the sheet as Encapsulated PostScript.
func (s *Sheet) EPS() ([]byte, error) {
	c := vgeps.New(s.Width, s.Height)
	paint(c, s.paths(), s.lettering(true))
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
	paint(c, s.paths(), s.lettering(true))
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

// TeX returns the sheet as a pgfpicture for \input, with its text in the document's font.
func (s *Sheet) TeX() ([]byte, error) {
	c := vgtex.New(s.Width, s.Height)
	paint(c, s.paths())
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
