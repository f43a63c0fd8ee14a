package plots

import (
	"bytes"
	"strings"
	"testing"
)

func TestLegendListsWhatIsDrawn(t *testing.T) {
	unit := Axis{Min: 0, Max: 1}
	line := func(label string, shade Shade, from, to float64) Series {
		return Series{Label: label, Kind: Certified, Shade: shade, Points: []Point{{X: 0, Y: from}, {X: 1, Y: to}}}
	}
	f := Figure{Panels: []Panel{{X: unit, Y: unit, Series: []Series{
		line("crossing", NoShade, -1, 2), line("tinting", Above, -2, -1),
		line("hiddenline", NoShade, 2, 3), line("hiddentint", Above, 2, 3),
		{Label: "hiddenlevel", Kind: Formula, Level: true, Points: []Point{{Y: 5}}},
	}}, {X: unit, Y: unit, Series: []Series{
		{Label: "hiddenmarker", Kind: Observed, Points: []Point{{X: 2, Y: 0.5}}},
	}}, {X: unit, Y: unit, Layers: []Layer{
		{Label: "covering", Filled: true, Discs: []Disc{{0, 0, 5}}},
		{Label: "hiddenring", Discs: []Disc{{0, 0, 5}}}, {Label: "hiddendot", Dots: []XY{{3, 3}}},
	}}}}
	tex := encode(t, f, TeX)
	for label, want := range map[string]bool{"crossing": true, "tinting": true, "covering": true, "range": true, "hidden": false} {
		if bytes.Contains(tex, []byte(label)) != want {
			t.Errorf("%q should be there: %v", label, want)
		}
	}
}

func TestFigureWithoutVisibleDataIsRefused(t *testing.T) {
	curve := []Series{{Kind: Certified, Points: []Point{{X: 20, Y: 1}, {X: 20.0000000001, Y: 1}}}}
	for want, x := range map[string]Axis{
		"too close to tell apart": {Min: 20, Max: 20.0000000001, Log: true},
		"outside the axes":        {Min: 1, Max: 2},
	} {
		_, err := Figure{Panels: []Panel{{X: x, Series: curve}}}.Encode(SVG, column)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
