package cli

import (
	"github.com/spf13/cobra"

	"github.com/mebcheck/mebcheck/bounds"
)

type floorResult struct {
	N string `json:"n"`
	L string `json:"l"`
	bounds.CostFloor
	Certificate *certificateResult `json:"certificate,omitempty"`
}

func newFloorCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "floor --n N --l L --p P",
		Short: "Certify a cost that no l-cover beats, except with a given probability",
		Long: `Certify a cost that no l-cover of a random grid beats, except with a given probability.

The floor is the largest 1−ε at which the direct bound on Pr[R, ε, l] is at most --failure. It holds
for every cover, and every broadcast among two or more nodes, whose positive ranges are all at least l,
and for no other.

--n and --l take lists. ` + listHelp,
		Example: "  mebcheck floor --n 1e6 --l 10 --p 0.5\n  mebcheck floor --n 1e6 --l 10 --p 0.5 --certificate floor.v\n  mebcheck floor --n 1e4,1e6 --l 2:20 --p 0.5 --failure 1e-9 --csv",
		Args:    onlyFlags,
	}
	n := listFlag(cmd, "n", "points of the grid")
	l := listFlag(cmd, "l", "least radius of a disc")
	density := addExtremeFlags(cmd)
	failure := numberFlag(cmd, "failure", floorFailure, "probability with which the floor may fail")
	digits, sweep := formulaDigits(cmd), addSweepFlags(cmd)
	certificate := addCertificateFlag(cmd, a, sweep)
	require(cmd, "n", "l")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		pMin, pMax, pText, err := density.extremes()
		if err != nil {
			return err
		}
		points, err := sweep.combinations(cmd.Context(), a, *digits, axis{bounds.N, n}, axis{bounds.L, l})
		if err != nil {
			return err
		}
		if err := certificate.check(len(points)); err != nil {
			return err
		}
		questions := make([]bounds.FloorQuestion, len(points))
		for i, at := range points {
			questions[i] = bounds.FloorQuestion{N: at[0].expr, L: at[1].expr, PMin: pMin, PMax: pMax, Failure: failure.expr}
		}
		update, finish := a.progress("floors")
		floors, err := bounds.Sweep(cmd.Context(), bounds.Floor, questions, *digits, update)
		if finish(); err != nil {
			return err
		}
		results, records := make([]floorResult, len(floors)), [][]string{{"n", "l", "ratio", "cost"}}
		var opinion bounds.SecondOpinion
		for i, f := range floors {
			opinion = opinion.Join(f.SecondOpinion)
			results[i] = floorResult{N: points[i][0].text, L: points[i][1].text, CostFloor: f}
			records = append(records, []string{points[i][0].cell(), points[i][1].cell(), atLeast(f.Ratio, *digits), atLeast(f.Cost, *digits)})
		}
		if results[0].Certificate, err = certify(cmd.Context(), certificate, bounds.FloorInCoq, questions); err != nil {
			return err
		}
		err = emitSweep(a, sweep, results, records, func(p *page) {
			p.floors(results, pText, failure.text, shownDigits(cmd, *digits))
			p.opinion(opinion)
			p.certificate(results[0].Certificate)
		})
		return a.unlessDisputed(err, opinion)
	}
	return cmd
}

func (p *page) floors(results []floorResult, density, failure string, digits int) {
	if len(results) > 1 {
		p.linef("At %s, except with probability at most %s, every l-cover costs at least ratio·n/π (certified):", density, failure)
		rows := [][]string{{"n", "l", "ratio", "cost"}}
		for _, r := range results {
			rows = append(rows, []string{r.N, r.L, atLeast(r.Ratio, digits), atLeast(r.Cost, digits)})
		}
		p.table(rows)
		return
	}
	r := results[0]
	if r.Ratio.Interval().Hi().Sign() == 0 {
		p.linef("At n = %s and %s the floor is 0: the grid may be empty with a probability above %s.", r.N, density, failure)
		p.linef("A larger --n or --failure would give a floor.")
		return
	}
	p.linef("At n = %s and %s, except with probability at most %s,", r.N, density, failure)
	p.linef("every cover by discs of radius at least %s costs at least %s·n/π, or %s.", r.L, atLeast(r.Ratio, digits), atLeast(r.Cost, digits))
	p.linef("This is certified by the direct bound, which is not in the paper. Smaller discs can cost less.")
}
