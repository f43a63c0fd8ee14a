package packing

import (
	"cmp"
	"context"
	"math"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/mebcheck/mebcheck/montecarlo/assign/internal/plan"
)

// The effort of the local search is counted, never timed, so that results repeat.
const polishPasses = 20

// polishWindows is enough to visit every transmitter once, unless there are very many.
func polishWindows(p *plan.Plan) int {
	var senders int
	for _, r2 := range p.Range2() {
		if r2 > 0 {
			senders++
		}
	}
	return 300 + max(p.Nodes.Len()/200, min(senders/8, 2500))
}

// The shape of the packing, in units of the spacing of the nodes. The cost hardly depends on either.
const (
	smallestRadius = 5
	swell          = 0.2
)

// Solve returns the squared ranges of a solution that costs no more than BIP's, nor
// than rival, which must be a solution too. It builds a few, and polishes the cheapest.
func Solve(ctx context.Context, p plan.Problem, rival []float64) ([]float64, error) {
	spacing := typicalSpacing(p)
	builders := []func() (*plan.Plan, error){
		func() (*plan.Plan, error) { return plan.BIP(ctx, p) },
	}
	// Large discs lose where the nodes lie along lines, which enclose nothing, and
	// to a cover by discs smaller than the spacing, which skips the gaps between nodes.
	if spacing > 0 && (!p.Cover || p.Ranges.Min() > square(spacing)) {
		for _, clearance := range clearances(p.Nodes, spacing) {
			builders = append(builders, func() (*plan.Plan, error) { return packed(ctx, p, clearance, spacing) })
		}
	}
	// Small discs alone can win where they can be fitted to single nodes, where large
	// ones are not allowed, and on small networks.
	if len(builders) == 1 || p.Cover && p.Ranges.Min() < square(2*spacing) || p.Ranges.Bounded() || p.Nodes.Len() < 10_000 {
		builders = append(builders, func() (*plan.Plan, error) { return finish(ctx, p, nil) })
	}
	plans := make([]*plan.Plan, len(builders))
	var group errgroup.Group
	for i, build := range builders {
		group.Go(func() (err error) {
			plans[i], err = build()
			return err
		})
	}
	clear(builders) // they hold the clearances
	if err := group.Wait(); err != nil {
		return nil, err
	}
	best := slices.MinFunc(plans, func(a, b *plan.Plan) int { return cmp.Compare(a.Cost(), b.Cost()) })
	if plan.Cost(rival) < best.Cost() {
		draft, err := plan.Adopt(ctx, p, rival)
		if err != nil {
			return nil, err
		}
		best = draft.Plan()
	}
	rough := best.Range2()
	if err := best.Polish(ctx, polishPasses, polishWindows(best)); err != nil {
		return nil, err
	}
	if err := best.Sweep(ctx); err != nil {
		return nil, err
	}
	if best.Cost() > plan.Cost(rough) { // by rounding, after a tie
		return rough, nil
	}
	return best.Range2(), nil
}

// typicalSpacing is the side of the square that a typical node has to itself.
func typicalSpacing(p plan.Problem) float64 {
	var rooms []float64
	for v, n := 0, p.Nodes.Len(); v < n; v += 1 + n/1000 {
		rooms = append(rooms, p.Nodes.Room(int32(v)))
	}
	slices.Sort(rooms)
	return math.Sqrt(rooms[len(rooms)/2])
}

// packed builds a solution around a packing of large discs.
func packed(ctx context.Context, p plan.Problem, clearance []float64, spacing float64) (*plan.Plan, error) {
	least := math.Sqrt(p.Ranges.Min())
	discs, err := largestEmpty(ctx, p, clearance, max(smallestRadius*spacing, 0.7*least), swell*math.Sqrt(max(spacing, least/4)))
	if err == nil && !p.Cover && len(discs) > 0 {
		discs, err = bargain(ctx, p, discs, spacing)
	}
	if err != nil {
		return nil, err
	}
	return finish(ctx, p, discs)
}

// finish completes discs to a solution. A cover needs no chains, so all its discs can then be adjusted.
func finish(ctx context.Context, p plan.Problem, discs []Disc) (*plan.Plan, error) {
	first, err := Complete(ctx, p, discs)
	if err != nil || !p.Cover {
		return first, err
	}
	discs = nil
	for v, r2 := range first.Range2() {
		if r2 > 0 {
			discs = append(discs, Disc{int32(v), r2})
		}
	}
	if discs, err = enforce(ctx, p, discs); err != nil {
		return nil, err
	}
	second, err := Complete(ctx, p, discs)
	if err != nil || second.Cost() < first.Cost() {
		return second, err
	}
	return first, nil
}

// Complete places discs, the largest first, and joins them to the source. It then
// fills the gaps greedily, and shrinks each disc to what it needs. It reorders discs.
func Complete(ctx context.Context, p plan.Problem, discs []Disc) (*plan.Plan, error) {
	slices.SortStableFunc(discs, func(a, b Disc) int { return cmp.Compare(b.Range2, a.Range2) })
	draft := plan.NewDraft(p)
	for _, d := range discs {
		if d.Range2 == 0 {
			break
		}
		if err := draft.Place(ctx, d.Centre, d.Range2); err != nil {
			return nil, err
		}
	}
	return draft.Settle(ctx, (*plan.Draft).Fill)
}
