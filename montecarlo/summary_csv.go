package montecarlo

import (
	"encoding/csv"
	"io"
	"math"
	"strconv"
)

// WriteCSV writes a header and a line for each result. What has no value is left empty.
func (s Summary) WriteCSV(w io.Writer) error {
	lines := [][]string{{
		"side", "points", "p", "p_min", "p_max", "alg", "trials", "feasible",
		"mean", "ci_lo", "ci_hi", "min", "max", "stddev",
		"ratio_mean", "ratio_ci_lo", "ratio_ci_hi", "ratio_min", "ratio_max", "ratio_stddev",
	}}
	number := func(v float64, present bool) string {
		switch {
		case !present:
			return ""
		case v == math.Trunc(v) && v < 1e21:
			return strconv.FormatFloat(v, 'f', 0, 64)
		}
		return strconv.FormatFloat(v, 'g', -1, 64)
	}
	for _, r := range s.Results {
		pMin, pMax := r.Density.Bounds()
		grid, costed := r.Side > 0, r.Unsolvable < r.Trials
		line := []string{
			number(float64(r.Side), grid), number(float64(r.Points), !grid), number(pMin, r.P != nil), number(pMin, grid), number(pMax, grid),
			string(r.Alg), strconv.Itoa(r.Trials), strconv.Itoa(r.Feasible),
		}
		for _, stats := range []Statistics{r.Statistics, r.Ratio} {
			e, ok := stats.Estimate(s.Confidence)
			line = append(line, number(stats.Mean, costed), number(e.CI[0], ok), number(e.CI[1], ok),
				number(stats.Min, costed), number(stats.Max, costed), number(stats.StdDev, ok))
		}
		lines = append(lines, line)
	}
	return csv.NewWriter(w).WriteAll(lines)
}
