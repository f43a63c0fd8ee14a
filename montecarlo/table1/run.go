package table1

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"

	"github.com/mebcheck/mebcheck/internal/parallel"
	"github.com/mebcheck/mebcheck/montecarlo"
)

// MaxTrials limits the instances of a row.
const MaxTrials = 1_000_000

// Options say how much to run, and how.
type Options struct {
	Trials   int // instances of each row; [PaperTrials] by default
	Seed     uint64
	Workers  int                   // by default, one for each core; they change no result
	Progress func(done, total int) // called by one goroutine at a time, if not nil
}

// Run reruns the experiment under one reading. Both solutions of every instance go through the checker.
func Run(ctx context.Context, reading Reading, opts Options) (Table, error) {
	tables, err := runAll(ctx, []Reading{reading}, opts)
	if err != nil {
		return Table{}, err
	}
	return tables[0], nil
}

// Search runs every combination of the choices on the same instances, and returns
// the tables in the order of their [Table.Gap], the closest to the paper first.
func Search(ctx context.Context, opts Options) ([]Table, error) {
	// The statistic moves the means by next to nothing, and would list each reading twice.
	readings := slices.DeleteFunc(everyReading(), Reading.ofCosts)
	tables, err := runAll(ctx, readings, opts)
	slices.SortStableFunc(tables, func(a, b Table) int { return cmp.Compare(a.Gap.Total, b.Gap.Total) })
	return tables, err
}

func runAll(ctx context.Context, readings []Reading, opts Options) ([]Table, error) {
	opts.Trials, opts.Workers = cmp.Or(opts.Trials, PaperTrials), cmp.Or(opts.Workers, runtime.GOMAXPROCS(0))
	switch {
	case opts.Trials < 1 || opts.Trials > MaxTrials:
		return nil, fmt.Errorf("%d trials are not between 1 and the limit of %d", opts.Trials, MaxTrials)
	case opts.Workers < 1 || opts.Workers > montecarlo.MaxWorkers:
		return nil, fmt.Errorf("%d workers are not between 1 and the limit of %d", opts.Workers, montecarlo.MaxWorkers)
	}
	tables := make([]Table, len(readings))
	for i, reading := range readings {
		if err := reading.validate(); err != nil {
			return nil, err
		}
		tables[i] = Table{Reading: reading, Seed: opts.Seed, Confidence: montecarlo.DefaultConfidence}
	}
	rows := publishedRows()
	var experiments []*experiment
	for i, row := range rows {
		e, err := newExperiment(row, readings, rand.NewPCG(opts.Seed, uint64(i)).Uint64())
		if err != nil {
			return nil, err
		}
		experiments = append(experiments, e)
	}
	if err := runTrials(ctx, experiments, opts); err != nil {
		return nil, err
	}
	for i := range tables {
		for _, e := range experiments {
			tables[i].Rows = append(tables[i].Rows, e.samples[i].finish(e.row, readings[i].ofCosts()))
		}
		tables[i].judge()
	}
	return tables, nil
}

func runTrials(ctx context.Context, experiments []*experiment, opts Options) error {
	var mutex sync.Mutex
	return parallel.Each(ctx, opts.Workers, len(experiments)*opts.Trials, opts.Progress, func(job int) error {
		e := experiments[job%len(experiments)]
		outcomes, err := e.trial(ctx, job/len(experiments))
		if err != nil {
			return err
		}
		mutex.Lock()
		defer mutex.Unlock()
		for i := range e.samples {
			s := &e.samples[i]
			s.add(outcomes[s.cell], outcomes[s.mst], e.row.Paper)
		}
		return nil
	})
}
