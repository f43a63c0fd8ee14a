package plots

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mebcheck/mebcheck/plots/internal/sheet"
)

var column = Size{Width: 240, Font: 8}

const awkward = `a (b 50% & #1 <x> "q" \\input{z} ~^_ \$`

// sample has every kind of mark, and labels that gonum/plot would garble, drop or panic on.
func sample() Figure {
	curve := []Point{{X: 1, Y: 1e-3}, {X: 1e2, Y: 0.1}, {X: 1e3, Y: math.NaN()}, {X: 1e4, Y: 0.5}, {X: 1e9, Y: 0.9}}
	return Figure{Title: awkward, Heading: "above both panels", Panels: []Panel{{
		Title: "$ε = 10^{-3}$, $λ ≥ π/(2√2)$, $p_{min}$",
		X:     Axis{Label: "grid points $n$", Log: true}, Y: Axis{Label: "$log_2 Pr$", Log: true},
		Bands: []Band{{"strip", 1, 1e5, 1e6}, {"strip", 1, 30, 30}},
		Series: []Series{
			{Label: "between", Kind: Sampled, Style: 2, Shade: Between, Points: []Point{{1e6, 0.003, 0.002, 0.004}, {1e9, 0.003, 0.001, 0.006}}},
			{Label: awkward, Kind: Certified, Points: curve, Shade: Above},
			{Label: "level", Kind: Published, Style: 3, Level: true, Tag: "tag", Points: []Point{{Y: 0.3}}},
			{Label: "mean", Kind: Estimated, Style: 1, Joined: true, Points: []Point{{10, 0.2, 0, 0.5}, {1e5, 0.02, 0.01, 0.03}}},
			{Label: "at least", Kind: AtLeast, Style: 2, Points: []Point{{X: 1e7, Y: 0.01}}},
			{Label: "quoted", Kind: Published, Style: 3, Points: []Point{{X: 1e8, Y: 0.1}}},
		},
	}, {
		Title: "a map", X: Axis{Min: 0, Max: 10}, Y: Axis{Min: 0, Max: 10},
		Layers: []Layer{
			{Label: "discs", Filled: true, Discs: []Disc{{5, 5, 3}, {0, 0, 4}}},
			{Label: "pieces", Style: 1, Polygons: [][]XY{{{1, 9}, {9, 9}, {9, 1}}}},
			{Label: "nodes", Style: 3, Dots: []XY{{5, 5}, {2, 7}}},
		},
	}}}
}

func encode(t *testing.T, f Figure, format Format) []byte {
	t.Helper()
	data, err := f.Encode(format, column)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestSameBytesAndNoDate(t *testing.T) {
	for _, format := range []Format{PDF, SVG, PNG, EPS, TeX, CSV} {
		data := encode(t, sample(), format)
		if !bytes.Equal(data, encode(t, sample(), format)) {
			t.Errorf("%s differs between two runs", format)
		}
		if found := regexp.MustCompile(`CreationDate|ModDate|tIME`).Find(data); found != nil {
			t.Errorf("%s holds %s", format, found)
		}
	}
}

func TestFormatTraps(t *testing.T) {
	for _, c := range []struct {
		format     Format
		want, shun string
	}{
		{EPS, `^%!PS-Adobe-3.0 EPSF-3.0\n(?s:.*)%%BoundingBox: 0 0 240 \d+\n`, ` show\n|findfont|[^\x00-\x7f]`},
		{PDF, `^%PDF-(?s:.*)/FontFile2`, `/Type3|/ca 0`},
		{PNG, `^(?s:.{33})\x00\x00\x00\x09pHYs\x00\x00\.#\x00\x00\.#\x01`, `^$`},
		{TeX, `50\\%\\ \\&\\ \\#1`, `\\input\{|[^\x00-\x7f]|\de[-+]\d+pt|opacity|documentclass`},
		{SVG, `@font-face(?s:.*)<text[^\n]*&lt;x&gt;`, `<x>|opacity|"[^"\n]*NaN|<use`},
	} {
		data := encode(t, sample(), c.format)
		if !regexp.MustCompile(c.want).Match(data) {
			t.Errorf("%s lacks %s", c.format, c.want)
		}
		if found := regexp.MustCompile(c.shun).Find(data); found != nil {
			t.Errorf("%s holds %q", c.format, found)
		}
	}
	for d := xml.NewDecoder(bytes.NewReader(encode(t, sample(), SVG))); ; {
		if _, err := d.Token(); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatalf("the SVG is not well formed: %v", err)
		}
	}
}

func TestOutlinesNeedNoFont(t *testing.T) {
	f := sample()
	f.Outlines = true
	for _, format := range []Format{PDF, SVG} {
		if found := regexp.MustCompile(`/BaseFont|<text|font-face`).Find(encode(t, f, format)); found != nil {
			t.Errorf("%s holds %q", format, found)
		}
	}
}

