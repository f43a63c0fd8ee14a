package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/bounds/expr"
)

type seriesResult struct {
	bounds.Limits
	Finite    *expr.Enclosure `json:"finite,omitempty"`
	Partition *bounds.Finite  `json:"partition,omitempty"`
}

func newSeriesCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "series [--n N [--c C]]",
		Short: "Sum the cost of the OCT covering, in the limit and at a finite n",
		Long: `Sum the cost of the OCT covering of Theorem 4, as a share of n/π.

The limit is given as the paper bounds it, with t_i ≤ 3^(i+1) + 1, and with the exact t_i. Each series
is summed from its terms, with a bounded tail, and compared with its closed form. With --n, the right
side of the paper's (20) is given too: triangles are split while their leg is at least c·√(log n).`,
		Example: "  mebcheck series --digits 40\n  mebcheck series --n 1e14 --c 32",
		Args:    onlyFlags,
	}
	n := numberFlag(cmd, "n", "", "points of the grid")
	c := numberFlag(cmd, "c", "32", "the constant of c·√(log n); Lemma 5 asks for 16/p")
	logBase := logBaseFlag(cmd)
	digits := formulaDigits(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		base, err := logBase(cmd.Context())
		if err != nil {
			return err
		}
		var r seriesResult
		if n.expr != nil {
			f, err := bounds.FiniteSeries(cmd.Context(), bounds.OCT{N: n.expr, C: c.expr, LogBase: base}, *digits)
			if err != nil {
				return err
			}
			r.Finite, r.Partition = &f.Ratio, &f
		} else if cmd.Flags().Changed("c") || cmd.Flags().Changed("log-base") {
			return errors.New("--c and --log-base matter only at a finite size: give --n too")
		}
		if r.Limits, err = bounds.Series(cmd.Context(), *digits); err != nil {
			return err
		}
		if r.Partition != nil {
			r.SecondOpinion = r.Join(r.Partition.SecondOpinion)
		}
		if !r.Agree {
			r.Disagreements = append(r.Disagreements, "a series does not agree with its closed form")
		}
		return a.unlessDisputed(emit(a, r, func(p *page) { p.series(r, n, c, *digits) }), r.SecondOpinion)
	}
	return cmd
}

func (p *page) series(r seriesResult, n, c *number, digits int) {
	rows := [][]string{
		{"limit, as the paper bounds it", r.Paper.String()},
		{"limit, with the exact t_i", r.Exact.String()},
	}
	if r.Finite != nil {
		rows = append(rows, []string{"at n = " + n.text + ", c = " + c.text, r.Finite.String()})
	}
	p.linef("The cost of the OCT covering, as a share of n/π:")
	p.table(rows)
	verdict := "agree"
	if !r.Agree {
		verdict = "DO NOT agree"
	}
	p.linef("\nSummed from %d terms and a bounded tail, the limits %s with their closed forms,", r.Terms, verdict)
	p.linef("π((64−45√2)/(4√2) + (2−√2)/2) and π/(2√2).")
	if digits > bounds.MaxSummedDigits {
		p.linef("The sums reach %d digits. Those beyond come from the closed forms.", bounds.MaxSummedDigits)
	}
	if f := r.Partition; f != nil {
		p.linef("Triangles are split down to a leg of %s. Levels: %d, octagons: %d, leaf triangles: %d.",
			f.Leg.Text(6), f.Levels, f.Octagons, f.Leaves)
	}
	p.opinion(r.SecondOpinion)
}
