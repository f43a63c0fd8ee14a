package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// campaignFlags are the flags that fix a campaign's results.
type campaignFlags struct {
	cmd           *cobra.Command
	sides, points *numberList
	density       *densityFlags
	algorithms    []string
	options       *algorithmFlags
	trials        int
	seed          uint64
}

func newCampaignFlags(cmd *cobra.Command) *campaignFlags {
	f := &campaignFlags{
		cmd:     cmd,
		sides:   listFlag(cmd, "side", "sides of the grids"),
		points:  listFlag(cmd, "points", "numbers of random points, each in a square of that area"),
		density: newDensityFlags(cmd),
		options: newAlgorithmFlags(cmd),
		trials:  100,
	}
	var names []string
	for _, alg := range append(assign.Algorithms(), assign.Lagrange) {
		names = append(names, string(alg))
	}
	cmd.Flags().StringSliceVar(&f.algorithms, "alg", nil, "`list` of algorithms: "+strings.Join(names, ", "))
	wholeVar(cmd, &f.trials, "trials", 1, montecarlo.MaxTrials, "networks for each row of the results")
	seedVar(cmd, &f.seed)
	require(cmd, "alg")
	cmd.MarkFlagsOneRequired("side", "points")
	return f
}

func (f *campaignFlags) campaign(a *app) (montecarlo.Campaign, error) {
	c := montecarlo.Campaign{Trials: f.trials, Seed: f.seed}
	var err error
	if c.Sides, err = convertList(f.sides, wholeUpTo(network.MaxLazySide)); err != nil {
		return c, fmt.Errorf("--side: %w", err)
	}
	if c.Points, err = convertList(f.points, wholeUpTo(network.MaxPoints)); err != nil {
		return c, fmt.Errorf("--points: %w", err)
	}
	if len(c.Sides) > 0 || slices.ContainsFunc(densityFlagNames, f.cmd.Flags().Changed) {
		if c.Densities, err = f.density.densities(a); err != nil {
			return c, err
		}
	}
	if c.Algorithms, err = parseAlgorithms(f.algorithms); err != nil {
		return c, err
	}
	f.options.warnUnused(a, c.Algorithms...)
	c.Options, err = f.options.options()
	return c, err
}
