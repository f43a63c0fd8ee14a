package protocol

import (
	"cmp"
	"context"
	"slices"

	"github.com/mebcheck/mebcheck/internal/wording"
	"github.com/mebcheck/mebcheck/montecarlo/feasible"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// Run simulates a sequence of broadcasts, each starting when the last has ended. The network is a
// grid, or has whole coordinates from 0. A failure of the protocol is part of the result, not an error.
func Run(ctx context.Context, net *network.Network, c Config) (Result, error) {
	if net == nil {
		return Result{}, wording.ErrNoNetwork
	}
	l, err := newLayout(net, c)
	if err != nil {
		return Result{}, err
	}
	c = l.config
	result, err := l.run(ctx, c)
	if err != nil || c.Battery == 0 || l.affordable >= c.Phases {
		return result, err
	}
	c.Pivots, c.RoundRobin, c.Phases, c.Trace, c.Progress = 1, Corrected, l.affordable+1, nil, nil
	fixed, err := l.run(ctx, c)
	result.LifetimeFixedPivots = fixed.Lifetime
	return result, err
}

func (l *layout) run(ctx context.Context, c Config) (Result, error) {
	r := Result{
		Nodes: l.net.Len(), Source: l.net.ID(c.Source), Side: l.side, Cells: l.across, Range2: l.cells.Range2(), Pivots: c.Pivots,
		Labels: int(l.lastLabel(0)), Phases: []Phase{}, Transmissions: make([]int32, l.net.Len()),
	}
	r.Cell, _ = l.cells.Width().Float64()
	w := newWorld(l, c)
	spent := func(m message) bool { return int(r.Transmissions[l.stations[m.sender].index]) >= l.affordable }
	ranges := make([]float64, l.net.Len())
	for done := range c.Phases {
		if err := w.broadcast(ctx); err != nil {
			return Result{}, err
		}
		dies := slices.ContainsFunc(w.sent[1:], spent) // the source's message is the first
		if r.LifetimeWithSource == nil && (dies || spent(w.sent[0])) {
			r.LifetimeWithSource = new(done)
		}
		if dies {
			r.Lifetime = new(done)
			break
		}
		w.watch.review(w.phase, w.tallies, w.members)
		if err := r.add(ctx, w, c, ranges); err != nil {
			return Result{}, err
		}
		if c.Progress != nil {
			c.Progress(done+1, c.Phases)
		}
	}
	r.total(w.watch, c.Source)
	return r, nil
}

// add records the phase that has just run. It leaves ranges as it found them, all 0.
func (r *Result) add(ctx context.Context, w *world, c Config, ranges []float64) error {
	phase := Phase{
		Phase: int(w.phase), Steps: w.sent[len(w.sent)-1].step, Reached: w.reached(),
		Transmissions: len(w.sent), Work: float64(len(w.sent)) * r.Range2,
	}
	for _, m := range w.sent {
		s := w.stations[m.sender]
		r.Transmissions[s.index]++
		ranges[s.index] = r.Range2
		if c.Trace != nil {
			if err := c.Trace(Transmission{phase.Phase, m.step, int(s.index), w.place(w.cellOf(s)), r.Range2}); err != nil {
				return err
			}
		}
	}
	check, err := feasible.Check(ctx, w.net, ranges, feasible.Problem{Source: c.Source})
	clear(ranges)
	phase.Feasible = check.Feasible
	r.Phases = append(r.Phases, phase)
	return cmp.Or(err, ctx.Err())
}

func (r *Result) total(w *watch, source int) {
	r.Failures, r.FailureCounts, r.CountersAgree = w.sorted(), w.counts, w.counts[Disagreement] == 0
	for _, kinds := range w.noted {
		r.FailedCells += min(1, int(kinds))
	}
	steps := 0
	for _, phase := range r.Phases {
		if steps += phase.Steps; phase.Reached == r.Nodes {
			r.Complete++
		}
	}
	r.AmortizedSteps = float64(steps) / float64(max(1, len(r.Phases)))
	for i, count := range r.Transmissions {
		if load := float64(count) * r.Range2; i == source {
			r.SourceLoad = load
		} else {
			r.MaxLoad = max(r.MaxLoad, load)
		}
	}
}
