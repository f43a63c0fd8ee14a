package optimum

import (
	"context"
	"math"
	"slices"

	"github.com/mebcheck/mebcheck/montecarlo/assign/internal/plan"
)

// A Result is the best solution found.
type Result struct {
	Range2     []float64
	LowerBound float64 // no solution costs less
	Optimal    bool
}

// never is the level at which a node reaches one that it cannot reach.
const never = math.MaxInt16

type search struct {
	plan.Problem
	shift  int         // costs are in units of 2^−shift
	range2 [][]float64 // of each node at each level; level 0 is silence
	cost   [][]int64
	needs  [][]int16 // needs[v][u] is the least level at which u reaches v

	best     []float64
	bestCost int64
	ceiling  int64 // only solutions that cost less are sought

	ascent
}

// Solve improves on a solution until it is optimal or the context ends. It takes O(n²) memory.
func Solve(ctx context.Context, p plan.Problem, start []float64) Result {
	s := newSearch(p, start)
	lo, hi := make([]int16, len(start)), make([]int16, len(start))
	for u := range hi {
		hi[u] = int16(len(s.cost[u]) - 1)
	}
	s.ceiling = s.bestCost
	root := min(s.bound(ctx, lo, hi), s.bestCost)

	// The tree grows exponentially with the ceiling. So raising that in stages wastes
	// little, and each stage that finishes leaves a better bound for a time-out.
	const stages = 8
	proved, gap := root, s.bestCost-root
	for stage := int64(1); proved < s.bestCost; stage++ {
		s.ceiling = min(root+gap*stage/stages, s.bestCost)
		if s.explore(ctx, slices.Clone(lo), slices.Clone(hi)) != nil {
			break
		}
		proved = s.ceiling
	}
	return Result{Range2: s.best, LowerBound: math.Ldexp(float64(proved), -s.shift), Optimal: proved == s.bestCost}
}

func newSearch(p plan.Problem, start []float64) *search {
	n, total := len(start), plan.Cost(start)
	_, exponent := math.Frexp(total)
	s := &search{Problem: p, shift: 50 - exponent, best: start}
	for _, r2 := range start {
		s.bestCost += s.units(r2)
	}
	s.range2, s.cost, s.needs = make([][]float64, n), make([][]int64, n), make([][]int16, n)
	for v := range s.needs {
		s.needs[v] = slices.Repeat([]int16{never}, n)
	}
	for u := range int32(n) {
		useful := func(v int32) (float64, bool) {
			r2 := p.Ranges.Up(p.Nodes.Dist2(u, v))
			return r2, r2 <= total && (p.Cover || v != u && v != p.Source)
		}
		levels := []float64{0}
		for v := range int32(n) {
			if r2, ok := useful(v); ok {
				levels = append(levels, r2)
			}
		}
		slices.Sort(levels)
		s.range2[u] = slices.Compact(levels)
		for v := range int32(n) {
			if r2, ok := useful(v); ok {
				level, _ := slices.BinarySearch(s.range2[u], r2)
				s.needs[v][u] = int16(level)
			}
		}
		for _, r2 := range s.range2[u] {
			s.cost[u] = append(s.cost[u], s.units(r2))
		}
	}
	s.ascent = newAscent(s.cost)
	return s
}

func (s *search) units(r2 float64) int64 { return int64(math.Ldexp(r2, s.shift)) }

// explore searches the assignments with levels from lo to hi. It changes both.
func (s *search) explore(ctx context.Context, lo, hi []int16) error {
	for {
		bound := s.bound(ctx, lo, hi)
		if err := ctx.Err(); err != nil || bound >= s.ceiling {
			return err
		}
		// The levels without slack form a solution. Branch on its dearest open choice.
		used := s.trace(s.tight)
		s.record(used)
		branch, dearest := -1, int64(-1)
		for u := range lo {
			if used[u] > lo[u] && s.cost[u][used[u]]-s.cost[u][lo[u]] > dearest {
				branch, dearest = u, s.cost[u][used[u]]-s.cost[u][lo[u]]
			}
		}
		if branch < 0 || bound >= s.ceiling {
			return nil
		}
		for u := range hi {
			for hi[u] > lo[u] && bound+s.slack[u][hi[u]] >= s.ceiling {
				hi[u]--
			}
		}
		raised, level := slices.Clone(lo), used[branch]
		raised[branch] = level
		if err := s.explore(ctx, raised, slices.Clone(hi)); err != nil {
			return err
		}
		hi[branch] = level - 1
	}
}

// trace spreads the message with the given levels, and marks in s.reached where it
// gets. It returns the levels that this needed, in a slice that the next call overwrites.
func (s *search) trace(levels []int16) []int16 {
	clear(s.reached)
	clear(s.used)
	senders := s.senders[:0]
	if s.Cover {
		for u := range levels {
			senders = append(senders, u)
		}
	} else {
		senders, s.reached[s.Source] = append(senders, int(s.Source)), true
	}
	for i := 0; i < len(senders); i++ {
		u := senders[i]
		if levels[u] == 0 {
			continue
		}
		for v, needs := range s.needs {
			if !s.reached[v] && needs[u] <= levels[u] {
				s.reached[v], s.used[u] = true, max(s.used[u], needs[u])
				if !s.Cover {
					senders = append(senders, v)
				}
			}
		}
	}
	return s.used
}

// record keeps a solution if it is the best so far.
func (s *search) record(levels []int16) {
	var cost int64
	for u, level := range levels {
		cost += s.cost[u][level]
	}
	if cost >= s.bestCost {
		return
	}
	s.best, s.bestCost, s.ceiling = make([]float64, len(levels)), cost, min(s.ceiling, cost)
	for u, level := range levels {
		s.best[u] = s.range2[u][level]
	}
}
