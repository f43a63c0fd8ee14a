package plots

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/mebcheck/mebcheck/plots/internal/sheet"
	"github.com/mebcheck/mebcheck/plots/internal/typeset"
)

// drawing is a figure being drawn. It keeps the first error in any label.
type drawing struct {
	sheet.Sheet
	em      vg.Length // the size of the font
	stretch vg.Length // how much wider the text may turn out than it measures
	err     error
}

// point is the unit of line widths and markers.
func (d *drawing) point() vg.Length { return d.em / 8 }

// leading is the distance between lines of text.
func (d *drawing) leading() vg.Length { return d.em * 1.35 }

func (d *drawing) parse(label string) typeset.Text {
	text, err := typeset.Parse(label)
	if d.err == nil {
		d.err = err
	}
	return text
}

func (d *drawing) width(t typeset.Text) vg.Length { return t.Width(d.em) * d.stretch }

// wrap breaks a label into lines of at most the given width.
func (d *drawing) wrap(label string, width vg.Length) []typeset.Text {
	lines := d.parse(label).Wrap(func(t typeset.Text) bool { return d.width(t) <= width })
	for _, line := range lines {
		if d.err == nil && d.width(line) > width+d.em {
			d.err = fmt.Errorf("the label %q does not fit: make the figure wider", line)
		}
	}
	return lines
}

func (d *drawing) write(t typeset.Text, at vg.Point, align float64) {
	d.Labels = append(d.Labels, sheet.Label{Text: t, Size: d.em, At: at, Align: align})
}

// draw lays the figure out, with flatter panels if it would be too high.
func (f Figure) draw(size Size, forTeX bool) (*sheet.Sheet, error) {
	if err := size.Check(); err != nil {
		return nil, err
	}
	blank := drawing{em: vg.Length(size.Font), stretch: 1}
	blank.Width, blank.Title, blank.Outlines = vg.Length(size.Width), blank.parse(f.Title).String(), f.Outlines
	if forTeX {
		// TeX has its own point, and Computer Modern at 8 pt is a fifth wider than the font measured here.
		blank.Width, blank.stretch = blank.Width/texPoint-0.01, 1.22
	}
	columns := min(len(f.Panels), max(1, int(blank.Width/(18*blank.em))))
	rows := (len(f.Panels) + columns - 1) / columns
	columns = (len(f.Panels) + rows - 1) / rows

	flattest, tallest := 7.5*blank.em, 36*blank.em
	for {
		d := blank
		d.layOut(f, columns, tallest)
		excess := d.Height - vg.Length(size.MaxHeight)
		if size.MaxHeight == 0 || excess <= 0 || tallest == flattest || d.err != nil {
			return &d.Sheet, d.err
		}
		tallest = max(flattest, tallest-max(excess/vg.Length(rows), d.em/4))
	}
}

// layOut draws the panels in rows, above the legend.
func (d *drawing) layOut(f Figure, columns int, tallest vg.Length) {
	gap := d.em
	cell := (d.Width - gap*vg.Length(columns-1)) / vg.Length(columns)

	frames := make([]*frame, len(f.Panels))
	for i, p := range f.Panels {
		if len(f.Panels) > 1 {
			p.Title = "(" + panelLetter(i) + ") " + p.Title
		}
		frames[i] = d.newFrame(p, cell, tallest)
	}
	for i, fr := range frames {
		for j := i % columns; j < len(frames); j += columns {
			fr.left = max(fr.left, frames[j].left)
		}
		fr.fitWidth(cell)
	}

	var shown Figure
	for _, fr := range frames {
		visible := fr.visible()
		shown.Panels, fr.blank = append(shown.Panels, visible), !visible.hasData()
	}
	if d.err == nil && !slices.ContainsFunc(shown.Panels, Panel.hasData) {
		d.err = errors.New("all the data lie outside the axes: give other ranges")
	}
	y := d.legend(shown.legendEntries())
	for _, row := range slices.Backward(slices.Collect(slices.Chunk(frames, columns))) {
		var below, height, above vg.Length
		for _, fr := range row {
			below, height, above = max(below, fr.below), max(height, fr.Size().Y), max(above, fr.above())
		}
		for i, fr := range row {
			fr.Rectangle = fr.Add(vg.Point{X: vg.Length(i) * (cell + gap), Y: y + below + height - fr.Size().Y})
			fr.draw(vg.Length(i) * (cell + gap))
		}
		y += below + height + above + gap/2
	}
	d.Height = y - gap/2
	for _, line := range slices.Backward(d.wrap(f.Heading, d.Width-d.em)) {
		d.write(line, vg.Point{X: d.Width / 2, Y: d.Height + 0.5*d.em}, 0.5)
		d.Height += d.leading() + 0.2*d.em
	}
}
