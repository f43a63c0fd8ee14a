package figures

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/network"
	"github.com/mebcheck/mebcheck/montecarlo/protocol"
	"github.com/mebcheck/mebcheck/plots"
)

// Protocol shows the time and the load of the distributed protocol against the number of broadcasts.
type Protocol struct {
	Side    int
	Density network.Density
	Config  protocol.Config
	Sampling
}

// MaxProtocolTrials limits the networks of the protocol figure.
const MaxProtocolTrials = 10_000

// DefaultProtocol runs long enough for every pivot to take several turns.
func DefaultProtocol() Protocol {
	return Protocol{120, network.Uniform(0.5), protocol.Config{Cell: big.NewRat(10, 1), Phases: 300}, Sampling{Trials: 6, Seed: 1}}
}

// protocolRun is what one network showed after each of the chosen numbers of phases.
type protocolRun struct {
	protocol.Result
	steps, greatest, mean []float64 // the amortised steps, and the transmissions of a node other than the source
}

// Draw runs the protocol on the networks of the seeds from Seed on.
func (f Protocol) Draw(ctx context.Context) (Result, error) {
	stops := Span{1, float64(f.Config.Phases)}.wholeGeometric(14)
	seeds := make([]uint64, f.Trials)
	for t := range seeds {
		seeds[t] = f.Seed + uint64(t)
	}
	runs, err := each(ctx, seeds, func(seed uint64) (protocolRun, error) { return f.run(ctx, seed, stops) })
	if err != nil {
		return Result{}, err
	}
	first, colours := runs[0], max(1, f.Config.Colours*f.Config.Colours)
	fine := Span{1, float64(f.Config.Phases)}.wholeGeometric(200)
	bound, err := each(ctx, fine, func(t float64) (plots.Point, error) {
		steps, err := bounds.AmortizedSteps(ctx, first.Cells*colours, first.Labels, int(t), digits)
		return certified(t, steps), err
	})
	if err != nil {
		return Result{}, err
	}
	fixed, turns := plots.Series{Label: "load of a fixed pivot, $T$", Kind: plots.Formula, Style: 3}, plots.Series{Kind: plots.Formula, Style: 1}
	turns.Label = fmt.Sprintf("$T/m$ rounded up, with $m = %d$ pivots taking turns", first.Pivots)
	for _, t := range fine {
		fixed.Points = append(fixed.Points, plots.Point{X: t, Y: t})
		turns.Points = append(turns.Points, plots.Point{X: t, Y: float64((int(t) + first.Pivots - 1) / first.Pivots)})
	}
	measured := func(name string, style int, of func(protocolRun) []float64) plots.Series {
		return plots.Series{Label: name, Kind: plots.Estimated, Style: style, Points: means(stops, runs, of)}
	}
	x := plots.Axis{Label: "broadcasts $T$", Log: true}
	r := newResult("The time and the load of the distributed protocol")
	r.Panels = []plots.Panel{{
		Title: "amortised time", X: x, Y: plots.Axis{Label: "steps per broadcast", Log: true},
		Series: []plots.Series{
			{Label: "Theorem 10, with explicit constants", Kind: plots.Certified, Points: bound},
			measured("measured time", 0, func(run protocolRun) []float64 { return run.steps }),
		},
	}, {
		Title: "load per node", X: x, Y: plots.Axis{Label: "transmissions", Log: true},
		Series: []plots.Series{
			fixed, turns,
			measured("load of the busiest node", 1, func(run protocolRun) []float64 { return run.greatest }),
			measured("mean load", 2, func(run protocolRun) []float64 { return run.mean }),
		},
	}}
	r.Caption = fmt.Sprintf("The distributed protocol at side %d and %s, with cells of width %.4g. %s %s",
		f.Side, plainLabel(densityLabel(f.Density.Bounds())), first.Cell, lettered([]string{
			"The mean number of steps of the first T broadcasts, under Theorem 10's upper bound.",
			"How often a node other than the source has sent by then.",
		}), trialsText(f.Trials, f.Trials))
	if failed := len(slices.DeleteFunc(runs, func(run protocolRun) bool { return !run.missedNodes() })); failed > 0 {
		r.notef("on %d of the %d networks some broadcast missed a node, which makes the protocol look faster; mebcheck protocol says why", failed, f.Trials)
	}
	return r, nil
}

func (run protocolRun) missedNodes() bool {
	return slices.ContainsFunc(run.Phases, func(p protocol.Phase) bool { return p.Reached < run.Nodes })
}

func (f Protocol) run(ctx context.Context, seed uint64, stops []float64) (run protocolRun, err error) {
	grid, err := network.NewGrid(f.Side, f.Density, seed)
	if err != nil {
		return run, err
	}
	net, err := grid.Store()
	if err != nil {
		return run, err
	}
	c, sent := f.Config, make([]int32, net.Len())
	var steps, greatest, total int
	c.Source = net.Source()
	c.Trace = func(t protocol.Transmission) error {
		if t.Node != c.Source {
			sent[t.Node]++
			greatest, total = max(greatest, int(sent[t.Node])), total+1
		}
		return nil
	}
	c.Progress = func(done, _ int) {
		if slices.Contains(stops, float64(done)) {
			run.greatest, run.mean = append(run.greatest, float64(greatest)), append(run.mean, float64(total)/float64(max(1, net.Len()-1)))
		}
	}
	run.Result, err = protocol.Run(ctx, net, c)
	for i, phase := range run.Phases {
		if steps += phase.Steps; slices.Contains(stops, float64(i+1)) {
			run.steps = append(run.steps, float64(steps)/float64(i+1))
		}
	}
	return run, err
}

// means returns the mean over the runs at each stop that all of them reached. A mean of 0 is left out.
func means(stops []float64, runs []protocolRun, of func(protocolRun) []float64) (points []plots.Point) {
	for i, t := range stops {
		var sample []float64
		for _, run := range runs {
			if len(of(run)) <= i {
				return points
			}
			sample = append(sample, of(run)[i])
		}
		mean, deviation := stat.MeanStdDev(sample, nil)
		p := plots.Point{X: t, Y: mean}
		if e, err := montecarlo.StudentMean(mean, deviation, len(sample), montecarlo.DefaultConfidence); err == nil {
			p = estimated(t, e)
		}
		if mean > 0 {
			points = append(points, p)
		}
	}
	return points
}
