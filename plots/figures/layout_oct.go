package figures

import (
	"cmp"
	"context"
	"fmt"

	"github.com/mebcheck/mebcheck/internal/octagons"
	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/plots"
)

// chains tells the discs of OCT's cover from those that make it a broadcast.
func (l Layout) chains(ctx context.Context) (plots.Panel, string, error) {
	var solutions [2]montecarlo.Solution
	for i, cover := range []bool{true, false} {
		l.Options.Cover = cover
		var err error
		if solutions[i], err = montecarlo.Solve(ctx, l.Network, assign.OCT, l.Options); err != nil {
			return plots.Panel{}, "", err
		}
	}
	centres, relays := plots.Layer{Label: "centre of a disc of the cover", Filled: true}, plots.Layer{Label: "disc of a chain", Style: 1}
	for i, r := range solutions[1].Range2 {
		if solutions[0].Range2[i] > 0 {
			centres.Dots = append(centres.Dots, l.at(i))
		} else if r > 0 {
			relays.Discs = append(relays.Discs, l.disc(i, r))
		}
	}
	pieces, err := l.pieces()
	if err != nil {
		return plots.Panel{}, "", err
	}
	eight, _ := shapes(pieces)
	_, source := l.nodes()
	caption := "The chains of small discs that carry the message from the source to the centres of OCT's cover, as in the paper's Figure 3."
	return l.frame("the chains", eight, relays, centres, source), caption, nil
}

func (l Layout) pieces() (octagons.Partition, error) {
	return octagons.OfGrid(l.Network.Grid().Side(), octagons.Spacing(l.Network.Area(), l.Options.C, cmp.Or(l.Options.LogBase, 2)))
}

func (l Layout) partition(v View) (plots.Panel, string, error) {
	side := l.Network.Grid().Side()
	// The first triangles have a leg of 0.29 sides, and their children of at most 0.13.
	pieces, err := octagons.OfGrid(side, float64(side))
	title, caption := "the first cut", "The square, cut into an octagon and four triangles, as in the paper's Figure 1."
	switch v {
	case ViewStep:
		pieces, err = octagons.OfGrid(side, float64(side)/5)
		title, caption = "the general step", "A triangle, cut into an octagon and five triangles, as in the paper's Figure 2."
	case ViewPartition:
		pieces, err = l.pieces()
		title = fmt.Sprintf("OCT's partition, $c = %s$", plots.Number(l.Options.C))
		caption = "OCT's partition into octagons, and triangles with a leg below c√(log n)."
	}
	if err != nil {
		return plots.Panel{}, "", err
	}
	if v != ViewStep {
		eight, three := shapes(pieces)
		return l.frame(title, eight, three), caption, nil
	}
	// The step is shown in the corner at the origin, without the first octagon.
	eight, three := shapes(pieces[1:])
	panel := l.frame(title, eight, three)
	panel.X.Max = pieces[1].Leg() - 0.5
	panel.Y.Max = panel.X.Max
	return panel, caption, nil
}

// shapes returns the octagons and the leaves of a partition.
func shapes(pieces octagons.Partition) (eight, three plots.Layer) {
	eight, three = plots.Layer{Label: "octagon", Style: 4, Filled: true}, plots.Layer{Label: "triangle", Style: 2, Filled: true}
	for _, p := range pieces {
		layer, corners := &three, p.Corners()
		if !p.Leaf() {
			layer, corners = &eight, p.Octagon().Corners()
		}
		polygon := make([]plots.XY, len(corners))
		for i, c := range corners {
			polygon[i] = plots.XY(c)
		}
		layer.Polygons = append(layer.Polygons, polygon)
	}
	return eight, three
}
