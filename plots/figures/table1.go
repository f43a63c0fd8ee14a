package figures

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/mebcheck/mebcheck/internal/wording"
	"github.com/mebcheck/mebcheck/montecarlo/table1"
	"github.com/mebcheck/mebcheck/plots"
)

// Table1 shows reruns of the paper's Table 1 beside the published values.
type Table1 struct {
	Readings []table1.Reading
	Sampling
}

// DefaultTable1 has the literal reading, and the last named one, which comes nearest to the published table.
func DefaultTable1() Table1 {
	readings := table1.Readings()
	return Table1{[]table1.Reading{readings[0], readings[len(readings)-1]}, Sampling{Trials: table1.PaperTrials, Seed: 1}}
}

// Draw reruns the experiment under each reading.
func (f Table1) Draw(ctx context.Context) (Result, error) {
	tables, err := f.Simulate(ctx)
	if err != nil {
		return Result{}, err
	}
	return f.DrawFrom(ctx, tables)
}

// Simulate returns what the figure shows.
func (f Table1) Simulate(ctx context.Context) ([]table1.Table, error) {
	readings := distinct(f.Readings)
	if err := checkReadings(len(readings)); err != nil {
		return nil, err
	}
	tables := make([]table1.Table, len(readings))
	for i, reading := range readings {
		opts := table1.Options{Trials: f.Trials, Seed: f.Seed}
		if f.Progress != nil {
			opts.Progress = func(done, total int) { f.Progress(i*total+done, len(readings)*total) }
		}
		var err error
		if tables[i], err = table1.Run(ctx, reading, opts); err != nil {
			return nil, err
		}
	}
	return tables, nil
}

// checkReadings keeps one look for the published values.
func checkReadings(count int) error { return checkCount(count, maxCurves-1, "readings") }

// DrawFrom draws reruns that are already known.
func (Table1) DrawFrom(_ context.Context, tables []table1.Table) (Result, error) {
	if err := checkReadings(len(tables)); err != nil {
		return Result{}, err
	}
	if slices.ContainsFunc(tables, func(t table1.Table) bool {
		return len(t.Rows) == 0 || slices.ContainsFunc(t.Rows, func(row table1.Row) bool { return row.Paper.Trials == 0 })
	}) {
		return Result{}, fmt.Errorf("%w: a table has no rows of Table 1", ErrNothing)
	}
	r := newResult("Table 1, rerun and as published")
	side := plots.Axis{Label: "side of the grid", Log: true}
	side.Ticks, _ = groupBy(tables[0].Rows, func(row table1.Row) float64 { return float64(row.Side) })
	slices.Sort(side.Ticks)
	var means, shares []plots.Panel
	ps, _ := groupBy(tables[0].Rows, func(row table1.Row) float64 { return row.P })
	for _, p := range ps {
		mean := plots.Panel{Title: "mean ratio, " + densityLabel(p, p), X: side, Y: plots.Axis{Label: "cost(cell-alg) / cost(MST)"}}
		share := plots.Panel{Title: "feasible instances, " + densityLabel(p, p), X: side, Y: plots.Axis{Label: "share of all instances"}}
		add := func(m plots.Series, rows []table1.Row, points func(table1.Row) (mean, share plots.Point)) {
			s := m
			for _, row := range rows {
				if a, b := points(row); row.P == p {
					m.Points, s.Points = append(m.Points, a), append(s.Points, b)
				}
			}
			mean.Series, share.Series = append(mean.Series, m), append(share.Series, s)
		}
		for i, t := range tables {
			name := t.Reading.Name + " reading"
			if t.Reading.Name == "custom" {
				name = t.Reading.Flags()
			}
			add(plots.Series{Label: "rerun, " + literally(name), Kind: plots.Estimated, Style: []int{0, 1, 2, 4, 5, 6, 7}[i]}, t.Rows, rerunPoints)
		}
		add(plots.Series{Label: "as published", Kind: plots.Published, Style: 3}, tables[0].Rows, publishedPoints)
		means, shares = append(means, mean), append(shares, share)
	}
	r.Panels = slices.Concat(means, shares)
	trials, _ := groupBy(tables, func(t table1.Table) string { return wording.Count(t.Rows[0].Trials, "instance", "instances") })
	r.Caption = fmt.Sprintf("The paper's Table 1, rerun with %s a row, with 95%% intervals. "+
		"A reading settles the choices that the paper leaves open. The ratio is over the feasible instances.", strings.Join(trials, " and "))
	for _, t := range tables[1:] {
		if flags := t.Reading.Flags(); t.Reading.Name != "custom" && flags != "" {
			r.Caption += fmt.Sprintf(" The %s reading is %s.", t.Reading.Name, flags)
		}
	}
	return r, nil
}

func rerunPoints(row table1.Row) (mean, share plots.Point) {
	mean = gap(float64(row.Side))
	if row.Mean != nil {
		mean.Y = *row.Mean
	}
	if row.CI != nil {
		mean.Lo, mean.Hi = row.CI[0], row.CI[1]
	}
	return mean, estimated(mean.X, row.FeasibleShare)
}

func publishedPoints(row table1.Row) (mean, share plots.Point) {
	x := float64(row.Side)
	return plots.Point{X: x, Y: row.Paper.Mean}, plots.Point{X: x, Y: float64(row.Paper.Feasible) / float64(row.Paper.Trials)}
}
