package assign

import (
	"context"
	"errors"
	"math"

	"github.com/mebcheck/mebcheck/montecarlo/internal/lagrange"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

var errLagrangeBroadcast = errors.New("lagrange finds covers, not broadcasts: ask for a cover with --cover, or use pack")

func solveLagrange(ctx context.Context, net *network.Network, opts Options) (Assignment, error) {
	p, err := pose(ctx, net, opts)
	if err != nil {
		return Assignment{}, err
	}
	sites := p.Nodes.Len()
	problem := lagrange.Problem{
		X: make([]float64, sites), Y: make([]float64, sites), Least: p.Ranges.Min(), Up: p.Ranges.Up,
		Rival: func() ([]float64, error) { return p.pack(ctx, net, opts) },
	}
	for s := range sites {
		problem.X[s], problem.Y[s] = p.Nodes.At(int32(s))
	}
	b, err := lagrange.Solve(ctx, problem, lagrange.Thorough(sites))
	if err == nil && p.Ranges.Bounded() && net.Area() == 0 {
		b.Prices, err = pricesForLongerRanges(ctx, problem)
	}
	if err != nil {
		return Assignment{}, err
	}
	return Assignment{Range2: p.toNodes(b.Range2), Prices: p.toNodes(b.Prices), MinRange2: problem.Least}, nil
}

// pricesForLongerRanges allows for a checker that counts a node as inside a listed range if it
// misses only by rounding, as half of the nodes on the rim do in a lattice with irrational coordinates.
func pricesForLongerRanges(ctx context.Context, p lagrange.Problem) ([]float64, error) {
	var size float64
	for s := range p.X {
		size = max(size, math.Abs(p.X[s]), math.Abs(p.Y[s]))
	}
	stretch, up := 1+min(1e-3, 0x1p-47*(1+size/math.Sqrt(p.Least))), p.Up
	p.Least, p.Up = p.Least*stretch, func(dist2 float64) float64 { return up(dist2/stretch) * stretch }
	prices, err := lagrange.Price(ctx, p, lagrange.Thorough(len(p.X)))
	for s := range prices {
		prices[s] /= stretch
	}
	return prices, err
}
