package plots

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/mebcheck/mebcheck/plots/internal/typeset"
)

// Size is the final size of a figure, in points of 1/72 inch. The height follows from the panels.
type Size struct {
	Width float64
	Font  float64
	// MaxHeight, unless 0, makes the panels flatter, as far as they stay legible.
	MaxHeight float64
}

// Preset returns the size called one-column (84 mm wide), two-column (174 mm) or slide (300 mm, with larger text).
// Its MaxHeight leaves room for a caption on a page, or for a heading on a slide of 16:9.
func Preset(name string) (Size, error) {
	const mm = float64(vg.Millimeter)
	switch strings.ToLower(name) {
	case "one-column":
		return Size{Width: 84 * mm, Font: 8, MaxHeight: 210 * mm}, nil
	case "two-column":
		return Size{Width: 174 * mm, Font: 8, MaxHeight: 210 * mm}, nil
	case "slide":
		return Size{Width: 300 * mm, Font: 14, MaxHeight: 160 * mm}, nil
	}
	return Size{}, fmt.Errorf("there is no preset %q: use one-column, two-column or slide", name)
}

// ParseLength reads a length such as 85mm, 12cm, 3.3in, 240bp or 240pt, and returns it in points of 1/72 inch.
// As in TeX, 72.27 pt make an inch, so that the value of \columnwidth can be pasted.
func ParseLength(text string) (float64, error) {
	units := map[string]vg.Length{"mm": vg.Millimeter, "cm": vg.Centimeter, "in": vg.Inch, "bp": 1, "pt": texPoint}
	clean := strings.ToLower(strings.TrimSpace(text))
	cut := max(0, len(clean)-2)
	value, err := strconv.ParseFloat(strings.TrimSpace(clean[:cut]), 64)
	unit, known := units[clean[cut:]]
	if err != nil || !known || value <= 0 || math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, fmt.Errorf("%q is not a length: write a positive number and a unit, as in 85mm, 12cm, 3.3in or 240pt", text)
	}
	return value * float64(unit), nil
}

const texPoint = vg.Inch / 72.27

// Check reports whether figures can be drawn at this size. Text is never shrunk to fit, so the least
// width is 21 times the size of the font: 60 mm for the two column presets. The greatest is 600 mm.
func (s Size) Check() error {
	const mm, maxFont = float64(vg.Millimeter), 72
	switch least := math.Ceil(21 * s.Font / mm); {
	case !(s.Font >= float64(typeset.MinSize) && s.Font <= maxFont):
		return fmt.Errorf("a font of %g pt is outside the limits of %g and %d pt", s.Font, typeset.MinSize, maxFont)
	case !(s.MaxHeight >= 0):
		return fmt.Errorf("a greatest height of %g pt is outside the limits: use 0 for none", s.MaxHeight)
	case !(s.Width/mm > least-0.01 && s.Width/mm < 600.01):
		return fmt.Errorf("a width of %.4g mm is outside the limits of %g and 600 mm for text of %g pt", s.Width/mm, least, s.Font)
	}
	return nil
}
