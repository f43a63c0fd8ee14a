package figures

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/internal/cells"
	"github.com/mebcheck/mebcheck/internal/numeral"
	"github.com/mebcheck/mebcheck/internal/parallel"
	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/network"
	"github.com/mebcheck/mebcheck/plots"
	"github.com/mebcheck/mebcheck/verify"
)

// Cells shows the cost of cell-alg and the chance of an empty cell, simulated against exact, and how often it is feasible.
type Cells struct {
	Side     int
	Density  network.Density
	Widths   []*big.Rat
	Borders  []assign.Border
	Journals []string // of simulate: if given, they are drawn and nothing is run
	Sampling
}

// DefaultCells has a grid sparse enough for narrow cells to be empty.
func DefaultCells() Cells {
	f := Cells{Side: 100, Density: network.Uniform(0.1), Borders: []assign.Border{assign.Even, assign.Sliver}, Sampling: Sampling{Trials: 100, Seed: 1}}
	for _, halves := range []int64{2, 3, 4, 5, 6, 8, 10, 14, 16, 18, 24, 32, 46, 64} {
		f.Widths = append(f.Widths, big.NewRat(halves, 2))
	}
	return f
}

// Draw runs the simulations, or reads the journals, and certifies the exact values beside them.
func (f Cells) Draw(ctx context.Context) (Result, error) {
	summaries, err := f.simulate(ctx)
	if err != nil {
		return Result{}, err
	}
	rows := slices.DeleteFunc(rowsOf(summaries), func(r row) bool {
		return r.Alg != assign.Cell || r.Side == 0 || r.options.MinRange2 > 0 || r.options.Ranges2 != nil
	})
	if len(rows) == 0 {
		return Result{}, fmt.Errorf("%w: the journals hold no trial of the algorithm cell on a grid, with its own ranges", ErrNothing)
	}
	// Journals may vary the side instead of the width.
	bySide := slices.ContainsFunc(rows, func(r row) bool { return r.Side != rows[0].Side })
	x, fixed := plots.Axis{Label: "width of a cell, as asked", Log: true}, fmt.Sprintf("side %d", rows[0].Side)
	if bySide {
		x, fixed = plots.Axis{Label: "side of the grid", Log: true}, "the sides of the journals"
	}
	cost := plots.Panel{Title: "cost", X: x, Y: plots.Axis{Label: "cost / $n$"}}
	cost.Series = []plots.Series{level("Theorem 6, $8n$", plots.Published, 0, plots.Point{Y: 8})}
	probability := plots.Axis{Label: "probability", Min: -0.05, Max: 1.05}
	occupied := plots.Panel{Title: "no cell is empty", X: x, Y: probability}
	feasible := plots.Panel{Title: "the broadcast is feasible", X: x, Y: probability}

	models, _ := groupBy(rows, row.model)
	if len(models) == 1 {
		cost.Title, fixed = "cost, "+models[0], fixed+" and "+plainLabel(models[0])
	}
	names, groups := groupBy(rows, func(r row) string {
		name := fmt.Sprintf("%s borders", cmp.Or(r.options.Border, assign.Even))
		if len(models) > 1 {
			name += ", " + r.model()
		}
		if bySide && r.options.Cell != nil {
			name += ", width $" + label(expr.Rat(r.options.Cell)) + "$"
		}
		return name
	})
	if err := checkCount(len(names), maxCurves, "combinations of a border, a p and a width"); err != nil {
		return Result{}, err
	}
	for style, name := range names {
		costs, shares, err := cellSeries(ctx, groups[name], bySide)
		if err != nil {
			return Result{}, err
		}
		for i, kind := range []plots.Kind{plots.Certified, plots.Estimated} {
			text := []string{"exact, ", "simulated, "}[i] + name
			cost.Series = append(cost.Series, plots.Series{Label: text, Kind: kind, Style: style, Points: costs[i]})
			occupied.Series = append(occupied.Series, plots.Series{Label: text, Kind: kind, Style: style, Points: shares[i]})
		}
		reached := plots.Series{Label: "simulated, " + name, Kind: plots.Estimated, Style: style, Joined: true}
		for i, row := range groups[name] {
			reached.Points = append(reached.Points, estimated(costs[1][i].X, row.FeasibleShare))
		}
		slices.SortStableFunc(reached.Points, leftToRight)
		feasible.Series = append(feasible.Series, reached)
	}
	r := newResult("The cost and the feasibility of cell-alg")
	r.Panels = []plots.Panel{cost, occupied, feasible}
	r.noteMissing(summaries)
	if slices.ContainsFunc(rows, func(r row) bool { return recounted(r) < r.Trials }) {
		r.notef("on large grids, empty cells are looked for in the first trials only")
	}
	var slivers string
	if slices.ContainsFunc(rows, func(r row) bool { return r.options.Border == assign.Sliver }) {
		slivers = " With slivers that swings with the width, and is shown by a dash at each marker."
	}
	r.Caption = fmt.Sprintf("The paper's cell-alg at %s. %s %s", fixed, r.lettered([]string{
		"Its mean cost, against the exact expectation.",
		"The share of grids without an empty cell, against the exact probability." + slivers,
		"The share of feasible broadcasts, for which there is no formula here. It is enough that no cell is empty, but far from needed.",
	}), trialsText(trialsOf(rows)))
	return r, nil
}

