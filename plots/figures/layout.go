package figures

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/mebcheck/mebcheck/internal/cells"
	"github.com/mebcheck/mebcheck/internal/wording"
	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/network"
	"github.com/mebcheck/mebcheck/plots"
)

// A View is one panel of the layout figure.
type View string

// The views. The last three are the paper's Figures 1 to 3.
const (
	ViewPartition View = "partition"
	ViewCells     View = "cells"
	ViewDiscs     View = "discs"
	ViewFirstCut  View = "first-cut"
	ViewStep      View = "step"
	ViewChains    View = "chains"
)

const (
	layoutC     = 0.8 // The paper's own c would leave a small grid in five pieces.
	layoutCells = 6   // along a side

	maxDots        = 10_000 // More nodes would only darken a panel.
	maxLayoutNodes = 1_000_000
)

// Layout shows one network from above.
type Layout struct {
	// Network is drawn. If it is nil, a grid is, of this side, density and seed, and with the source that the seed picks.
	Network *network.Network
	Side    int
	Density network.Density
	Seed    uint64

	Views     []View
	Algorithm assign.Algorithm // of ViewDiscs
	Options   assign.Options   // without a C, OCT has 0.8; without a Cell, ViewCells has a sixth of the side
}

// DefaultLayout has a grid so small that every node can be seen.
func DefaultLayout() Layout {
	return Layout{Side: 60, Density: network.Uniform(0.5), Seed: 1, Views: []View{ViewPartition, ViewCells, ViewDiscs}, Algorithm: assign.Pack}
}

func (l Layout) checkSize() error {
	switch nodes := l.Network.Len(); {
	case nodes == 0:
		return network.ErrEmpty
	case nodes > maxLayoutNodes:
		return fmt.Errorf("the network has %d nodes, above the limit of %d for a drawing", nodes, maxLayoutNodes)
	}
	return nil
}

// Draw solves the network as each view needs.
func (l Layout) Draw(ctx context.Context) (_ Result, err error) {
	if l.Network == nil {
		if l.Network, err = network.StoredGrid(l.Side, l.Density, l.Seed); err != nil {
			return Result{}, err
		}
		l.Options.Source = l.Network.Source()
	}
	if err := cmp.Or(l.checkSize(), checkCount(len(l.Views), plots.MaxPanels, "views")); err != nil {
		return Result{}, err
	}
	r := newResult("A network and its ranges")
	var captions []string
	for _, v := range l.Views {
		if v != ViewDiscs && l.Network.Grid() == nil {
			return Result{}, fmt.Errorf("the view %s needs a grid; other networks have the view discs", v)
		}
		panel, caption, err := l.view(ctx, v)
		if err != nil {
			return Result{}, err
		}
		r.Panels, captions = append(r.Panels, panel), append(captions, caption)
	}
	return l.captioned(r, captions), nil
}

func (l Layout) captioned(r Result, captions []string) Result {
	r.Caption = fmt.Sprintf("A network of %s. %s", wording.Count(l.Network.Len(), "node", "nodes"), r.lettered(captions))
	if l.Network.Len() > maxDots {
		r.notef("the nodes are not drawn: there are more than %d", maxDots)
	}
	return r
}

func (l Layout) view(ctx context.Context, v View) (plots.Panel, string, error) {
	if v != ViewDiscs || l.Algorithm == assign.OCT {
		l.Options.C = cmp.Or(l.Options.C, layoutC)
	}
	switch v {
	case ViewDiscs:
		return l.discs(ctx, l.Algorithm)
	case ViewCells:
		return l.cells(ctx)
	case ViewChains:
		return l.chains(ctx)
	case ViewPartition, ViewFirstCut, ViewStep:
		return l.partition(v)
	}
	return plots.Panel{}, "", fmt.Errorf("there is no view %q", v)
}

// frame returns a map of the grid's square, or of all nodes and discs if there is no grid.
func (l Layout) frame(title string, layers ...plots.Layer) plots.Panel {
	var axis plots.Axis
	if g := l.Network.Grid(); g != nil {
		axis = plots.Axis{Min: -0.5, Max: float64(g.Side()) - 0.5, Whole: true}
	}
	return plots.Panel{Title: title, X: axis, Y: axis, Layers: layers}
}

