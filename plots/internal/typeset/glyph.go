package typeset

import (
	"fmt"
	"sync"

	"codeberg.org/go-fonts/liberation/liberationserifitalic"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/vg"
)

// Em is the size of the font in the units of a Glyph's outline.
const Em = 2048

// MinSize is the least size of any character, exponents included.
const MinSize vg.Length = 7

// Glyph is an outline, placed on a line of text that starts at the origin.
type Glyph struct {
	Name    string  // the same for equal outlines
	Outline vg.Path // in units of 1/Em of Size
	At      vg.Point
	Size    vg.Length
}

var (
	upright = sync.OnceValues(func() (*sfnt.Font, error) { return sfnt.Parse(liberationserifregular.TTF) })
	italic  = sync.OnceValues(func() (*sfnt.Font, error) { return sfnt.Parse(liberationserifitalic.TTF) })
)

// glyph is a character of one of the two fonts.
type glyph struct {
	font    *sfnt.Font
	index   sfnt.GlyphIndex
	advance vg.Length // in units of 1/Em
}

func glyphOf(c char) (glyph, error) {
	load := upright
	if c.italic {
		load = italic
	}
	f, err := load()
	if err != nil {
		return glyph{}, err
	}
	if c.r == '\'' && !c.math {
		c.r = '’' // as TeX sets it
	}
	index, err := f.GlyphIndex(nil, c.r)
	if err != nil || index == 0 {
		return glyph{}, fmt.Errorf("the font has no %q (%U); write an exponent as $10^{-3}$", c.r, c.r)
	}
	advance, err := f.GlyphAdvance(nil, index, Em, font.HintingNone)
	if c.italic {
		advance += Em / 25 // A slanted letter would touch an upright neighbour.
	}
	return glyph{f, index, vg.Length(advance)}, err
}

func (g glyph) outline() vg.Path {
	// The fonts are built in, and Parse has found the glyph.
	segments, _ := g.font.LoadGlyph(nil, g.index, Em, nil)
	point := func(p fixed.Point26_6) vg.Point { return vg.Point{X: vg.Length(p.X), Y: vg.Length(-p.Y)} }
	var path vg.Path
	for _, s := range segments {
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			path.Move(point(s.Args[0]))
		case sfnt.SegmentOpLineTo:
			path.Line(point(s.Args[0]))
		case sfnt.SegmentOpQuadTo:
			path.QuadTo(point(s.Args[0]), point(s.Args[1]))
		case sfnt.SegmentOpCubeTo:
			path.CubeTo(point(s.Args[0]), point(s.Args[1]), point(s.Args[2]))
		}
	}
	return path
}

// metrics returns the size of a character in a line of the given size, and how far it is raised.
func (l level) metrics(size vg.Length) (own, rise vg.Length) {
	switch l {
	case raised:
		return max(MinSize, size*3/4), size * 3 / 8
	case lowered:
		return max(MinSize, size*3/4), -size * 3 / 16
	}
	return max(MinSize, size), 0
}

// Width returns the length of the line at the given size.
func (t Text) Width(size vg.Length) vg.Length {
	var width vg.Length
	for _, c := range t {
		g, _ := glyphOf(c)
		own, _ := c.level.metrics(size)
		width += g.advance * own / Em
	}
	return width
}

// Glyphs sets the line at the given size.
func (t Text) Glyphs(size vg.Length) []Glyph {
	var glyphs []Glyph
	var x vg.Length
	for _, run := range t.runs() {
		own, rise := run[0].level.metrics(size)
		if run[0].radicand {
			length := run.Width(size) * Em / own
			bar := vg.Rectangle{Min: vg.Point{X: -10, Y: barBottom}, Max: vg.Point{X: length, Y: barTop}}
			glyphs = append(glyphs, Glyph{fmt.Sprintf("bar%.0f", length), bar.Path(), vg.Point{X: x}, own})
		}
		for _, c := range run {
			g, _ := glyphOf(c)
			name, outline := fmt.Sprintf("r%x", c.r), g.outline()
			switch {
			case c.italic:
				name = fmt.Sprintf("i%x", c.r)
			case c.r == '\'' && c.math:
				name = "prime"
			case c.r == '√' && c.math:
				name, outline = "root", radical(g.advance)
			}
			if len(outline) > 0 {
				glyphs = append(glyphs, Glyph{name, outline, vg.Point{X: x, Y: rise}, own})
			}
			x += g.advance * own / Em
		}
	}
	return glyphs
}

// The bar of a square root, in units of 1/Em.
const barBottom, barTop = 1600, 1690

// radical is a root sign that meets the bar, which the font's own does not.
func radical(width vg.Length) vg.Path {
	var path vg.Path
	path.Move(vg.Point{X: 60, Y: 640})
	for _, p := range [][2]vg.Length{
		{330, 800}, {620, 130}, {width - 70, barTop}, {width, barTop}, {width, barBottom}, {600, -150}, {540, -150}, {200, 640}, {90, 580},
	} {
		path.Line(vg.Point{X: p[0], Y: p[1]})
	}
	path.Close()
	return path
}
