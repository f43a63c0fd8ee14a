package campaign

import (
	"encoding/csv"
	"io"
	"strconv"

	"github.com/mebcheck/mebcheck/internal/numeral"
)

// WriteCSV writes a header and a line for each result. What has no value is left empty.
func (s Summary) WriteCSV(w io.Writer) error {
	lines := [][]string{{
		"side", "points", "p", "p_min", "p_max", "alg", "trials", "feasible",
		"mean", "ci_lo", "ci_hi", "min", "max", "stddev",
		"ratio_mean", "ratio_ci_lo", "ratio_ci_hi", "ratio_min", "ratio_max", "ratio_stddev",
	}}
	number := func(v float64, present bool) string {
		if !present {
			return ""
		}
		return numeral.Shortest(v)
	}
	for _, r := range s.Results {
		pMin, pMax := r.Density.Bounds()
		grid, costed := r.Side > 0, r.Unsolvable < r.Trials
		line := []string{
			number(float64(r.Side), grid), number(float64(r.Points), !grid), number(pMin, r.P != nil), number(pMin, grid), number(pMax, grid),
			string(r.Alg), strconv.Itoa(r.Trials), strconv.Itoa(r.Feasible),
		}
		for _, st := range []Statistics{r.Statistics, r.Ratio} {
			e, ok := st.Estimate(s.Confidence)
			line = append(line, number(st.Mean, costed), number(e.CI[0], ok), number(e.CI[1], ok),
				number(st.Min, costed), number(st.Max, costed), number(st.StdDev, ok))
		}
		lines = append(lines, line)
	}
	return csv.NewWriter(w).WriteAll(lines)
}
