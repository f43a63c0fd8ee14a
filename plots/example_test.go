package plots_test

import (
	"fmt"

	"github.com/mebcheck/mebcheck/plots"
)

func Example() {
	figure := plots.Figure{Panels: []plots.Panel{{
		X: plots.Axis{Label: "grid points $n$", Log: true},
		Y: plots.Axis{Label: "cost / $(n/π)$"},
		Series: []plots.Series{
			{Label: "my heuristic", Kind: plots.Estimated, Points: []plots.Point{{X: 1e4, Y: 1.3, Lo: 1.25, Hi: 1.35}}},
			{Label: "$1 - 10^{-1}$", Kind: plots.Formula, Style: 1, Level: true, Points: []plots.Point{{Y: 0.9}}},
		},
	}}}
	size, _ := plots.Preset("one-column")
	// figure.Save("mine.pdf", size) would draw it.
	data, err := figure.Encode(plots.CSV, size)
	fmt.Print(string(data), err)
	// Output:
	// panel,series,kind,x,y,lo,hi,radius,polygon,x_label,y_label
	// a,my heuristic,estimated,10000,1.3,1.25,1.35,,,grid points n,cost / (n/π)
	// a,1 − 10^−1,formula,,0.9,,,,,grid points n,cost / (n/π)
	// <nil>
}
