package plots

import (
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"github.com/mebcheck/mebcheck/plots/internal/sheet"
)

// typesetter is the text.Handler with which gonum/plot sets our labels. A label is one block, of lines of at most the width.
type typesetter struct {
	*drawing
	longest vg.Length
}

// style returns that of labels which are broken at a width.
func (d *drawing) style(longest vg.Length, x text.XAlignment, y text.YAlignment) text.Style {
	return text.Style{Handler: typesetter{d, longest}, XAlign: x, YAlign: y}
}

func (typesetter) Cache() *font.Cache          { return font.DefaultCache }
func (typesetter) Lines(label string) []string { return []string{label} }
func (t typesetter) Extents(font.Font) font.Extents {
	return font.Extents{Ascent: t.leading(), Height: t.leading()}
}

func (t typesetter) Box(label string, _ font.Font) (width, height, depth vg.Length) {
	for _, line := range t.wrap(label, t.longest) {
		width, height = max(width, t.width(line)), height+t.leading()
	}
	return width, height, 0
}

// Draw knows two directions: level and upwards.
func (t typesetter) Draw(_ vg.Canvas, label string, style text.Style, at vg.Point) {
	lines := t.wrap(label, t.longest)
	top := vg.Length(len(lines)) * t.leading() * vg.Length(1+style.YAlign)
	for i, line := range lines {
		baseline := vg.Point{Y: top - t.em - vg.Length(i)*t.leading()}
		if style.Rotation != 0 {
			baseline = vg.Point{X: -baseline.Y}
		}
		t.Labels = append(t.Labels, sheet.Label{Text: line, Size: t.em, At: at.Add(baseline), Align: -float64(style.XAlign) + 0, Upwards: style.Rotation != 0})
	}
}
