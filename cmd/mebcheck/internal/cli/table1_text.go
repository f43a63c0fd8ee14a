package cli

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/mebcheck/mebcheck/internal/numeral"
	"github.com/mebcheck/mebcheck/montecarlo/table1"
)

func table1Text(p *page, t table1.Table) {
	p.linef("cost(cell-alg)/cost(MST), estimated from %d instances a row (seed %d), beside the paper's %d.", t.Rows[0].Trials, t.Seed, table1.PaperTrials)
	p.linef("Reading: %v.\n", t.Reading)
	interval := numeral.Percent(t.Confidence) + " CI"
	rows := [][]string{{"p", "side", "feasible", interval, "min", "mean", interval, "max", "paper: feasible", "min", "mean", "max"}}
	outside, feasible := 0, 0
	for _, r := range t.Rows {
		rows = append(rows, r.Cells())
		outside, feasible = outside+r.Below+r.Above, feasible+r.Feasible
	}
	p.table(rows)

	p.linef("")
	rows = [][]string{{"column", "verdict", "rows that agree", "evidence"}}
	add := func(name string, c table1.Column) {
		rows = append(rows, []string{name, string(c.Verdict), fmt.Sprintf("%d of %d", c.Agree, c.Rows), c.Evidence})
	}
	for _, c := range t.Columns {
		add(fmt.Sprintf("%s, p = %v", c.Name, c.P), c)
	}
	add(`"between 2 and 3"`, t.Between)
	p.table(rows)
	p.linef("\n%d of the %d feasible instances have a ratio outside the paper's min and max.", outside, feasible)
	p.linef("Gap to the paper (root mean square): %.1f%% in the feasible counts, %.1f%% in the means.", 100*t.Gap.Feasible, 100*t.Gap.Mean)
}

func emitSearch(a *app, tables []table1.Table) error {
	type ranked struct {
		Reading table1.Reading `json:"reading"`
		Gap     table1.Gap     `json:"gap"`
	}
	var result struct {
		Readings []ranked `json:"readings"`
	}
	for _, t := range tables {
		result.Readings = append(result.Readings, ranked{t.Reading, t.Gap})
	}
	return emit(a, result, func(p *page) {
		const shown = 10
		p.linef("%d readings, by their gap to the paper (root mean square), estimated from %d instances a row.", len(tables), tables[0].Rows[0].Trials)
		p.linef("These are the closest and the named ones; --json lists all.\n")
		rows := [][]string{{"rank", "both", "feasible", "means", "name", "flags"}}
		gap := func(g float64) string { return fmt.Sprintf("%.1f%%", 100*g) }
		for i, t := range tables {
			if i < shown || t.Reading.Name != "custom" {
				rows = append(rows, []string{strconv.Itoa(i + 1), gap(t.Gap.Total), gap(t.Gap.Feasible), gap(t.Gap.Mean), t.Reading.Name, cmp.Or(t.Reading.Flags(), "none")})
			}
		}
		p.table(rows)
	})
}
