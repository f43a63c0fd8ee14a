package typeset

import (
	"reflect"
	"testing"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
)

// Another reader of fonts must find in the subset what it finds in the whole font.
func TestSubsetHasTheGlyphsOfTheFont(t *testing.T) {
	text, err := Parse("Erdős, Å & Ж: 50% ≥ @ $ε λ π/x$")
	if err != nil {
		t.Fatal(err)
	}
	glyphs, _ := text.Set(8)
	for _, g := range glyphs {
		data := g.Face.Subset(glyphs)
		subset, err := sfnt.Parse(data)
		if err != nil || len(data) > 5000 || checksum(data) != 0xB1B0AFBA {
			t.Fatalf("a font of %d bytes: %v", len(data), err)
		}
		whole, _ := fonts[g.Face]()
		var found [2][]any
		for i, f := range []*sfnt.Font{subset, whole} {
			index, _ := f.GlyphIndex(nil, g.Rune)
			outline, _ := f.LoadGlyph(nil, index, Em, nil)
			advance, _ := f.GlyphAdvance(nil, index, Em, font.HintingNone)
			found[i] = []any{len(outline), outline.Bounds(), advance}
		}
		if !reflect.DeepEqual(found[0], found[1]) {
			t.Errorf("%c: got %v, want %v", g.Rune, found[0], found[1])
		}
	}
}
