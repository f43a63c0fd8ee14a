package paper

import (
	"context"
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/cover"
)

// SampledTiles are small grids that stand for the independent tiles of a large one, whose covers join into a cover of the whole.
type SampledTiles struct {
	Side   int `json:"side"`
	Trials int `json:"trials"`
	Found  int `json:"found"` // the tiles with a cover within their share of the budget
	// Lower and Upper are the means of the tiles' brackets, as ratios. Only Upper carries over to the whole grid.
	Lower float64 `json:"lower"`
	Upper float64 `json:"upper"`
	// Ratio is at least that of the whole grid's joined cover, at the confidence, by Student's prediction interval.
	Ratio      float64 `json:"ratio"`
	Confidence float64 `json:"confidence"`
	Seed       uint64  `json:"seed,string"`
}

// byTiles can only show that the claim fails. The experiment gives all but the side.
func (q DecisionQuestion) byTiles(ctx context.Context, e cover.Experiment, side, eps float64) (Decision, error) {
	const thoroughSaves = 0.95 // seldom more than this
	e.Side, e.Trials = tileSide(side, e.Density.PMin), max(e.Trials, 2)
	tiles, err := q.sampleTiles(ctx, e, side, eps)
	if err == nil && tiles.Ratio > 1-eps && max(tiles.Lower, thoroughSaves*tiles.Ratio) < 1-eps {
		e.Thorough = true
		tiles, err = q.sampleTiles(ctx, e, side, eps)
	}
	if err != nil {
		return Decision{}, err
	}
	d := Decision{Answer: open, OnlyPMin: q.varies(ctx), Tiles: &tiles}
	to, err := q.certifiedFrom(ctx)
	if d.CriticalEps = epsRange(1-tiles.Ratio, to); tiles.Ratio <= 1-eps {
		d.Answer, d.Basis = fails, new(sampled)
	}
	return d, err
}

// sampleTiles uses one end of a two-sided interval. That errs with half the allowed probability, and so may be tried twice.
func (q DecisionQuestion) sampleTiles(ctx context.Context, e cover.Experiment, side, eps float64) (SampledTiles, error) {
	brackets, err := cover.Brackets(ctx, e)
	if err != nil {
		return SampledTiles{}, err
	}
	t := SampledTiles{Side: e.Side, Trials: e.Trials, Confidence: q.Confidence, Seed: e.Seed}
	points, trials := float64(e.Side)*float64(e.Side), float64(e.Trials)
	costs := make([]float64, len(brackets))
	for i, b := range brackets {
		if costs[i] = b.Upper; montecarlo.Ratio(b.Upper, points) <= 1-eps {
			t.Found++
		}
		t.Lower += montecarlo.Ratio(b.Lower, points) / trials
		t.Upper += montecarlo.Ratio(b.Upper, points) / trials
	}
	// A few tiles may cost the same by chance, so they are taken to differ by one disc at least.
	mean, deviation := stat.MeanStdDev(costs, nil)
	across, strip := tiling(side, e.Side)
	spread := max(deviation, e.MinRange2) * math.Sqrt(1+trials/(across*across))
	each, err := montecarlo.StudentMean(mean, spread, e.Trials, q.Confidence)
	covered := (across * float64(e.Side) / side) * (across * float64(e.Side) / side)
	t.Ratio = float64(covered*montecarlo.Ratio(each.CI[1], points)) + montecarlo.Ratio(stripsCost(side, strip, e.MinRange2), side*side)
	t.Ratio = math.Ceil(t.Ratio*1e4) / 1e4
	return t, err
}

// tileSide holds about 5,000 nodes, and leaves as little of the grid over as it can.
func tileSide(side, p float64) int {
	const widest = 750
	usual := int(min(math.Sqrt(5000/p), widest, 0.75*side))
	best := usual
	for tile := usual * 4 / 5; tile <= usual*5/4; tile++ {
		_, least := tiling(side, best)
		if _, strip := tiling(side, tile); strip < least && side < exactSides {
			best = tile
		}
	}
	return best
}

// exactSides are those that a float64 gives exactly, by way of the root of their square.
const exactSides = 1e7

// tiling returns how many tiles fit along an edge, and at least the width of the strip that is left.
func tiling(side float64, tile int) (across, strip float64) {
	if across = math.Floor(side / float64(tile)); side >= exactSides {
		return across, float64(tile)
	}
	return across, side - float64(across*float64(tile))
}

// stripsCost is enough to cover two strips along the edges, whatever their nodes:
// in a block whose diagonal is at most l, the least disc of any node holds all the others.
func stripsCost(side, width, minRange2 float64) float64 {
	block := 1 + math.Floor(math.Sqrt(minRange2/2)*(1-1e-12))
	return 2 * math.Ceil(width/block) * math.Ceil(side/block) * minRange2
}
