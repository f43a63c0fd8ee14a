package paper

import (
	"testing"

	"github.com/mebcheck/mebcheck/montecarlo/table1"
)

// The checks that contradict the printed table must accept one that another seed printed.
func TestTable1ChecksAcceptAnHonestTable(t *testing.T) {
	var tables [2]table1.Table
	for seed := range tables {
		var err error
		if tables[seed], err = table1.Run(t.Context(), table1.Literal(), table1.Options{Trials: 40, Seed: uint64(seed)}); err != nil {
			t.Fatal(err)
		}
	}
	rows := tables[0].Rows
	for i, r := range tables[1].Rows {
		rows[i].Paper = table1.Published{Trials: r.Trials, Feasible: r.Feasible, Min: *r.Min, Mean: *r.Mean, Max: *r.Max}
	}
	for name, judge := range map[string]table1Judge{"feasible": judgeTable1Feasible, "means": judgeTable1Means} {
		if agrees, evidence := judge(rows, 1e-5, false); !agrees {
			t.Errorf("%s: %s", name, evidence)
		}
	}
	for i := range rows {
		rows[i].Below, rows[i].Above = 2, 3
	}
	if agrees, evidence := judgeTable1Extremes(rows, 1e-5, false); !agrees {
		t.Errorf("extremes: %s", evidence)
	}
}
