package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/plots/figures"
)

func layoutFigure() figureCommand {
	return figureCommand{
		Name: "layout", Shows: "one network from above: its discs, OCT's partition, or the cells",
		long: fmt.Sprintf(`The figure layout shows one network, with a panel for each view in --show:

  discs       the ranges that --alg assigns
  partition   OCT's octagons and triangles
  cells       cell-alg's cells and pivots
  first-cut, step, chains   the paper's Figures 1 to 3; paper stands for all three

The default network is a grid of side %d at p = 0.5, and c is %g. Other networks than grids have only discs.

%s`, figures.LayoutSide, figures.LayoutC, networkHelp),
		example: `  mebcheck plot layout --show paper -o oct.pdf
  mebcheck plot layout --points 200 --alg bip --preset one-column -o bip.pdf`,
		declare: func(a *app, cmd *cobra.Command) drawFunc {
			net, source, parameters := newNetworkFlags(cmd), sourceFlag(cmd), newAlgorithmFlags(cmd)
			cmd.Flag("c").Usage = fmt.Sprintf("oct, oct-tight: split triangles down to a leg of c·√(log n) (default: %g; 2 for oct-tight)", figures.LayoutC)
			cmd.Flag("cell").Usage = "cell, cell-tuned: width of a cell (default: a sixth of the side in the view cells, and otherwise as in solve)"
			show := cmd.Flags().StringSlice("show", nil, "`views` (default: partition,cells,discs, or discs with --alg or without a grid)")
			alg := cmd.Flags().String("alg", string(assign.Pack), "the algorithm of the view discs")
			return func(ctx context.Context, _ func(int, int)) (figures.Result, error) {
				var f figures.Layout
				var errs [4]error
				f.Views, errs[0] = layoutViews(cmd, *show)
				f.Algorithm, errs[1] = assign.ParseAlgorithm(*alg)
				f.Options, errs[2] = parameters.options()
				errs[3] = refuseUnused(cmd, f.Algorithms())
				err := cmp.Or(append(errs[:], defaultGrid(cmd, figures.LayoutSide))...)
				if err == nil {
					f.Network, err = net.load(a)
				}
				if err == nil {
					f.Options.Source, err = source(f.Network)
				}
				if err != nil {
					return figures.Result{}, err
				}
				return f.Draw(ctx)
			}
		},
	}
}

func layoutViews(cmd *cobra.Command, names []string) ([]figures.View, error) {
	switch {
	case len(names) > 0:
	case firstGiven(cmd, []string{"alg", "points", "nodes"}) != "":
		return []figures.View{figures.ViewDiscs}, nil
	default:
		return figures.DefaultViews(), nil
	}
	views, err := figures.ParseViews(names)
	if err == nil && cmd.Flags().Changed("alg") && !slices.Contains(views, figures.ViewDiscs) {
		err = errors.New("--alg is for the view discs, which is not in --show")
	}
	return views, err
}

// defaultGrid completes the flags of a network with a grid of the given side, and with p = 0.5.
func defaultGrid(cmd *cobra.Command, side int) error {
	if firstGiven(cmd, []string{"points", "nodes"}) != "" {
		return nil
	}
	var err error
	if !cmd.Flags().Changed("side") {
		err = cmd.Flags().Set("side", strconv.Itoa(side))
	}
	if firstGiven(cmd, densityFlagNames) == "" {
		err = cmp.Or(err, cmd.Flags().Set("p", "0.5"))
	}
	return err
}
