package report

import (
	"context"
	"fmt"
	"slices"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/network"
	"github.com/mebcheck/mebcheck/plots/figures"
	"github.com/mebcheck/mebcheck/verify"
)

func (r *run) broadcasts(ctx context.Context, p *part) error {
	p.ID, p.Title = "broadcasts", "What broadcasts cost"
	prob, err := expr.Eval(ctx, r.P, 2*digits)
	if err != nil {
		return err
	}
	f, c := figures.DefaultSandwich(), mebcheck("plot sandwich --p %s --seed %s", argument(r.P), r.seed())
	f.Density, f.Seed = network.Uniform(prob.Float64()), r.Seed
	c.choose("--trials", &f.Trials, r.sandwichTrials)
	if r.sandwichSides != nil {
		f.Sides, c = r.sandwichSides, append(c, "--side", joined(r.sandwichSides, whole))
	}
	summaries, err := f.Simulate(ctx)
	if err != nil {
		return err
	}
	p.add(block{Text: "A range r costs r², and costs are given as multiples of n/π. Every solution has been through a checker that shares no logic with the algorithms. " +
		"The paper's own are cell, cell-tuned and oct; mst and bip are the usual baselines; oct-tight, pack and exact are added here."})
	if err := p.addFigure("sandwich", c)(f.DrawFrom(ctx, summaries)); err != nil {
		return err
	}
	if err := r.largestGrids(ctx, p, summaries); err != nil {
		return err
	}
	return r.layouts(ctx, p)
}

// largestGrids tabulates the broadcasts on the largest stored grid and on the largest of all, and says what they show.
func (r *run) largestGrids(ctx context.Context, p *part, summaries []montecarlo.Summary) error {
	limits, err := bounds.Series(ctx, digits)
	if err != nil {
		return err
	}
	var largest [2]montecarlo.Summary // stored, and lazy
	for _, s := range summaries {
		if i := min(1, (s.Campaign.Sides[0]-1)/network.MaxStoredSide); !s.Campaign.Options.Cover {
			largest[i] = s // The sides rise.
		}
	}
	b := block{Text: "These are the broadcasts on the largest grids of the figure.", Table: &table{Head: []string{"Algorithm", "n", "Trials", "Feasible", "Cost over n/π", "95% interval"}, Numeric: true}, Remake: commands()}
	for _, s := range slices.DeleteFunc(largest[:], func(s montecarlo.Summary) bool { return s.Results == nil }) {
		for _, row := range s.Results {
			e, hasInterval := row.Ratio.Estimate(s.Confidence)
			b.Table.Rows = append(b.Table.Rows, []string{
				string(row.Alg), number(row.N()), whole(row.Trials), whole(row.Feasible), fmt.Sprintf("%.5f", e.Value), fmt.Sprintf("[%.5f, %.5f]", e.CI[0], e.CI[1]),
			})
			if hasInterval && row.Feasible == row.Trials {
				p.findings = append(p.findings, costFindings(row, limits)...)
			}
		}
		b.Remake.Commands = append(b.Remake.Commands, mebcheck("simulate --side %s --p %s --alg %s --trials %s --seed %s", whole(s.Campaign.Sides[0]),
			argument(r.P), joined(s.Campaign.Algorithms, func(a assign.Algorithm) string { return string(a) }), whole(s.Campaign.Trials), r.seed()))
	}
	p.add(b)
	return nil
}

// costFindings says so if a measured cost lies under one of OCT's limits with its whole interval.
func costFindings(row montecarlo.Result, limits bounds.Limits) []finding {
	switch top := row.Ratio.CI[1]; {
	case row.Alg == assign.OCT && top < limits.Paper.Float64():
		return []finding{{verify.Confirmed, fmt.Sprintf("On grids of %s points, the paper's broadcast costs %.4f n/π, within its bound.",
			number(row.N()), row.Ratio.Mean), "Theorem 4", "broadcasts", measured}}
	case row.Alg == assign.Pack && top < limits.Exact.Float64():
		return []finding{{verify.Sharper, fmt.Sprintf("A packing of discs broadcasts for %.3f n/π at side %d, less than OCT does in the limit.",
			row.Ratio.Mean, row.Side), "Theorem 4", "broadcasts", measured}}
	}
	return nil
}

func (r *run) layouts(ctx context.Context, p *part) error {
	f := figures.DefaultLayout()
	f.Seed = r.Seed
	return p.addFigure("layout", mebcheck("plot layout --seed %s", r.seed()))(f.Draw(ctx))
}
