package assign

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/mebcheck/mebcheck/montecarlo/assign/internal/optimum"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// MaxExactNodes limits the network that [Exact] takes. It seldom finishes on more than 70.
const MaxExactNodes = 2000

// DefaultTimeout is how long [Exact] searches if the options do not say.
const DefaultTimeout = 30 * time.Second

func solveExact(ctx context.Context, net *network.Network, opts Options) (Assignment, error) {
	if net.Len() > MaxExactNodes {
		return Assignment{}, fmt.Errorf("%d nodes are above the limit of %d for exact: use pack, which has no such limit", net.Len(), MaxExactNodes)
	}
	limited, cancel := context.WithTimeout(ctx, cmp.Or(opts.Timeout, DefaultTimeout))
	defer cancel()
	p, err := poseSolvable(ctx, net, opts)
	if err != nil {
		return Assignment{}, err
	}
	start, err := p.pack(ctx, net, opts)
	if err != nil {
		return Assignment{}, err
	}
	best := optimum.Solve(limited, p.Problem, start)
	if err := ctx.Err(); err != nil {
		return Assignment{}, err
	}
	return Assignment{Range2: p.toNodes(best.Range2), Optimal: &best.Optimal, LowerBound: &best.LowerBound}, nil
}
