package report

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/internal/figures"
	"github.com/mebcheck/mebcheck/internal/wording"
	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/network"
	"github.com/mebcheck/mebcheck/montecarlo/protocol"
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
		return []finding{{verify.Confirmed, fmt.Sprintf("On grids of %s points, the paper's broadcast costs %.4f n/π, under its constant of %s.",
			number(row.N()), row.Ratio.Mean, limits.Paper.Text(5)), "Theorem 4", "broadcasts", measured}}
	case row.Alg == assign.Pack && top < limits.Exact.Float64():
		return []finding{{verify.Sharper, fmt.Sprintf("A packing of discs broadcasts for %.3f n/π at side %d, under OCT's limit of %s.",
			row.Ratio.Mean, row.Side, limits.Exact.Text(5)), "Theorem 4", "broadcasts", measured}}
	}
	return nil
}

func (r *run) layouts(ctx context.Context, p *part) error {
	net, err := network.StoredGrid(figures.LayoutSide, network.Uniform(0.5), r.Seed)
	if err != nil {
		return err
	}
	f := figures.Layout{Network: net, Views: figures.DefaultViews(), Algorithm: assign.Pack, Options: assign.Options{Source: net.Source()}}
	return p.addFigure("layout", mebcheck("plot layout --seed %s", r.seed()))(f.Draw(ctx))
}

func (r *run) crossChecks(ctx context.Context, p *part) error {
	p.ID, p.Title = "cross-checks", "Formulas against simulation"
	if n := r.addExperiments(p, onFormulas, "The formulas and the simulations share no code, so their agreement is evidence for both."); n > 0 {
		text := fmt.Sprintf("The formulas pass %s against simulation and exact counts.", wording.Count(n, "check", "checks"))
		p.findings = append(p.findings, finding{verify.Confirmed, text, "cross-checks", p.ID, measured})
	}
	cells, c := figures.DefaultCells(), mebcheck("plot cells --seed %s", r.seed())
	cells.Seed = r.Seed
	c.choose("--trials", &cells.Trials, r.cellTrials)
	if err := p.addFigure("cells", c)(cells.Draw(ctx)); err != nil {
		return err
	}
	covers, c := figures.DefaultProbability(), mebcheck("plot probability --seed %s", r.seed())
	covers.Seed = r.Seed
	c.choose("--trials", &covers.Trials, r.coverTrials)
	return p.addFigure("probability", c)(covers.Draw(ctx))
}

func (r *run) protocol(ctx context.Context, p *part) error {
	p.ID, p.Title = "protocol", "The distributed protocol"
	f, c := figures.DefaultProtocol(), mebcheck("plot protocol --seed %s", r.seed())
	f.Seed = r.Seed
	c.choose("--side", &f.Side, r.protocolSide)
	c.choose("--phases", &f.Config.Phases, r.phases)
	const intro = "The protocol of the paper's section 4 is run message by message. Each node knows only n, its own place, and what it has heard."
	if n := r.addExperiments(p, onProtocol, intro); n > 0 {
		text := fmt.Sprintf("Run message by message, the corrected protocol passes %s.", wording.Count(n, "check", "checks"))
		p.findings = append(p.findings, finding{verify.Confirmed, text, "Section 4", p.ID, measured})
	}
	if err := p.addFigure("protocol", c)(f.Draw(ctx)); err != nil {
		return err
	}
	net, err := network.StoredGrid(f.Side, f.Density, r.Seed)
	if err != nil {
		return err
	}
	const phases = 20
	colourings, err := protocol.CompareColours(ctx, net, protocol.Config{Source: net.Source(), Cell: f.Config.Cell, Phases: phases}, 1, 5, 7)
	if err != nil {
		return err
	}
	t := &table{Head: []string{"Turns", "Broadcasts that reached all", "Cells that failed", "Steps a broadcast", "Against no collisions"}, Numeric: true}
	var works, fails []string
	for _, c := range colourings {
		name, phrase := fmt.Sprintf("%d × %[1]d colours", c.Colours), fmt.Sprintf("with %d × %[1]d colours", c.Colours)
		if c.Colours == 1 {
			name, phrase = "none, as printed", "as printed"
		}
		if c.Complete == c.Phases && c.FailedCells == 0 {
			works = append(works, phrase)
		} else {
			fails = append(fails, phrase)
		}
		t.Rows = append(t.Rows, []string{
			name, fmt.Sprintf("%d of %d", c.Complete, c.Phases), whole(c.FailedCells), fmt.Sprintf("%.1f", c.AmortizedSteps), fmt.Sprintf("%.1f times", c.TimeFactor),
		})
	}
	text := "Now let a node that is in range of two senders hear neither, and let the cells take turns by a pattern of colours."
	if len(fails) > 0 {
		text += " On one network, the protocol then fails " + wording.List(fails) + "."
	}
	if len(works) > 0 {
		text += " It runs without a failure " + wording.List(works) + "."
	}
	p.add(block{Text: text, Table: t, Remake: commands(mebcheck("protocol --side %s --p %s --cell %s --phases %s --collisions --seed %s",
		whole(f.Side), strconv.FormatFloat(f.Density.PMin, 'g', -1, 64), f.Config.Cell.RatString(), whole(phases), r.seed()))})
	return nil
}
