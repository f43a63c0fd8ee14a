package search

import (
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

const (
	batchSize  = 1024    // boxes that are examined at once
	maxQueue   = 1 << 18 // boxes that may wait, before the newest are taken first
	maxStuck   = 1 << 12 // boxes that cannot be cut, before the search stops
	maxProbes  = 4       // boxes of a batch that are shown to the judge without a special reason
	quietBoxes = 32      // that come before any is shown so, since most true claims need no more
	boxCost    = 100     // the work of keeping a box, apart from its arithmetic
)

// Box is a part of the domain. Variables that the search does not involve have no side.
type Box struct {
	Sides []*Side
	prec  uint
	depth int
}

// Lead is a box that may hold a counterexample.
type Lead struct {
	Box
	Fails bool // at its centre the side conditions other than equations seem to hold, and the claim to fail
	Point bool // each variable of the claim has one value, at which only exact arithmetic can tell
}

// Ruling is a judge's answer to a lead.
type Ruling uint8

// The rulings.
const (
	Unknown Ruling = iota
	Holds          // there is no counterexample in the box
	Stop           // the search is over
)

// Tally sums up the boxes of a search.
type Tally struct {
	Boxes  int  // how many have been examined
	Taylor int  // how many of them with a Taylor model
	Bits   uint // the highest precision
}

// Search is a branch and bound that can be resumed.
type Search struct {
	Tally
	Work int64 // roughly, the float64 operations that they took

	conditions []term.Condition // the claim, then the side conditions
	programs   []program
	vars       term.Set
	ranges     []Range
	maxPrec    uint
	lastCost   int64 // of a box of the last batch
	queue      []Box
	stuck      []Box
	workers    []map[uint]examiner
}

// New starts a search for a point of the ranges at which the side conditions hold and the claim fails.
// Monotonicity is used only if the claim is that a term is positive or not negative.
func New(claim term.Condition, given []term.Condition, ranges []Range, maxPrec uint, workers int) *Search {
	s := &Search{conditions: append([]term.Condition{claim}, given...), ranges: ranges, maxPrec: maxPrec}
	for _, c := range s.conditions {
		s.programs, s.vars = append(s.programs, compile(c.Term)), s.vars|c.Term.Vars
	}
	s.queue = []Box{{Sides: allSides(ranges, s.vars), prec: FloatPrec}}
	for range workers {
		s.workers = append(s.workers, map[uint]examiner{})
	}
	return s
}

func allSides(ranges []Range, vars term.Set) []*Side {
	sides := make([]*Side, len(ranges))
	for i := range vars.All() {
		sides[i] = ranges[i].all()
	}
	return sides
}

// Left returns the boxes that are not settled. If there are none, the claim holds. Otherwise it holds
// if it does in these, even though a box may be only the face, of a larger one, where the claim is tightest.
func (s *Search) Left() []Box { return slices.Concat(s.stuck, s.queue) }

// Exhausted reports whether more running would change nothing.
func (s *Search) Exhausted() bool { return len(s.queue) == 0 || len(s.stuck) > maxStuck }

// Run goes on until it has examined the given number of boxes or done the given work, the judge says Stop,
// or the context ends, which must be the same on every call. The judge is called in a fixed order.
func (s *Search) Run(ctx context.Context, boxes int, work int64, judge func(Lead) Ruling) {
	for boxes, work = s.Boxes+min(boxes, math.MaxInt-s.Boxes), s.Work+work; s.Boxes < boxes && s.Work < work && !s.Exhausted(); {
		// Dear boxes come in short batches, so that the work is not overrun by much.
		n := min(batchSize, len(s.queue), boxes-s.Boxes, 2+int(min(batchSize, (work-s.Work)/(1+s.lastCost))))
		batch, rest := s.queue[:n], s.queue[n:]
		if len(s.queue) > maxQueue {
			rest, batch = s.queue[:len(s.queue)-n], s.queue[len(s.queue)-n:]
		}
		outcomes := s.examineAll(ctx, batch)
		if ctx.Err() != nil {
			return
		}
		s.queue = rest
		s.Boxes += n
		for _, box := range batch {
			s.Bits = max(s.Bits, box.prec)
		}
		before := s.Work
		stopped := s.follow(outcomes, judge)
		if s.lastCost = (s.Work - before) / int64(n); stopped {
			return
		}
	}
}

// outcome is a finding, and the boxes that take the place of its box.
type outcome struct {
	finding
	next []Box
}

// follow queues what is left of a batch, and reports whether the judge said Stop.
func (s *Search) follow(outcomes []outcome, judge func(Lead) Ruling) (stopped bool) {
	probes, failures := 0, 0
	for _, o := range outcomes {
		s.Work += boxCost + o.work
		if o.modelled {
			s.Taylor++
		}
		if o.settled {
			continue
		}
		lead := Lead{o.box, o.fails, o.cut < 0 || o.noisy}
		for i := range s.conditions[0].Term.Vars.All() {
			lead.Point = lead.Point && o.box.Sides[i].Fixed()
		}
		ruling, ask := Unknown, lead.Point
		// Simple points are tried at every depth at first, and then ever more rarely.
		switch depth := o.box.depth; {
		case o.fails && failures < maxProbes:
			ask, failures = true, failures+1
		case probes < maxProbes && (o.next == nil || s.Boxes > quietBoxes && depth%(1+depth/32*4) == 0):
			ask, probes = true, probes+1
		}
		if ask && !stopped {
			ruling = judge(lead)
		}
		switch stopped = stopped || ruling == Stop; {
		case ruling == Holds:
		case o.next == nil:
			s.stuck = append(s.stuck, o.box)
		default:
			s.queue = append(s.queue, o.next...)
		}
	}
	return stopped
}

func (s *Search) examineAll(ctx context.Context, batch []Box) []outcome {
	const chunk = 16
	outcomes := make([]outcome, len(batch))
	var taken atomic.Int64
	work := func(examiners map[uint]examiner) {
		for {
			start := int(taken.Add(chunk)) - chunk
			if start >= len(batch) {
				return
			}
			for i := start; i < min(start+chunk, len(batch)) && ctx.Err() == nil; i++ {
				outcomes[i] = s.examine(ctx, examiners, batch[i])
			}
		}
	}
	var wg sync.WaitGroup
	for _, examiners := range s.workers[1:min(len(s.workers), 1+len(batch)/(2*chunk))] {
		wg.Go(func() { work(examiners) })
	}
	work(s.workers[0])
	wg.Wait()
	return outcomes
}

func (s *Search) examine(ctx context.Context, examiners map[uint]examiner, box Box) outcome {
	at := func(prec uint) examiner {
		if examiners[prec] == nil && prec == FloatPrec {
			examiners[prec] = newExaminer(ctx, s, floats{})
		} else if examiners[prec] == nil {
			examiners[prec] = newExaminer(ctx, s, bigs{prec})
		}
		return examiners[prec]
	}
	o := outcome{finding: at(box.prec).examine(box)}
	o.work *= cost(box.prec)
	if o.settled {
		return o
	}
	box = o.box
	if o.noisy && box.prec < s.maxPrec {
		o.work += int64(len(s.programs[0])) * cost(s.maxPrec)
		if at(s.maxPrec).decidesCentre(box) {
			box.prec = s.nextPrec(box.prec)
			o.next = []Box{box}
			return o
		}
	}
	if o.cut < 0 {
		return o
	}
	for box.Sides[o.cut].prec > box.prec {
		box.prec = s.nextPrec(box.prec)
	}
	lower, upper := s.ranges[o.cut].halves(box.Sides[o.cut])
	for _, half := range []*Side{lower, upper} {
		child := Box{slices.Clone(box.Sides), box.prec, box.depth + 1}
		child.Sides[o.cut] = half
		o.next = append(o.next, child)
	}
	return o
}

func (s *Search) nextPrec(prec uint) uint { return min(max(128, 2*prec), s.maxPrec) }

// cost is roughly how much slower an operation is than in float64.
func cost(prec uint) int64 {
	if prec == FloatPrec {
		return 1
	}
	return 40 + int64(prec)/8
}
