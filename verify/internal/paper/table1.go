package paper

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/table1"
	"github.com/mebcheck/mebcheck/verify/internal/claims"
)

// table1Trials is enough for differences as large as those found. The command table1 runs all 1,000.
const table1Trials = 120

// A table1Judge tests each row at the given level.
type table1Judge func(rows []table1.Row, level float64, mutant bool) (agrees bool, evidence string)

func table1Check(name, mutant string, judge table1Judge) claims.Check {
	return claims.Check{Method: "sampling", Sampled: true, Mutant: mutant, Run: func(ctx context.Context, s claims.Settings) (claims.Outcome, error) {
		reading, err := table1.Named(name)
		if err != nil {
			return claims.Outcome{}, err
		}
		table, err := table1.Run(ctx, reading, table1.Options{Trials: table1Trials, Seed: s.Seed})
		if err != nil {
			return claims.Outcome{}, err
		}
		if slices.ContainsFunc(table.Rows, func(r table1.Row) bool { return r.CI == nil }) {
			return claims.Outcome{Verdict: claims.Undecided, Evidence: "A row has too few feasible instances for a mean."}, nil
		}
		agrees, evidence := judge(table.Rows, s.FalseAlarm/float64(len(table.Rows)), s.Mutant)
		return sampledOutcome(agrees, fmt.Sprintf("Under the reading %q, with %d instances a row: %s.", name, table1Trials, evidence)), nil
	}}
}

// worstRow returns the row with the least p-value, and how many rows are below the level.
func worstRow(rows []table1.Row, level float64, pValue func(table1.Row) float64) (worst table1.Row, rejected int) {
	least := math.Inf(1)
	for _, r := range rows {
		p := pValue(r)
		if p < least {
			worst, least = r, p
		}
		if p < level {
			rejected++
		}
	}
	return worst, rejected
}

func judgeTable1Feasible(rows []table1.Row, level float64, _ bool) (bool, string) {
	r, rejected := worstRow(rows, level, table1.Row.FeasiblePValue)
	return rejected == 0, fmt.Sprintf("Fisher's test rejects %d of the %d counts; at side %d and p = %v, %d of %d are feasible, against the printed %d of %d",
		rejected, len(rows), r.Side, r.P, r.Feasible, r.Trials, r.Paper.Feasible, r.Paper.Trials)
}

func judgeTable1Means(rows []table1.Row, level float64, _ bool) (bool, string) {
	r, rejected := worstRow(rows, level, table1.Row.MeanPValue)
	return rejected == 0, fmt.Sprintf("Student's test rejects %d of the %d means; at side %d and p = %v the mean is %.2f, against the printed %.3f; %s",
		rejected, len(rows), r.Side, r.P, *r.Mean, r.Paper.Mean, spanOfMeans(rows))
}

func judgeTable1Extremes(rows []table1.Row, level float64, _ bool) (bool, string) {
	r, rejected := worstRow(rows, level, table1.Row.ExtremesPValue)
	// A wrong centre alone would also put instances outside, so give the widths too.
	wider := 0
	for _, row := range rows {
		if *row.Max-*row.Min > row.Paper.Max-row.Paper.Min {
			wider++
		}
	}
	return rejected == 0, fmt.Sprintf("a rank test rejects %d of the %d pairs, and in %d rows these few instances already span more than the printed 1,000; "+
		"at side %d and p = %v they run from %.2f to %.2f, against the printed %.3f to %.3f",
		rejected, len(rows), wider, r.Side, r.P, *r.Min, *r.Max, r.Paper.Min, r.Paper.Max)
}

func judgeTable1Between(rows []table1.Row, level float64, mutant bool) (bool, string) {
	least := 2.0
	if mutant {
		least = 2.5
	}
	outside := 0
	for _, r := range rows {
		e, err := montecarlo.StudentMean(*r.Mean, *r.StdDev, r.Feasible, 1-level)
		if err == nil && (e.CI[1] < least || e.CI[0] > 3) {
			outside++
		}
	}
	return outside == 0, fmt.Sprintf("%s, and %d of their confidence intervals lie outside [%v, 3]", spanOfMeans(rows), outside, least)
}

func spanOfMeans(rows []table1.Row) string {
	least, most := math.Inf(1), math.Inf(-1)
	for _, r := range rows {
		least, most = min(least, *r.Mean), max(most, *r.Mean)
	}
	return fmt.Sprintf("the means run from %.2f to %.2f", least, most)
}
