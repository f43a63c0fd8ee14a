package sheet

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"
)

// Canvas returns a part of the sheet for gonum/plot to stroke lines on, as its axes and grids do.
func (s *Sheet) Canvas(area vg.Rectangle) draw.Canvas {
	return draw.Canvas{Canvas: &canvas{sheet: s}, Rectangle: area}
}

// canvas leaves all but strokes to a recorder that nothing reads.
type canvas struct {
	recorder.Canvas
	sheet *Sheet
	pen   Pen
}

func (c *canvas) SetLineWidth(width vg.Length)                { c.pen.Width = width }
func (c *canvas) SetLineDash(dashes []vg.Length, _ vg.Length) { c.pen.Dashes = dashes }
func (c *canvas) Stroke(path vg.Path)                         { c.sheet.Stroke(path, c.pen) }

func (c *canvas) SetColor(of color.Color) {
	r, g, b, _ := of.RGBA()
	c.pen.Color = RGB{uint8(r >> 8), uint8(g >> 8), uint8(b >> 8)}
}

// Style returns the pen as gonum/plot takes one.
func (p Pen) Style() draw.LineStyle {
	return draw.LineStyle{Color: color.RGBA{R: p.Color.R, G: p.Color.G, B: p.Color.B, A: 255}, Width: p.Width, Dashes: p.Dashes}
}