func (l Layout) at(i int) plots.XY {
	x, y := l.Network.At(i)
	return plots.XY{X: x, Y: y}
}

// nodes returns the layers of all nodes, and of the source.
func (l Layout) nodes() (all, source plots.Layer) {
	all = plots.Layer{Label: "node", Style: 3}
	for i := 0; i < l.Network.Len() && l.Network.Len() <= maxDots; i++ {
		all.Dots = append(all.Dots, l.at(i))
	}
	if !l.Options.Cover {
		source = plots.Layer{Label: "source", Style: 1, Filled: true, Dots: []plots.XY{l.at(l.Options.Source)}}
	}
	return all, source
}

func (l Layout) disc(i int, range2 float64) plots.Disc {
	return plots.Disc{X: l.at(i).X, Y: l.at(i).Y, Radius: math.Sqrt(range2)}
}

func (l Layout) ranges(range2 []float64) plots.Layer {
	ranges := plots.Layer{Label: "range", Filled: true}
	for i, r := range range2 {
		if r > 0 {
			ranges.Discs = append(ranges.Discs, l.disc(i, r))
		}
	}
	return ranges
}

func costLabel(cost float64, ratio *float64, feasible bool) string {
	text := fmt.Sprintf("cost $%s$", plots.Number(cost))
	if ratio != nil {
		text = fmt.Sprintf("cost $%.3f n/π$", *ratio)
	}
	if !feasible {
		text += ", not feasible"
	}
	return text
}

func (l Layout) discs(ctx context.Context, alg assign.Algorithm) (plots.Panel, string, error) {
	s, err := montecarlo.Solve(ctx, l.Network, alg, l.Options)
	if err != nil {
		return plots.Panel{}, "", err
	}
	ranges, title := l.ranges(s.Range2), algorithmLabel(alg, l.Options)+": "+costLabel(s.Cost, s.Ratio, s.Feasible)
	all, source := l.nodes()
	caption := fmt.Sprintf("The %s that %s assigns.", wording.Count(len(ranges.Discs), "positive range", "positive ranges"), alg)
	return l.frame(title, all, ranges, source), caption, nil
}

func (l Layout) cells(ctx context.Context) (plots.Panel, string, error) {
	grid := l.Network.Grid()
	if l.Options.Cell == nil {
		l.Options.Cell = big.NewRat(int64(max(1, grid.Side()/layoutCells)), 1)
	}
	cut, err := cells.New(grid.Side(), l.Options.Cell, l.Options.Border == assign.Sliver)
	if err != nil {
		return plots.Panel{}, "", err
	}
	s, err := montecarlo.Solve(ctx, l.Network, assign.Cell, l.Options)
	if err != nil {
		return plots.Panel{}, "", err
	}
	borders := plots.Layer{Label: "cell", Style: 5}
	for k := range cut.Count() {
		from, to, end := float64(cut.First(k))-0.5, float64(cut.Last(k))+0.5, float64(grid.Side())-0.5
		borders.Polygons = append(borders.Polygons,
			[]plots.XY{{X: from, Y: -0.5}, {X: to, Y: -0.5}, {X: to, Y: end}, {X: from, Y: end}},
			[]plots.XY{{Y: from, X: -0.5}, {Y: to, X: -0.5}, {Y: to, X: end}, {Y: from, X: end}})
	}
	pivots := plots.Layer{Label: "pivot", Filled: true}
	for i, r := range s.Range2 {
		if r > 0 {
			pivots.Dots = append(pivots.Dots, l.at(i))
		}
	}
	reach := plots.Layer{Label: "range", Filled: true, Discs: []plots.Disc{l.disc(l.Options.Source, s.Range2[l.Options.Source])}}
	all, source := l.nodes()
	width, _ := cut.Width().Float64()
	caption := fmt.Sprintf("The cells of cell-alg, each with its pivot. Every pivot has the range l = %.4g, drawn for one.", math.Sqrt(cut.Range2()))
	return l.frame(fmt.Sprintf("cells of width $%.4g$", width), borders, all, reach, pivots, source), caption, nil
}
