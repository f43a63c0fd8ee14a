package table1

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/mebcheck/mebcheck/internal/escape"
	"github.com/mebcheck/mebcheck/internal/numeral"
)

// WriteCSV writes a header and a line for each row, in full precision. What has no value is left empty.
func (t Table) WriteCSV(w io.Writer) error {
	lines := [][]string{strings.Fields(`side p cell range trials feasible share_ci_lo share_ci_hi min mean ci_lo ci_hi max stddev
		paper_trials paper_feasible paper_min paper_mean paper_max`)}
	for _, r := range t.Rows {
		var lo, hi *float64
		if r.CI != nil {
			lo, hi = &r.CI[0], &r.CI[1]
		}
		count := func(n int) *float64 { return new(float64(n)) }
		var line []string
		for _, v := range []*float64{
			count(r.Side), &r.P, &r.Cell, &r.Range, count(r.Trials), count(r.Feasible), &r.FeasibleShare.CI[0], &r.FeasibleShare.CI[1],
			r.Min, r.Mean, lo, hi, r.Max, r.StdDev, count(r.Paper.Trials), count(r.Paper.Feasible), &r.Paper.Min, &r.Paper.Mean, &r.Paper.Max,
		} {
			if line = append(line, ""); v != nil {
				line[len(line)-1] = numeral.Shortest(*v)
			}
		}
		lines = append(lines, line)
	}
	return csv.NewWriter(w).WriteAll(lines)
}

// Cells writes the row for people: p, the side, the feasible count and its interval,
// min, the mean and its interval, max, and then the four published values.
func (r Row) Cells() []string {
	ratio := func(v *float64) string {
		if v == nil {
			return "-"
		}
		return fmt.Sprintf("%.3f", *v)
	}
	interval := "-"
	if r.CI != nil {
		interval = fmt.Sprintf("[%.3f, %.3f]", r.CI[0], r.CI[1])
	}
	share, n := r.FeasibleShare.CI, float64(r.Trials)
	return []string{
		fmt.Sprint(r.P), strconv.Itoa(r.Side), strconv.Itoa(r.Feasible), fmt.Sprintf("[%.0f, %.0f]", share[0]*n, share[1]*n),
		ratio(r.Min), ratio(r.Mean), interval, ratio(r.Max),
		strconv.Itoa(r.Paper.Feasible), ratio(&r.Paper.Min), ratio(&r.Paper.Mean), ratio(&r.Paper.Max),
	}
}

// WriteLaTeX writes a table environment for \input, which needs no package.
// With standalone, it is wrapped in a document.
func (t Table) WriteLaTeX(w io.Writer, standalone bool) error {
	var b strings.Builder
	if standalone {
		b.WriteString("\\documentclass{article}\n\\pagestyle{empty}\n\\begin{document}\n")
	}
	trials := 0
	if len(t.Rows) > 0 {
		trials = t.Rows[0].Trials
	}
	fmt.Fprintf(&b, `\begin{table}
\centering\footnotesize\setlength{\tabcolsep}{2.5pt}
\begin{tabular}{@{}rr|rcrrcr|rrrr@{}}
 & & \multicolumn{6}{c|}{rerun, %d instances} & \multicolumn{4}{c@{}}{published, %d instances} \\
$p$ & $\sqrt{n}$ & feasible & %.0f\%% CI & min & mean & %.0[3]f\%% CI & max & feasible & min & mean & max \\
`, trials, PaperTrials, 100*t.Confidence)
	for i, r := range t.Rows {
		if i == 0 || r.P != t.Rows[i-1].P {
			b.WriteString("\\hline\n")
		}
		b.WriteString(strings.Join(r.Cells(), " & ") + " \\\\\n")
	}
	b.WriteString("\\hline\n\\end{tabular}\n\\par\\smallskip")
	for columns := range slices.Chunk(t.Columns, len(measures(false))) {
		fmt.Fprintf(&b, "\n\\par At $p = %v$, %s.", columns[0].P, byVerdict(columns))
	}
	fmt.Fprintf(&b, `
\caption{The cost of \textsc{cell-alg} over that of MST, estimated on the feasible instances, beside Table~1 of
Calamoneri, Clementi, Monti, Rossi and Silvestri. Seed %d. Reading: %s.}
\end{table}
`, t.Seed, escape.LaTeX(t.Reading.String()))
	if standalone {
		b.WriteString("\\end{document}\n")
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// byVerdict lists the columns of each verdict, as in "reproduced: feasible; undecided: min, max".
func byVerdict(columns []Column) string {
	var groups []string
	for _, verdict := range []Verdict{Reproduced, NotReproduced, Undecided} {
		var names []string
		for _, c := range columns {
			if c.Verdict == verdict {
				names = append(names, c.Name)
			}
		}
		if len(names) > 0 {
			groups = append(groups, fmt.Sprintf("%s: %s", verdict, strings.Join(names, ", ")))
		}
	}
	return strings.Join(groups, "; ")
}
