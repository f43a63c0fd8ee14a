package table1

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/stat"

	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/feasible"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

func near(a, b, tolerance float64) bool { return math.Abs(a-b) <= tolerance*math.Abs(b) }

func TestFirstRowAgainstAPlainLoop(t *testing.T) {
	const trials, seed = 30, 5
	reading, _ := Named("small-cells")
	table, err := Run(t.Context(), reading, Options{Trials: trials, Seed: seed})
	if err != nil {
		t.Fatal(err)
	}
	var ratios []float64
	for i := range uint64(trials) {
		grid, _ := network.NewGrid(13, network.Uniform(0.2), rand.NewPCG(seed, 0).Uint64()+i)
		net, _ := grid.Store()
		// ln 13 is 2.56.
		opts := assign.Options{Source: net.Source(), Cell: big.NewRat(3, 1), Border: assign.Sliver, Removal: assign.DropLeaves}
		cell, _ := montecarlo.Solve(t.Context(), net, assign.CellTuned, opts)
		mst, _ := montecarlo.Solve(t.Context(), net, assign.MST, opts)
		if cell.Feasible {
			ratios = append(ratios, cell.Cost/mst.Cost)
		}
	}
	r := table.Rows[0]
	if len(ratios) == trials || r.Feasible != len(ratios) || *r.Min != slices.Min(ratios) || *r.Max != slices.Max(ratios) ||
		!near(*r.Mean, stat.Mean(ratios, nil), 1e-12) || !near(*r.StdDev, stat.StdDev(ratios, nil), 1e-12) {
		t.Errorf("got %v, want the statistics of %v", r.Cells(), ratios)
	}
}

func TestReadingsRunTogetherAsAlone(t *testing.T) {
	readings := append(Readings(), everyReading()[1234], everyReading()[6911])
	together, err := runAll(t.Context(), readings, Options{Trials: 3, Workers: 4})
	if err != nil {
		t.Fatal(err)
	}
	for i, reading := range readings {
		alone, _ := Run(t.Context(), reading, Options{Trials: 3, Workers: 1})
		if diff := cmp.Diff(alone, together[i]); diff != "" {
			t.Errorf("%v: %s", reading, diff)
		}
	}
}

func TestEveryValueOfEveryChoiceChangesTheTable(t *testing.T) {
	readings := []Reading{Literal()}
	for _, c := range Choices() {
		for _, value := range c.Values[1:] {
			r, _ := Literal().With(c, value)
			readings = append(readings, r)
		}
	}
	tables, err := runAll(t.Context(), readings, Options{Trials: 3})
	if err != nil {
		t.Fatal(err)
	}
	for i, table := range tables {
		for _, other := range tables[:i] {
			if cmp.Equal(table.Rows, other.Rows) {
				t.Errorf("%q and %q give one table", table.Reading.Flags(), other.Reading.Flags())
			}
		}
	}
}

func TestEvenCellsKeepTheirCount(t *testing.T) {
	for _, r := range everyReading() {
		if r.Border != "even" || r.Source+r.Removal+r.Ties+r.Statistic != "randomnoneflatratios" {
			continue
		}
		for _, row := range publishedRows()[:6] {
			cell, _, err := r.recipes(row.Side)
			count := new(big.Rat).Quo(big.NewRat(int64(row.Side), 1), new(big.Rat).SetFloat64(cell.width))
			got := new(big.Int).Quo(count.Num(), count.Denom()).Int64()
			if want := int64(float64(row.Side) / r.width(row.Side)); err != nil || got != want {
				t.Errorf("%v, side %d: %d cells, want %d (%v)", r, row.Side, got, want, err)
			}
		}
	}
}

func TestPValuesAgainstSciPy(t *testing.T) {
	paper := Published{Trials: 1000, Feasible: 744, Mean: 2.072}
	r := Row{Trials: 200, Feasible: 170, Mean: new(2.15), StdDev: new(0.3), Below: 3, Above: 5, Paper: paper}
	for name, c := range map[string][2]float64{
		"hypergeom": {r.FeasiblePValue(), 0.0012075747719081727}, "t": {r.MeanPValue(), 0.0027519220079008145}, "comb": {r.ExtremesPValue(), 0.0004241582139674138},
	} {
		if !near(c[0], c[1], 1e-8) {
			t.Errorf("%s: got %v, want %v", name, c[0], c[1])
		}
	}
}

func TestRatioOfCostsAgainstItsResiduals(t *testing.T) {
	var s sample
	var residuals []float64
	for _, c := range [][2]float64{{10, 5}, {16, 6}, {14, 4}, {20, 9}} {
		s.add(feasible.Summary{Feasible: true, Cost: c[0]}, feasible.Summary{Cost: c[1]}, Published{})
		residuals = append(residuals, (c[0]-2.5*c[1])/6)
	}
	r := s.finish(Row{}, true)
	if *r.Min != 10.0/4 || *r.Mean != 2.5 || *r.Max != 20.0/9 || !near(*r.StdDev, stat.StdDev(residuals, nil), 1e-12) {
		t.Errorf("got %v, deviation %v", r.Cells(), *r.StdDev)
	}
}

func TestVerdicts(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*Row)
		want   string // the columns at p = 0.5 that are not reproduced
	}{
		"the paper itself":     {func(*Row) {}, ""},
		"a mean that is off":   {func(r *Row) { *r.Mean += 0.03 }, "mean not reproduced"},
		"instances above":      {func(r *Row) { r.Above = 20 }, "max not reproduced"},
		"a min never neared":   {func(r *Row) { *r.Min += 0.2 }, "min not reproduced"},
		"a few more failures":  {func(r *Row) { r.Feasible -= 5 }, "feasible not reproduced"},
		"too few to tell from": {func(r *Row) { r.Trials, r.Feasible = 5, 5 }, "feasible undecided,min undecided,mean undecided,max undecided"},
	} {
		table := Table{Rows: publishedRows()}
		for i := range table.Rows {
			r := &table.Rows[i]
			r.Trials, r.Feasible, r.StdDev = PaperTrials, r.Paper.Feasible, new(0.1)
			r.Min, r.Mean, r.Max = new(r.Paper.Min), new(r.Paper.Mean), new(r.Paper.Max)
			c.change(r)
		}
		table.judge()
		var got []string
		for _, column := range table.Columns[4:] {
			if column.Verdict != Reproduced {
				got = append(got, fmt.Sprint(column.Name, " ", column.Verdict))
			}
		}
		if strings.Join(got, ",") != c.want {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func TestBadRequests(t *testing.T) {
	if _, err := Run(t.Context(), Reading{}, Options{}); err == nil {
		t.Error("an empty reading was accepted")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Search(ctx, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled search gave %v", err)
	}
}

func BenchmarkLiteral(b *testing.B) {
	for b.Loop() {
		if _, err := Run(b.Context(), Literal(), Options{Trials: 100, Workers: 1}); err != nil {
			b.Fatal(err)
		}
	}
}
