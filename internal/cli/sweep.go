package cli

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/mebcheck/mebcheck/internal/atomicfile"
)

// maxSweep limits the combinations of one sweep.
const maxSweep = 100_000

// sweepFlags say where the rows of a sweep go.
type sweepFlags struct {
	csv bool
	out string
}

func addSweepFlags(cmd *cobra.Command) *sweepFlags {
	f := new(sweepFlags)
	cmd.Flags().BoolVar(&f.csv, "csv", false, "print CSV, not a table")
	cmd.Flags().StringVarP(&f.out, "out", "o", "", "also write the CSV to this `file`")
	return f
}

// combinations returns every choice of one value from each list. The last list varies fastest.
func (f *sweepFlags) combinations(a *app, lists ...*numberList) ([][]*number, error) {
	if f.csv && a.json {
		return nil, errors.New("--csv and --json both want standard output: use --out FILE for the CSV")
	}
	if f.out != "" {
		if err := atomicfile.Check(f.out); err != nil {
			return nil, err
		}
	}
	total := 1.0
	for _, l := range lists {
		total *= float64(len(l.values))
	}
	if total > maxSweep {
		return nil, fmt.Errorf("the sweep has %.0f combinations, above the limit of %d", total, maxSweep)
	}
	choices := [][]*number{nil}
	for _, l := range lists {
		var longer [][]*number
		for _, choice := range choices {
			for _, value := range l.values {
				longer = append(longer, append(choice[:len(choice):len(choice)], value))
			}
		}
		choices = longer
	}
	return choices, nil
}

// emitSweep prints the results: as CSV if that was asked for, and otherwise as emit does.
// In JSON a single result stands alone, and several are listed under "results".
func emitSweep[T any](a *app, f *sweepFlags, results []T, records [][]string, text func(*page)) error {
	write := func(w io.Writer) error { return csv.NewWriter(w).WriteAll(records) }
	if f.out != "" {
		if err := atomicfile.Write(f.out, write); err != nil {
			return err
		}
	}
	switch {
	case f.csv:
		return write(a.stdout)
	case len(results) == 1:
		return emit(a, results[0], text)
	}
	return emit(a, struct {
		Results []T `json:"results"`
	}{results}, text)
}

// cell writes an input for a CSV file, as a plain number: to a spreadsheet 1/3 is a date, and -1+2 a formula.
func (n *number) cell() string {
	if r, ok := n.expr.Exact(); ok {
		if _, ends := r.FloatPrec(); ends {
			return ratText(r)
		}
	}
	x, _ := n.float()
	return fmt.Sprint(x)
}
