package figures

import (
	"context"
	"errors"
	"fmt"

	"github.com/mebcheck/mebcheck/internal/wording"
	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/feasible"
	"github.com/mebcheck/mebcheck/montecarlo/network"
	"github.com/mebcheck/mebcheck/plots"
)

// Assignment shows given ranges from above, and marks the nodes that they miss.
type Assignment struct {
	Table   *feasible.Table
	Problem feasible.TableProblem
	Model   *network.Network // if set, the table must have its nodes, and the cost is given as a multiple of n/π
}

// Draw checks the table, with its decimals as they were written.
func (f Assignment) Draw(ctx context.Context) (Result, error) {
	if f.Table == nil {
		return Result{}, errors.New("there is no table of ranges")
	}
	l := Layout{Network: f.Table.Network(), Options: assign.Options{Source: f.Problem.Source, Cover: f.Problem.Cover}}
	if err := l.checkSize(); err != nil {
		return Result{}, err
	}
	verdict, err := f.Table.Check(ctx, f.Problem)
	if err != nil {
		return Result{}, err
	}
	framing, ratio := l, (*float64)(nil)
	if f.Model != nil {
		if err := f.Table.Matches(f.Model); err != nil {
			return Result{}, fmt.Errorf("this is not an assignment on the given network: %w", err)
		}
		if framing.Network = f.Model; f.Model.Area() > 0 {
			ratio = new(montecarlo.Ratio(verdict.Cost, f.Model.Area()))
		}
	}
	noun, missed := "broadcast", "not reached"
	if f.Problem.Cover {
		noun, missed = "cover", "not covered"
	}
	range2 := f.Table.Range2()
	unreached, disallowed := plots.Layer{Label: missed, Style: 7, Filled: true}, plots.Layer{Label: "range not allowed", Style: 5, Filled: true}
	for _, i := range verdict.Unreached {
		unreached.Dots = append(unreached.Dots, l.at(i))
	}
	for _, i := range verdict.Disallowed {
		disallowed.Discs, range2[i] = append(disallowed.Discs, l.disc(i, range2[i])), 0
	}
	all, source := l.nodes()
	r := newResult("A network and its ranges")
	r.Panels = []plots.Panel{framing.frame(costLabel(verdict.Cost, ratio, verdict.Feasible), all, l.ranges(range2), disallowed, unreached, source)}

	caption := fmt.Sprintf("The assignment has %s, and is a %s.", wording.Count(verdict.Senders, "positive range", "positive ranges"), noun)
	if !verdict.Feasible {
		caption = fmt.Sprintf("The assignment has %s, and is no %s.", wording.Count(verdict.Senders, "positive range", "positive ranges"), noun)
	}
	if n := len(verdict.Unreached); n > 0 {
		caption += fmt.Sprintf(" %s %s.", wording.Count(n, "node is", "nodes are"), missed)
	}
	if n := len(verdict.Disallowed); n > 0 {
		caption += fmt.Sprintf(" %s not allowed.", wording.Count(n, "range is", "ranges are"))
	}
	return l.captioned(r, []string{caption}), nil
}
