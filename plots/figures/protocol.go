package figures

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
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
	Journal string // if set, a file that keeps the runs
	Sampling
}

// maxProtocolTrials limits the networks of the protocol figure.
const maxProtocolTrials = 10_000

// DefaultProtocol runs long enough for every pivot to take several turns.
func DefaultProtocol() Protocol {
	return Protocol{
		Side: 120, Density: network.Uniform(0.5), Config: protocol.Config{Cell: big.NewRat(10, 1), Phases: 300}, Sampling: Sampling{Trials: 6, Seed: 1},
	}
}

// protocolRun is what one network showed after each of the chosen numbers of phases.
type protocolRun struct {
	Cell   float64 `json:"cell"`
	Cells  int     `json:"cells"`
	Labels int     `json:"labels"`
	Pivots int     `json:"pivots"`
	Missed bool    `json:"missed"` // some broadcast missed a node

	Steps    []float64 `json:"amortized_steps"`
	Greatest []float64 `json:"greatest_load"` // the transmissions of a node other than the source
	Mean     []float64 `json:"mean_load"`
}

// Draw runs the protocol on the networks of the seeds from Seed on.
func (f Protocol) Draw(ctx context.Context) (Result, error) {
	if err := cmp.Or(checkCount(f.Trials, maxProtocolTrials, "networks"), checkCount(f.Config.Phases, protocol.MaxPhases, "broadcasts")); err != nil {
		return Result{}, err
	}
	if f.Config.Cell == nil {
		return Result{}, errors.New("the width of a cell is not set")
	}
	return withRunLog(f.Journal, "protocol", func(log *runLog[protocolRun]) (Result, error) { return f.draw(ctx, log) })
}

func (f Protocol) draw(ctx context.Context, log *runLog[protocolRun]) (Result, error) {
	stops := Span{1, float64(f.Config.Phases)}.wholeGeometric(14)
	seeds := make([]uint64, f.Trials)
	for t := range seeds {
		seeds[t] = f.Seed + uint64(t)
	}
	runs, err := each(ctx, seeds, func(seed uint64) (protocolRun, error) {
		c := f.Config
		experiment := fmt.Sprintf("side %d, density %s, cell %s, sliver %t, pivots %d, collisions %t, colours %d, repair %t, phases %v, seed %d",
			f.Side, densityKey(f.Density), c.Cell.RatString(), c.Sliver, c.Pivots, c.Collisions, c.Colours, c.Repair, stops, seed)
		return log.get(experiment, func() (protocolRun, error) { return f.run(ctx, seed, stops) })
	})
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
		turns.Points = append(turns.Points, plots.Point{X: t, Y: math.Ceil(t / float64(first.Pivots))})
	}
	measured := func(name string, style int, of func(protocolRun) []float64) plots.Series {
		return plots.Series{Label: name, Kind: plots.Estimated, Style: style, Points: means(stops, runs, of)}
	}
	x := plots.Axis{Label: "broadcasts $T$", Log: true, Whole: true}
	r := newResult("The time and the load of the distributed protocol")
	r.Panels = []plots.Panel{{
		Title: "amortised time", X: x, Y: plots.Axis{Label: "steps per broadcast", Log: true},
		Series: []plots.Series{
			{Label: "reference curve, not a proved bound", Kind: plots.Formula, Points: bound},
			measured("measured time", 0, func(run protocolRun) []float64 { return run.Steps }),
		},
	}, {
		Title: "load per node", X: x, Y: plots.Axis{Label: "transmissions", Log: true},
		Series: []plots.Series{
			fixed, turns,
			measured("load of the busiest node", 1, func(run protocolRun) []float64 { return run.Greatest }),
			measured("mean load", 2, func(run protocolRun) []float64 { return run.Mean }),
		},
	}}
	r.Caption = fmt.Sprintf("The distributed protocol at side %d and %s, with cells of width %.4g%s. %s %s",
		f.Side, plainLabel(densityLabel(f.Density.Bounds())), first.Cell, f.variant(), r.lettered([]string{
			"The mean number of steps of the first T broadcasts, beside the curve K(L + 1)/T + K for K cells a side of L points each, times any colours. " +
				"It has the form of Theorem 10, which gives it only for K ≥ 20 cells as wide as Lemma 5 asks, without collisions or colours.",
			"How often a node other than the source has sent by then.",
		}), trialsText(f.Trials, f.Trials))
	if failed := len(slices.DeleteFunc(runs, func(run protocolRun) bool { return !run.Missed })); failed > 0 {
		r.notef("on %d of the %d networks some broadcast missed a node, which makes the protocol look faster; mebcheck protocol says why", failed, f.Trials)
	}
	return r, nil
}

// variant names what differs from the paper's protocol and model.
func (f Protocol) variant() (text string) {
	if f.Config.Collisions {
		text += ", with collisions"
	}
	if f.Config.Colours > 1 {
		text += fmt.Sprintf(", with turns by %d × %[1]d colours", f.Config.Colours)
	}
	if f.Config.Repair {
		text += ", with a repair of thin cells that is not the paper's"
	}
	return text
}

func (f Protocol) run(ctx context.Context, seed uint64, stops []float64) (run protocolRun, err error) {
	net, err := network.StoredGrid(f.Side, f.Density, seed)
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
			run.Greatest, run.Mean = append(run.Greatest, float64(greatest)), append(run.Mean, float64(total)/float64(max(1, net.Len()-1)))
		}
	}
	result, err := protocol.Run(ctx, net, c)
	run.Cell, run.Cells, run.Labels, run.Pivots = result.Cell, result.Cells, result.Labels, result.Pivots
	for i, phase := range result.Phases {
		run.Missed = run.Missed || phase.Reached < result.Nodes
		if steps += phase.Steps; slices.Contains(stops, float64(i+1)) {
			run.Steps = append(run.Steps, float64(steps)/float64(i+1))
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