func (f Cells) simulate(ctx context.Context) ([]montecarlo.Summary, error) {
	if len(f.Journals) > 0 {
		return readJournals(ctx, f.Journals)
	}
	var campaigns []montecarlo.Campaign
	for _, border := range distinct(f.Borders) {
		for _, width := range f.Widths {
			campaigns = append(campaigns, montecarlo.Campaign{
				Sides: []int{f.Side}, Densities: []network.Density{f.Density}, Algorithms: []assign.Algorithm{assign.Cell},
				Options: assign.Options{Cell: width, Border: border}, Seed: f.Seed, Trials: f.Trials,
			})
		}
	}
	return simulateAll(ctx, campaigns, f.Progress)
}

// cellCase is a side and a width at which the exact values are computed.
type cellCase struct {
	x     float64
	side  int
	width *big.Rat
}

// cellWidth is the width that was asked for, or the algorithm's default.
func cellWidth(side int, density network.Density, width *big.Rat) *big.Rat {
	if width == nil {
		pMin, _ := density.Bounds()
		return big.NewRat(int64(cells.DefaultWidth(side, pMin)), 1)
	}
	return width
}

// cellSeries returns the exact points and then the simulated ones, of the cost and of the chance that no cell is empty.
func cellSeries(ctx context.Context, rows []row, bySide bool) (costs, shares [2][]plots.Point, err error) {
	var cases []cellCase
	for _, r := range rows {
		c := cellCase{float64(r.Side), r.Side, cellWidth(r.Side, r.Density, r.options.Cell)}
		if !bySide {
			c.x, _ = c.width.Float64()
		}
		share, err := occupiedShare(ctx, r, c.width)
		if err != nil {
			return costs, shares, err
		}
		cases = append(cases, c)
		costs[1], shares[1] = append(costs[1], sampled(c.x, r.Statistics, 1/r.N())), append(shares[1], estimated(c.x, share))
	}
	byX := func(a, b cellCase) int { return cmp.Compare(a.x, b.x) }
	slices.SortFunc(cases, byX)
	// The exact curve has teeth between the markers. Where p varies, each point of it is slow.
	if first := rows[0]; first.P != nil {
		for _, x := range (Span{cases[0].x, cases[len(cases)-1].x}).geometric(200) {
			c := cellCase{x, first.Side, numeral.Fraction(x)}
			if bySide {
				c = cellCase{float64(int(x)), int(x), cellWidth(int(x), first.Density, first.options.Cell)}
			}
			cases = append(cases, c)
		}
		slices.SortStableFunc(cases, byX)
		cases = slices.CompactFunc(cases, func(a, b cellCase) bool { return a.x == b.x })
	}
	points, err := each(ctx, cases, func(c cellCase) ([2]plots.Point, error) {
		grid, err := verify.ExactGrid(c.side, rows[0].Density)
		if err != nil {
			return [2]plots.Point{}, err
		}
		m, err := bounds.CellCost(ctx, bounds.Cells{Grid: grid, Width: c.width, Sliver: rows[0].options.Border == assign.Sliver}, digits)
		if err := agreed(m.SecondOpinion, err); err != nil {
			return [2]plots.Point{}, err
		}
		mean, err := mapped(ctx, c.x, m.Mean, "v/side^2", expr.Vars{"side": expr.Int(int64(c.side))})
		return [2]plots.Point{mean, certified(c.x, m.Occupied)}, err
	})
	for _, p := range points {
		costs[0] = append(costs[0], p[0])
		// Whether a sliver is empty swings with every change of the width, and is shown at the markers only.
		if rows[0].options.Border != assign.Sliver {
			shares[0] = append(shares[0], p[1])
		} else if slices.ContainsFunc(shares[1], func(m plots.Point) bool { return m.X == p[1].X }) {
			shares[0] = append(shares[0], p[1], gap(p[1].X))
		}
	}
	return costs, shares, err
}

// recounted is the number of a row's grids in which empty cells are looked for.
func recounted(r row) int {
	const mostPoints = 1e9
	return min(r.Trials, max(1, int(mostPoints/r.N())), 100_000)
}

// occupiedShare returns the share of a row's grids that have a node in every cell. Their seeds give the grids again.
func occupiedShare(ctx context.Context, r row, width *big.Rat) (montecarlo.Estimate, error) {
	cut, err := cells.New(r.Side, width, r.options.Border == assign.Sliver)
	if err != nil {
		return montecarlo.Estimate{}, err
	}
	var full atomic.Int64
	err = parallel.Each(ctx, 0, recounted(r), nil, func(trial int) error {
		grid, err := network.NewGrid(r.Side, r.Density, r.FirstSeed+uint64(trial))
		if err == nil && !hasEmptyCell(grid, cut) {
			full.Add(1)
		}
		return err
	})
	if err != nil {
		return montecarlo.Estimate{}, err
	}
	return montecarlo.ClopperPearson(int(full.Load()), recounted(r), montecarlo.DefaultConfidence)
}

func hasEmptyCell(grid *network.Grid, cut *cells.Partition) bool {
	hasNode := func(i, j int) bool {
		for y := cut.First(j); y <= cut.Last(j); y++ {
			for x := cut.First(i); x <= cut.Last(i); x++ {
				if grid.Has(x, y) {
					return true
				}
			}
		}
		return false
	}
	for k := range cut.Count() * cut.Count() {
		if !hasNode(k%cut.Count(), k/cut.Count()) {
			return true
		}
	}
	return false
}
