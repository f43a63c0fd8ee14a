package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

const networkHelp = `NETWORK is one of:
  --side S --p P [--seed N]   a random grid; in place of --p, --p-min and --p-max, or --p-file
  --points N [--seed N]       uniform random points in a square of side √N
  --nodes FILE                a table, a TSPLIB file or an ns-2 scenario; - is standard input`

// networkFlags choose one network.
type networkFlags struct {
	cmd            *cobra.Command
	side, points   int
	seed           uint64
	density        *densityFlags
	nodes, columns string
}

func newNetworkFlags(cmd *cobra.Command) *networkFlags {
	f := &networkFlags{cmd: cmd, density: newDensityFlags(cmd)}
	wholeVar(cmd, &f.side, "side", 1, network.MaxLazySide, "points along a side of the grid")
	wholeVar(cmd, &f.points, "points", 0, network.MaxPoints, "number of uniform random points")
	seedVar(cmd, &f.seed)
	cmd.Flags().StringVar(&f.nodes, "nodes", "", "`file` of nodes, or - for standard input")
	cmd.Flags().StringVar(&f.columns, "columns", "", "the columns `X,Y` of --nodes, by name or by position from 1")
	return f
}

// noNodeFile refuses arguments, the likeliest of which is a file of nodes.
func noNodeFile(cmd *cobra.Command, args []string) error {
	if len(args) > 0 {
		if alg, err := assign.ParseAlgorithm(args[0]); err == nil && cmd.Flag("alg") != nil {
			return fmt.Errorf("%s takes only flags, but got %q: one algorithm is given, as --alg %s", cmd.Name(), args[0], alg)
		}
		return fmt.Errorf("%s takes only flags, but got %q: a file of nodes is given as --nodes FILE", cmd.Name(), args[0])
	}
	return nil
}

// given reports whether the command line says anything of a network.
func (f *networkFlags) given() bool {
	return firstGiven(f.cmd, append([]string{"side", "points", "nodes", "columns", "seed"}, densityFlagNames...)) != ""
}

// inputs are the files that the flags name.
func (f *networkFlags) inputs() []string { return []string{f.nodes, f.density.file} }

// firstGiven returns the first of some flags that the command line has, or "".
func firstGiven(cmd *cobra.Command, names []string) string {
	for _, name := range names {
		if cmd.Flags().Changed(name) {
			return name
		}
	}
	return ""
}

// grid checks the flags, and returns their grid without storing it. It is nil for another kind of network.
func (f *networkFlags) grid(a *app) (*network.Grid, error) {
	has := f.cmd.Flags().Changed
	switch stray := firstGiven(f.cmd, densityFlagNames); {
	case countTrue(has("side"), has("points"), has("nodes")) != 1:
		return nil, errors.New("give exactly one network: --side with --p, or --points, or --nodes")
	case has("columns") && !has("nodes"):
		return nil, errors.New("--columns names the columns of a file, and needs --nodes")
	case !has("side") && stray != "":
		return nil, fmt.Errorf("--%s is for a grid, and needs --side", stray)
	case !has("side"):
		return nil, nil
	}
	density, err := f.density.density(a)
	if err != nil {
		return nil, err
	}
	return network.NewGrid(f.side, density, f.seed)
}

// load returns the network, stored.
func (f *networkFlags) load(a *app) (*network.Network, error) {
	grid, err := f.grid(a)
	if err != nil {
		return nil, err
	}
	return f.store(a, grid)
}

// store finishes load, given the result of grid.
func (f *networkFlags) store(a *app, grid *network.Grid) (*network.Network, error) {
	switch {
	case grid != nil:
		return grid.Store()
	case f.cmd.Flags().Changed("points"):
		return network.RandomPoints(f.points, f.seed)
	}
	return a.readNodes(f.cmd.Context(), f.nodes, f.columns)
}

// describe names a network that the flags gave.
func (f *networkFlags) describe(net *network.Network) string {
	switch {
	case net.Grid() != nil:
		return describeGrid(net.Grid())
	case f.cmd.Flags().Changed("points"):
		return fmt.Sprintf("uniform random points, seed %d", f.seed)
	}
	return inputName(f.nodes)
}

func describeGrid(grid *network.Grid) string {
	return fmt.Sprintf("grid of side %d, %v, seed %d", grid.Side(), grid.Density(), grid.Seed())
}

// sourceFlag declares --source. The function that it returns gives the source's index, or -1 if there are no nodes.
func sourceFlag(cmd *cobra.Command) func(*network.Network) (int, error) {
	id := cmd.Flags().String("source", "", "`id` of the source (default: a file's first node, or one drawn by the seed)")
	return func(net *network.Network) (int, error) {
		if !cmd.Flags().Changed("source") {
			return net.Source(), nil
		}
		return net.Find(*id)
	}
}
