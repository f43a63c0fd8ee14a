package table1

import (
	"fmt"
	"math"
	"slices"

	"github.com/mebcheck/mebcheck/montecarlo"
)

const (
	// falseAlarm is the probability that the tests reject a column although the paper ran this very experiment.
	falseAlarm = 0.01
	// extremeTolerance is a rule of thumb, in standard deviations of one instance, for
	// the published extremes that no instance passes. The extremes of two samples of
	// a thousand normal values differ by about a third of it.
	extremeTolerance = 1.5
)

// A measure is how one kind of column is read and compared.
type measure struct {
	name, format string
	extreme      bool
	ours         func(Row) *float64
	theirs       func(Published) float64
	pValue       func(Row) float64
}

func measures(ofCosts bool) []measure {
	perThousand := func(r Row) *float64 { return new(PaperTrials * float64(r.Feasible) / float64(r.Trials)) }
	below := func(r Row) float64 { return r.outsidePValue(r.Below) }
	above := func(r Row) float64 { return r.outsidePValue(r.Above) }
	if ofCosts {
		// An instance may well lie outside a ratio of two extremes.
		below = func(Row) float64 { return 1 }
		above = below
	}
	return []measure{
		{"feasible", "%.0f", false, perThousand, func(p Published) float64 { return float64(p.Feasible) }, Row.FeasiblePValue},
		{"min", "%.2f", true, func(r Row) *float64 { return r.Min }, func(p Published) float64 { return p.Min }, below},
		{"mean", "%.2f", false, func(r Row) *float64 { return r.Mean }, func(p Published) float64 { return p.Mean }, Row.MeanPValue},
		{"max", "%.2f", true, func(r Row) *float64 { return r.Max }, func(p Published) float64 { return p.Max }, above},
	}
}

// judge fills in what follows from the rows.
func (t *Table) judge() {
	t.Columns = nil
	for rows := range slices.Chunk(t.Rows, len(t.Rows)/2) {
		for _, m := range measures(t.Reading.ofCosts()) {
			t.Columns = append(t.Columns, m.column(rows))
		}
	}
	t.Between = between(t.Rows)

	var feasible, mean float64
	for _, r := range t.Rows {
		feasible += square(r.FeasibleShare.Value*PaperTrials/float64(r.Paper.Feasible) - 1)
		if r.Mean == nil {
			mean++
		} else {
			mean += square(*r.Mean/r.Paper.Mean - 1)
		}
	}
	n := float64(len(t.Rows))
	t.Gap = Gap{math.Sqrt(feasible / n), math.Sqrt(mean / n), math.Sqrt((feasible + mean) / (2 * n))}
}

func (m measure) column(rows []Row) Column {
	c := Column{Name: m.name, P: rows[0].P, Rows: len(rows), Verdict: Reproduced}
	level := falseAlarm / float64(len(rows)+1) // a test for each row, and one for their sum
	trials := rows[0].Trials
	var ours, theirs []float64
	for _, r := range rows {
		theirs = append(theirs, m.theirs(r.Paper))
		value := m.ours(r)
		if value != nil {
			ours = append(ours, *value)
		}
		switch {
		case value == nil:
		case m.pValue(r) < level:
			c.Verdict = NotReproduced
		case m.extreme && trials == PaperTrials && (r.StdDev == nil || math.Abs(*value-m.theirs(r.Paper))-halfUnit > extremeTolerance**r.StdDev):
			c.Verdict = NotReproduced
		default:
			c.Agree++
		}
	}
	c.Evidence = fmt.Sprintf("%s here, %s in the paper", spanOf(m.format, ours), spanOf(m.format, theirs))
	switch sum := pooled(rows); {
	case c.Verdict == NotReproduced:
	case m.name == "feasible" && sum.FeasiblePValue() < level:
		c.Verdict = NotReproduced
		c.Evidence += fmt.Sprintf("; in all, %d of %d fail against %d of %d", sum.Trials-sum.Feasible, sum.Trials, sum.Paper.Trials-sum.Paper.Feasible, sum.Paper.Trials)
	case trials < PaperTrials || m.extreme && trials > PaperTrials || c.Agree < c.Rows:
		c.Verdict = Undecided
		c.Evidence += fmt.Sprintf("; agreement is judged on %d instances", PaperTrials)
	}
	return c
}

// between holds the confidence interval of each mean against [2, 3].
func between(rows []Row) Column {
	c := Column{Name: "mean", Rows: len(rows), Verdict: Undecided}
	var means []float64
	for _, r := range rows {
		if r.Mean != nil {
			means = append(means, *r.Mean)
		}
		if r.CI == nil {
			continue
		}
		if r.CI[0] >= 2 && r.CI[1] <= 3 {
			c.Agree++
		}
		if wide, _ := montecarlo.StudentMean(*r.Mean, *r.StdDev, r.Feasible, 1-falseAlarm/float64(len(rows))); wide.CI[1] < 2 || wide.CI[0] > 3 {
			c.Verdict = NotReproduced
		}
	}
	if c.Agree == c.Rows {
		c.Verdict = Reproduced
	}
	c.Evidence = "the means are " + spanOf("%.2f", means)
	return c
}

func spanOf(format string, values []float64) string {
	if len(values) == 0 {
		return "none"
	}
	least, most := fmt.Sprintf(format, slices.Min(values)), fmt.Sprintf(format, slices.Max(values))
	if least == most {
		return least
	}
	return least + " to " + most
}
