package lagrange

import (
	"context"
	"fmt"
)

// A Problem asks for a cover of one node or more, at distinct positions.
type Problem struct {
	X, Y  []float64
	Least float64 // the least allowed squared range, which is positive
	// Up returns the least allowed squared range that reaches a squared distance, or +Inf. If it is nil, all from Least up are allowed.
	Up func(dist2 float64) float64
	// Rival returns the squared ranges of another cover, to be improved if it is promising. It may be nil.
	Rival func() ([]float64, error)
}

// open refuses a least range whose parts would vanish in a float64.
func (p Problem) open() (*market, error) {
	const least = 1e-301
	if p.Least < least {
		return nil, fmt.Errorf("the least squared range is %g, below the limit of %g for prices: use a smaller unit", p.Least, least)
	}
	return newMarket(newField(p)), nil
}

// A Bracket is a cover and prices. Neither has been checked.
type Bracket struct {
	Range2 []float64 // nil if Decide had no need of a cover
	Prices []float64 // nil if Decide had no need of prices
}

// An Effort is how hard [Solve] works for each node.
type Effort struct {
	rounds  int     // of the market
	passes  int     // of the quilt
	work    int     // in a window
	content float64 // the rival is not asked if the first pass comes within this factor of the prices
}

// On few nodes even dear steps are quick, and beyond many nodes those that gain least are left out.
const few, many = 500, 100_000

// Quick takes a fraction of the time of Thorough, for a bracket that is a few hundredths wider.
func Quick(nodes int) Effort {
	if nodes > many {
		return Effort{rounds: 4, passes: 1, work: 500, content: 1.2}
	}
	return Effort{rounds: 5, passes: 1, work: 3000, content: 1.2}
}

// Thorough is the usual effort.
func Thorough(nodes int) Effort {
	switch {
	case nodes > many:
		return Effort{rounds: 10, passes: 3, work: 4000}
	case nodes > 10_000:
		return Effort{rounds: 12, passes: 5, work: 5000}
	}
	return Effort{rounds: 14, passes: 10, work: 6000}
}

// Solve looks for a cheap cover and for high prices.
func Solve(ctx context.Context, p Problem, e Effort) (Bracket, error) {
	m, err := p.open()
	if err != nil {
		return Bracket{}, err
	}
	m.trade(ctx, e.rounds)
	prices, bound := m.settle(ctx)
	q, err := sew(ctx, p, m, e, bound*(1+1e-9), false)
	if err != nil {
		return Bracket{}, err
	}
	return Bracket{m.export(q.range2), m.export(prices)}, nil
}

// Decide stops as soon as it has a cover within the budget, or prices whose bound is above it, or no hope of either.
func Decide(ctx context.Context, p Problem, budget float64) (Bracket, error) {
	m, err := p.open()
	if err != nil {
		return Bracket{}, err
	}
	var b Bracket
	// After so many more rounds, the prices seldom rise by more than this factor.
	for _, stage := range []struct {
		rounds int
		rise   float64
	}{{2, 1.1}, {2, 1.03}, {4, 1.01}, {6, 1}} {
		m.trade(ctx, stage.rounds)
		if sum(m.price) > budget {
			prices, bound := m.settle(ctx)
			if b.Prices = m.export(prices); bound > budget*(1+1e-9) {
				return b, ctx.Err()
			}
		}
		if sum(m.price)*stage.rise < budget {
			break
		}
	}
	q, err := sew(ctx, p, m, Thorough(m.len()), budget, true)
	if err != nil {
		return Bracket{}, err
	}
	b.Range2 = m.export(q.range2)
	return b, nil
}

// sew rounds the market's fractional cover, and improves the result until its cost is down to the goal.
// If nothing but the goal matters, it gives up when the cost falls too slowly to get there.
func sew(ctx context.Context, p Problem, m *market, e Effort, goal float64, onlyGoal bool) (*quilt, error) {
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	q := newQuilt(m.field)
	q.round(m)
	if onlyGoal {
		q.pass(ctx, m.price, e.work/10, goal)
	}
	for pass := 0; pass < e.passes && q.cost > goal; pass++ {
		before := q.cost
		q.pass(ctx, m.price, e.work, goal)
		if pass == 0 && q.cost > max(goal, e.content*sum(m.price)) && p.Rival != nil {
			range2, err := p.Rival()
			if err != nil {
				return nil, err
			}
			// A pass seldom takes more than this off a cover that other means have polished.
			if sum(range2)*0.95 < q.cost {
				rival := newQuilt(m.field)
				rival.adopt(range2)
				if rival.pass(ctx, m.price, e.work, goal); rival.cost < q.cost {
					q = rival
				}
			}
		}
		if onlyGoal && q.cost-goal > float64(2*(before-q.cost))+float64(2*m.least) {
			break
		}
	}
	return q, ctx.Err()
}
