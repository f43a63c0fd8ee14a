package table1

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/feasible"
	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// An experiment is one row of the table, under all the readings.
type experiment struct {
	row       Row
	firstSeed uint64
	recipes   []recipe // each once
	samples   []sample // of each reading
}

func newExperiment(row Row, readings []Reading, firstSeed uint64) (*experiment, error) {
	e := &experiment{row: row, firstSeed: firstSeed, samples: make([]sample, len(readings))}
	place := func(r recipe) int {
		if !slices.Contains(e.recipes, r) {
			e.recipes = append(e.recipes, r)
		}
		return slices.Index(e.recipes, r)
	}
	for i, reading := range readings {
		cell, mst, err := reading.recipes(row.Side)
		if err != nil {
			return nil, err
		}
		e.samples[i].cell, e.samples[i].mst = place(cell), place(mst)
		e.samples[i].width, e.samples[i].range2 = cell.width, cell.range2
	}
	return e, nil
}

// trial draws one instance, and returns the checker's verdict on each recipe.
func (e *experiment) trial(ctx context.Context, index int) ([]feasible.Summary, error) {
	net, err := network.StoredGrid(e.row.Side, network.Uniform(e.row.P), e.firstSeed+uint64(index))
	if err != nil {
		return nil, err
	}
	outcomes := make([]feasible.Summary, len(e.recipes))
	for i, r := range e.recipes {
		opts := assign.Options{Source: sourceOf(net, r.source), Ties: r.ties, CellRange2: r.range2, Border: r.border, Removal: r.removal}
		if r.alg == assign.CellTuned {
			opts.Cell = new(big.Rat).SetFloat64(r.width)
		}
		solution, err := montecarlo.Solve(ctx, net, r.alg, opts)
		if err != nil {
			return nil, err
		}
		if r.alg == assign.MST && !solution.Feasible {
			return nil, fmt.Errorf("the checker rejects MST on the grid of side %d, p = %g and seed %d", e.row.Side, e.row.P, net.Grid().Seed())
		}
		outcomes[i] = solution.Summary
	}
	return outcomes, nil
}

// sourceOf is the random source, or the first of the nodes nearest to the grid's centre or its corner.
func sourceOf(net *network.Network, choice string) int {
	var target float64
	switch choice {
	case "random":
		return net.Source()
	case "centre":
		target = float64(net.Grid().Side()-1) / 2
	}
	source, least := 0, math.Inf(1)
	for i := range net.Len() {
		x, y := net.At(i)
		if d := kdtree.Norm2(x-target, y-target); d < least {
			source, least = i, d
		}
	}
	return source
}