func one(x, y Axis, kind Kind, points ...Point) Figure {
	return Figure{Panels: []Panel{{X: x, Y: y, Series: []Series{{Label: "s", Kind: kind, Points: points}}}}}
}

func TestRefusalLeavesTheFileAlone(t *testing.T) {
	log, path := Axis{Log: true}, filepath.Join(t.TempDir(), "old.pdf")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	for want, f := range map[string]Figure{
		"no panel":          {},
		"nothing to draw":   one(log, log, Certified, Point{X: 1, Y: math.NaN()}),
		"logarithmic":       one(Axis{}, log, Certified, Point{X: 1, Y: 0}),
		"+Inf cannot":       one(Axis{}, Axis{}, Observed, Point{X: math.Inf(1)}),
		"not an interval":   one(Axis{}, Axis{}, Estimated, Point{1, 1, 2, 0}),
		"not a kind":        one(Axis{}, Axis{}, "", Point{}),
		"cannot run":        one(Axis{Min: 2, Max: 1}, Axis{}, Observed, Point{}),
		"the font has no":   one(Axis{Label: "10⁻³"}, Axis{}, Observed, Point{}),
		"does not fit":      one(Axis{Label: strings.Repeat("m", 80)}, Axis{}, Observed, Point{}),
		"limit of 200000":   one(Axis{}, Axis{}, Observed, make([]Point, maxMarks+1)...),
		"above the limit o": {Panels: make([]Panel, MaxPanels+1)},
	} {
		if err := f.Save(path, column); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for _, size := range []Size{{}, {240, 6, 0}, {100, 8, 0}, {1e9, 8, 0}, {math.NaN(), 8, 0}, {240, 8, -1}} {
		if err := sample().Save(path, size); err == nil || !strings.Contains(err.Error(), "limits") {
			t.Errorf("size %v: got %v", size, err)
		}
	}
	if data, _ := os.ReadFile(path); string(data) != "old" {
		t.Errorf("the file now holds %q", data)
	}
}

// legible fails unless every label is on the sheet and clear of the others.
func legible(t *testing.T, s *sheet.Sheet) {
	t.Helper()
	for i, l := range s.Labels {
		box := l.Box()
		if !(box.Min.X >= 0 && box.Min.Y >= 0 && box.Max.X <= s.Width && box.Max.Y <= s.Height) {
			t.Errorf("%q at %v leaves the sheet", l.Text, box)
		}
		for _, other := range s.Labels[:i] {
			if overlap(box, other.Box()) {
				t.Errorf("%q overlaps %q", l.Text, other.Text)
			}
		}
	}
}

func TestLabelsAreLegibleAtEverySize(t *testing.T) {
	f := sample()
	f.Panels = append(f.Panels, f.Panels[0], f.Panels[0], f.Panels[1])
	for width := 171.0; width < 1700; width *= 1.13 {
		s, err := f.draw(Size{width, 8, 500}, false)
		if err != nil {
			t.Fatal(err)
		}
		legible(t, s)
	}
}

func TestLongLabelsLeaveTheAxesInPlace(t *testing.T) {
	for letters := 1; letters <= 26; letters += 5 {
		for _, label := range []string{strings.Repeat("n", letters), strings.Repeat("word ", letters)} {
			f := one(Axis{Label: label + label, Min: 0, Max: 1}, Axis{Label: label, Min: 0, Max: 1}, Observed, Point{})
			s, err := f.draw(column, false)
			if err != nil {
				t.Fatalf("%q: %v", label, err)
			}
			legible(t, s)
		}
	}
}

func TestATagNeedsRoom(t *testing.T) {
	for other, want := range map[float64]bool{0.2: true, 0.47: false} {
		f := one(Axis{Min: 0, Max: 1}, Axis{Min: 0, Max: 1}, Certified, Point{X: 0, Y: other}, Point{X: 1, Y: other})
		f.Panels[0].Series = append(f.Panels[0].Series, Series{Kind: Formula, Level: true, Tag: "a half", Points: []Point{{Y: 0.5}}})
		if got := bytes.Contains(encode(t, f, SVG), []byte(">a half<")); got != want {
			t.Errorf("above a line at %g, the tag is drawn: %t", other, got)
		}
	}
}

func TestFourPanelsFitTheirPage(t *testing.T) {
	f := sample()
	f.Panels = append(f.Panels, f.Panels...)
	for _, name := range []string{"one-column", "two-column", "slide"} {
		size, _ := Preset(name)
		s, err := f.draw(size, false)
		if err != nil || float64(s.Height) > size.MaxHeight {
			t.Fatalf("%s: a height of %g for a limit of %g, and %v", name, s.Height, size.MaxHeight, err)
		}
		legible(t, s)
	}
}

func TestExtremeDataIsDrawn(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	pool := []float64{5e-324, 1e-320, 1e-300, 1.5e-300, 1e-9, 0.999999, 1, 1 + 1e-15, 1 + 1e-9, 3, 1e14, 1e100, math.MaxFloat64}
	for range 400 {
		x, y := Axis{Log: rng.IntN(2) == 0}, Axis{Log: rng.IntN(2) == 0}
		pick := func(a Axis) float64 {
			if v := pool[rng.IntN(len(pool))]; a.Log || rng.IntN(4) > 0 {
				return v
			}
			return -pool[rng.IntN(len(pool))] * float64(rng.IntN(2))
		}
		points := make([]Point, 1+rng.IntN(3))
		for i := range points {
			points[i] = Point{X: pick(x), Y: pick(y)}
		}
		s, err := one(x, y, []Kind{Certified, Observed}[rng.IntN(2)], points...).draw(column, false)
		if err != nil {
			t.Fatalf("%v: %v", points, err)
		}
		legible(t, s)
		data, _ := s.EPS()
		if bytes.Contains(data, []byte("NaN")) || bytes.Contains(data, []byte("Inf")) || len(s.Labels) < 3 || t.Failed() {
			t.Fatalf("%v on %v, %v is drawn badly, with %d labels", points, x, y, len(s.Labels))
		}
	}
}

func TestTicks(t *testing.T) {
	for want, a := range map[string]Axis{
		"-1.0 -0.5 0.0 0.5 1.0":                {Min: -1, Max: 1},
		"1 2 3":                                {Min: 0.9, Max: 3.1, Whole: true},
		"13 25 50":                             {Min: 10, Max: 110, Log: true, Ticks: []float64{13, 20, 25, 30, 50, 100}},
		"1 2 5 10 20":                          {Min: 1, Max: 30, Log: true},
		"10^{-3} 10^{0} 10^{3} 10^{6} 10^{9}":  {Min: 1e-3, Max: 1e10, Log: true},
		"1.110 1.112 1.114 1.116 1.118 1.120":  {Min: 1.11, Max: 1.12, Log: true},
		"0 10^{-300} 2×10^{-300} 3×10^{-300}":  {Min: 0, Max: 3e-300},
		"10^{-300} 10^{-200} 10^{-100} 10^{0}": {Min: 1e-310, Max: 1e10, Log: true},
	} {
		var got []string
		for _, tick := range newScale(a, nil).ticks(5) {
			got = append(got, strings.Trim(tick.Label, "$"))
		}
		if got := strings.Join(slices.DeleteFunc(got, func(s string) bool { return s == "" }), " "); got != want {
			t.Errorf("%v: got %q, want %q", a, got, want)
		}
	}
}

func TestPositionsAreTrue(t *testing.T) {
	s := newScale(Axis{Min: 1e-8, Max: 1e12, Log: true}, nil)
	if got := s.unit(1e-3); math.Abs(got-0.25) > 1e-12 {
		t.Errorf("10^-3 stands at %g, want 0.25", got)
	}
	for _, tick := range s.ticks(5) {
		if tick.Label == "$10^{4}$" && math.Abs(tick.Value-0.6) > 1e-12 {
			t.Errorf("the tick 10^4 stands at %g, want 0.6", tick.Value)
		}
	}
}

func TestNumberAndLength(t *testing.T) {
	for v, want := range map[float64]string{0: "0", 0.25: "0.25", 1e14: "10^{14}", -2.5e-7: "-2.5×10^{-7}", 1.0 / 3: "0.333333", 1000: "1000", 0.9999999: "0.9999999"} {
		if got := Number(v); got != want {
			t.Errorf("Number(%g) = %s, want %s", v, got, want)
		}
	}
	for _, text := range []string{"25.4mm", " 2.54 CM", "1in", "72bp", "72.27pt"} {
		if got, err := ParseLength(text); err != nil || math.Abs(got-72) > 1e-9 {
			t.Errorf("%q: got %g, %v, want 72", text, got, err)
		}
	}
	for _, text := range []string{"", "85", "mm", "-1mm", "nanmm", "3ft", "é"} {
		if _, err := ParseLength(text); err == nil {
			t.Errorf("%q is taken for a length", text)
		}
	}
}

func TestLooksDifferWithoutColour(t *testing.T) {
	for i := range 8 {
		for j := range i {
			a, b := lookOf(i), lookOf(j)
			if slices.Equal(a.dashes, b.dashes) || slices.Equal(a.shape, b.shape) && a.hollow == b.hollow {
				t.Errorf("styles %d and %d differ only in colour", i, j)
			}
		}
	}
}

func TestCSVCellsAreNotFormulas(t *testing.T) {
	f := one(Axis{Label: "=1+1"}, Axis{}, Observed, Point{X: -1, Y: 2})
	if got := string(encode(t, f, CSV)); !strings.HasSuffix(got, "a,s,observed,-1,2,,,,,'=1+1,\n") {
		t.Errorf("got %q", got)
	}
}

func TestNumberNeverPassesOffNaNAsANumber(t *testing.T) {
	if got := Number(math.NaN()) + " " + Number(math.Inf(-1)); got != "NaN -Inf" {
		t.Error(got)
	}
}
