package plots

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/mebcheck/mebcheck/plots/internal/sheet"
)

// tag names a level inside the frame, unless a line or a marker would run through the words.
func (f *frame) tag(s Series) {
	label := sheet.Label{Text: f.parse(s.Tag), Size: f.em, At: f.at(0, f.y.unit(s.Points[0].Y)).Add(vg.Point{X: f.em / 3, Y: -0.95 * f.em})}
	box := label.Box()
	if f.holds(box.Min) && f.holds(box.Max) && !slices.ContainsFunc(f.panel.Series, func(s Series) bool { return f.crosses(s, box) }) {
		f.Labels = append(f.Labels, label)
	}
}

func (f *frame) crosses(s Series, box vg.Rectangle) bool {
	if (s.isLine() && s.Shade != Between || s.Joined) && len((&draw.Canvas{Rectangle: box}).ClipLinesXY(f.stretches(s)...)) > 0 {
		return true
	}
	return !s.isLine() && slices.ContainsFunc(s.Points, func(p Point) bool {
		if !p.hasInterval() {
			p.Lo, p.Hi = p.Y, p.Y
		}
		reach := vg.Point{X: 2 * f.point(), Y: 2 * f.point()}
		return !math.IsNaN(p.Y) && overlap(box, vg.Rectangle{Min: f.locate(p.X, p.Lo).Sub(reach), Max: f.locate(p.X, p.Hi).Add(reach)})
	})
}

func overlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}
