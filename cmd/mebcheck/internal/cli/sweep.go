package cli

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/internal/numeral"
)

// The limits on the combinations of one sweep, and on those times the digits. All answers are held in memory.
const (
	maxSweep       = 25_000
	maxSweepDigits = 2_000_000
)

// An axis is the values that a sweep gives to one parameter.
type axis struct {
	parameter bounds.Parameter
	*numberList
}

// sweepFlags say where the rows of a sweep, or of a campaign, go.
type sweepFlags struct {
	csv  bool
	out  string
	file output // where out leads
}

func addSweepFlags(cmd *cobra.Command) *sweepFlags {
	f := new(sweepFlags)
	cmd.Flags().BoolVar(&f.csv, "csv", false, "print CSV, not a table")
	cmd.Flags().StringVarP(&f.out, "out", "o", "", resultsHelp)
	return f
}

// prepare refuses, before any long work, an output that cannot be made or that would replace an input.
func (f *sweepFlags) prepare(a *app, inputs ...string) (err error) {
	switch {
	case f.csv && a.json:
		err = errors.New("--csv and --json both want standard output: give --out FILE.csv in place of --csv")
	case hasEnding(f.out, ".json"):
		f.file, err = a.prepareOutput(f.out, inputs...)
	case f.out != "":
		f.file, err = a.prepareCSV(f.out, inputs...)
	}
	return err
}

// combinations returns every choice of one value from each list. The last list varies fastest.
// It finds a bad value before any work is spent on the good ones.
func (f *sweepFlags) combinations(ctx context.Context, a *app, digits int, lists ...axis) ([][]*number, error) {
	if err := f.prepare(a); err != nil {
		return nil, err
	}
	total := 1.0
	for _, l := range lists {
		total *= float64(len(l.values))
	}
	if total > maxSweep {
		return nil, fmt.Errorf("the sweep has %.0f combinations, above the limit of %d", total, maxSweep)
	}
	if total*float64(digits) > maxSweepDigits {
		return nil, fmt.Errorf("the sweep has %.0f combinations of %d digits, above the limit of %d digits in all", total, digits, maxSweepDigits)
	}
	for _, l := range lists {
		for _, value := range l.values {
			if value.expr == nil || len(value.expr.Vars()) > 0 {
				continue // The command has yet to work it out.
			}
			if err := l.parameter.Check(ctx, value.expr); err != nil {
				return nil, err
			}
		}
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
	if len(results) == 1 {
		return emitRecords(a, f, results[0], records, text)
	}
	return emitRecords(a, f, struct {
		Results []T `json:"results"`
	}{results}, records, text)
}

func emitRecords[T any](a *app, f *sweepFlags, result T, records [][]string, text func(*page)) error {
	write := func(w io.Writer) error { return csv.NewWriter(w).WriteAll(records) }
	if f.out != "" {
		if err := writeResults(f.file, result, write); err != nil {
			return err
		}
	}
	if f.csv {
		return write(a.stdout)
	}
	return emit(a, result, text)
}

// cell writes an input for a CSV file, as a plain number: to a spreadsheet 1/3 is a date, and -1+2 a formula.
func (n *number) cell() string {
	if r, ok := n.expr.Exact(); ok {
		if _, ends := r.FloatPrec(); ends {
			return numeral.Exact(r)
		}
	}
	x, _ := n.float()
	return fmt.Sprint(x)
}
