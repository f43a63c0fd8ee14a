package plots

import (
	"bytes"
	"encoding/csv"
	"math"
	"strconv"

	"github.com/mebcheck/mebcheck/internal/escape"
	"github.com/mebcheck/mebcheck/plots/internal/typeset"
)

// csv returns a row for every band, point, disc, dot and corner of a polygon, in the order drawn.
func (f Figure) csv() ([]byte, error) {
	var firstErr error
	plain := func(label string) string {
		text, err := typeset.Parse(label)
		if firstErr == nil {
			firstErr = err
		}
		return escape.Cell(text.String())
	}
	rows := [][]string{{"panel", "series", "kind", "x", "y", "lo", "hi", "radius", "polygon", "x_label", "y_label"}}
	none := math.NaN()
	for i, p := range f.Panels {
		xLabel, yLabel := plain(p.X.Label), plain(p.Y.Label)
		add := func(label, kind string, numbers [6]float64) {
			row := []string{panelLetter(i), label, kind}
			for _, v := range numbers {
				row = append(row, cell(v))
			}
			rows = append(rows, append(row, xLabel, yLabel))
		}
		for _, b := range p.Bands {
			add(plain(b.Label), "band", [6]float64{none, none, b.From, b.To, none, none})
		}
		for _, l := range p.Layers {
			label := plain(l.Label)
			for k, polygon := range l.Polygons {
				for _, pt := range polygon {
					add(label, "corner", [6]float64{pt.X, pt.Y, none, none, none, float64(k + 1)})
				}
			}
			for _, d := range l.Discs {
				add(label, "disc", [6]float64{d.X, d.Y, none, none, d.Radius, none})
			}
			for _, pt := range l.Dots {
				add(label, "dot", [6]float64{pt.X, pt.Y, none, none, none, none})
			}
		}
		for _, s := range p.Series {
			label := plain(s.Label)
			for _, pt := range s.Points {
				if s.Level {
					pt.X = none
				}
				if !pt.hasInterval() && (pt.Lo != pt.Y || s.Kind != Certified && s.Kind != Estimated) {
					pt.Lo, pt.Hi = none, none
				}
				if !math.IsNaN(pt.Y) {
					add(label, string(s.Kind), [6]float64{pt.X, pt.Y, pt.Lo, pt.Hi, none, none})
				}
			}
		}
	}
	if firstErr != nil {
		return nil, firstErr
	}
	var b bytes.Buffer
	err := csv.NewWriter(&b).WriteAll(rows)
	return b.Bytes(), err
}

// cell writes the shortest decimal that reads back as v, and nothing for NaN.
func cell(v float64) string {
	if math.IsNaN(v) {
		return ""
	}
	return strconv.FormatFloat(v, 'g', -1, 64)
}

func panelLetter(i int) string { return string(rune('a' + i)) }
