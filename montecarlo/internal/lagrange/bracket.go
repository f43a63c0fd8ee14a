package lagrange

import (
	"cmp"
	"context"
	"fmt"
	"math"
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
	part    float64 // of a dive
	passes  int     // of the quilt
	work    int     // in a window
	content float64 // the rival is not asked if the first pass comes within this factor of the prices
}

// On few nodes even dear steps are quick, and beyond many nodes those that gain least are left out.
const few, many = 500, 100_000

// hasty is the part of a dive that takes only a few steps.
const hasty = 0.4

// Quick takes a fraction of the time of Thorough, for a bracket that is about a hundredth wider.
func Quick(nodes int) Effort {
	if nodes > many {
		return Effort{rounds: 4, part: 0.25, content: 1.2}
	}
	return Effort{rounds: 7, part: 0.06, passes: 1, work: 1000, content: 1.2}
}

// Thorough is the usual effort.
func Thorough(nodes int) Effort {
	switch {
	case nodes > many:
		return Effort{rounds: 10, part: 0.05, passes: 1, work: 4000}
	case nodes > 4*few:
		return Effort{rounds: 14, part: 0.02, passes: 4, work: 5000}
	}
	return Effort{rounds: 14, part: 0.02, passes: 10, work: 6000}
}

// Solve looks for a cheap cover and for high prices.
func Solve(ctx context.Context, p Problem, e Effort) (Bracket, error) {
	m, err := p.open()
	if err != nil {
		return Bracket{}, err
	}
	m.trade(ctx, e.rounds)
	prices, bound := m.settle(ctx, math.Inf(1))
	q, err := sew(ctx, p, m, e, bound*(1+1e-9), false)
	if err != nil {
		return Bracket{}, err
	}
	return Bracket{m.export(q.range2), m.export(prices)}, nil
}

// Price looks for high prices alone.
func Price(ctx context.Context, p Problem, e Effort) ([]float64, error) {
	m, err := p.open()
	if err != nil {
		return nil, err
	}
	m.trade(ctx, e.rounds)
	prices, _ := m.settle(ctx, math.Inf(1))
	return m.export(prices), ctx.Err()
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
			prices, bound := m.settle(ctx, budget)
			if b.Prices = m.export(prices); bound > budget*(1+1e-9) {
				return b, ctx.Err()
			}
		}
		if sum(m.price)*stage.rise < budget {
			break
		}
	}
	q := m.dive(ctx, hasty)
	if q.cost > budget {
		e := Thorough(m.len())
		m.trade(ctx, e.rounds/2-m.rounds)
		e.content = 1.2
		if q, err = sew(ctx, p, m, e, budget, true); err != nil {
			return Bracket{}, err
		}
	}
	b.Range2 = m.export(q.range2)
	return b, ctx.Err()
}

// sew finds a cover, and improves it until its cost is down to the goal.
// If nothing but the goal matters, it gives up when the cost falls too slowly to get there.
func sew(ctx context.Context, p Problem, m *market, e Effort, goal float64, onlyGoal bool) (*quilt, error) {
	q, err := start(ctx, p, m, e, goal)
	for pass := 1; err == nil && pass < e.passes && q.cost > goal; pass++ {
		before := q.cost
		q.pass(ctx, m.price, e.work, goal)
		if onlyGoal && q.cost-goal > float64(3*(before-q.cost))+float64(2*m.least) {
			break
		}
	}
	return q, cmp.Or(err, ctx.Err())
}

// start returns the better of a dive and the rival, after a first pass over each that could win.
func start(ctx context.Context, p Problem, m *market, e Effort, goal float64) (*quilt, error) {
	// A careful dive and a pass seldom take more off a hasty dive, nor a pass off the rival's cover.
	const careSaves, passSaves = 0.8, 0.95
	pass := func(q *quilt) *quilt {
		if e.passes > 0 {
			q.pass(ctx, m.price, e.work, goal)
		}
		return q
	}
	var q *quilt
	if e.content > 0 || p.Rival == nil {
		if q = pass(m.dive(ctx, e.part)); p.Rival == nil || q.cost <= max(goal, e.content*sum(m.price)) {
			return q, nil
		}
	}
	range2, err := p.Rival()
	if err != nil {
		return nil, err
	}
	rival := newQuilt(m.field)
	if rival.adopt(range2); q == nil {
		if rival.cost < careSaves*m.dive(ctx, hasty).cost {
			return pass(rival), nil
		}
		q = pass(m.dive(ctx, e.part))
	}
	if passSaves*rival.cost < q.cost && pass(rival).cost < q.cost {
		return rival, nil
	}
	return q, nil
}
