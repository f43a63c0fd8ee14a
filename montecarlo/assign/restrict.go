package assign

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/mebcheck/mebcheck/montecarlo/assign/internal/plan"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// poseSolvable is pose, but fails with an [*UnreachableError] if there is no solution.
func poseSolvable(ctx context.Context, net *network.Network, opts Options) (problem, error) {
	p, err := pose(ctx, net, opts)
	if err != nil {
		return problem{}, err
	}
	lost, err := p.Unreachable(ctx)
	if err != nil || len(lost) == 0 {
		return p, err
	}
	unreachable := &UnreachableError{}
	for v := range net.Len() {
		if _, found := slices.BinarySearch(lost, p.siteOf(v)); found {
			unreachable.Nodes = append(unreachable.Nodes, v)
		}
	}
	return problem{}, unreachable
}

// restricted makes an algorithm that knows nothing of the allowed ranges obey them:
// each positive range that it assigns is raised to the next allowed one.
func restricted(alg Algorithm, solve solver) solver {
	return func(ctx context.Context, net *network.Network, opts Options) (Assignment, error) {
		p := problem{Problem: plan.Problem{Ranges: plan.NewRanges(opts.MinRange2, opts.Ranges2)}}
		if opts.Cover && alg == MST || !opts.Cover && p.Ranges.Bounded() {
			var err error
			if p, err = poseSolvable(ctx, net, opts); err != nil {
				return Assignment{}, err
			}
		}
		a, err := solve(ctx, net, opts)
		if err != nil {
			return Assignment{}, err
		}
		return a, p.restrict(ctx, alg, a.Range2)
	}
}

// restrict raises the squared ranges of the nodes to allowed ones, in place. Where
// the problem is posed as a cover, it then puts a least disc on each node that still lies in none.
func (p problem) restrict(ctx context.Context, alg Algorithm, range2 []float64) error {
	// The longest edge of a minimum spanning tree is too long only where no
	// broadcast exists, and a cover can do without it.
	if longest := slices.Max(range2); longest > p.Ranges.Max() && alg != MST {
		return fmt.Errorf("%w, or use bip, oct-tight or pack, which choose among the allowed ranges", errTooLong(alg, longest, p.Ranges))
	}
	for v, r2 := range range2 {
		if r2 > 0 {
			range2[v] = p.Ranges.Up(min(r2, p.Ranges.Max()))
		}
	}
	if !p.Cover {
		return nil
	}
	draft, err := plan.Adopt(ctx, p.Problem, p.toSites(range2))
	if err != nil {
		return err
	}
	for v := range range2 {
		if site := p.siteOf(v); !draft.Reached(site) {
			range2[v] = p.Ranges.Min()
			if err := draft.Place(ctx, site, range2[v]); err != nil {
				return err
			}
		}
	}
	return nil
}

// restrictDiscs raises the discs of OCT on a grid that is not stored to allowed ranges, in place.
func restrictDiscs(discs []network.Disc, opts Options) ([]network.Disc, error) {
	allowed := plan.NewRanges(opts.MinRange2, opts.Ranges2)
	var longest float64
	for i, d := range discs {
		longest, discs[i].Range2 = max(longest, d.Range2), allowed.Up(d.Range2)
	}
	if longest > allowed.Max() {
		return nil, errTooLong(OCT, longest, allowed)
	}
	return discs, nil
}

func errTooLong(alg Algorithm, range2 float64, allowed plan.Ranges) error {
	return fmt.Errorf("%s needs a range of %.8g here, above the largest allowed range, %.8g: allow a larger one",
		alg, math.Sqrt(range2), math.Sqrt(allowed.Max()))
}
