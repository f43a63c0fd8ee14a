package paper

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/cover"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// A DecisionQuestion asks whether the paper's claim holds: that a random grid has no l-cover of cost at most (1−ε)n/π.
type DecisionQuestion struct {
	bounds.Question
	Failure *expr.Expr // the claim is certified if Pr[R, ε, l] is at most this

	// Trials is how many grids or tiles to sample, or 0 for none. They have the
	// probability PMin at every point, and the side that is nearest to √N.
	// Where PMax is above PMin, that is one case of the claim among many, and so can only refute it.
	Trials     int
	Seed       uint64
	Confidence float64               // 0 for [montecarlo.DefaultConfidence]
	Workers    int                   // 0 for all cores; it does not change the result
	Progress   func(done, total int) // may be nil; called from several goroutines
}

// A Decision says whether the claim holds, and on what basis.
type Decision struct {
	Answer string  `json:"answer"` // "holds", "fails" or "open"
	Basis  *string `json:"basis"`  // "certified" or "sampled", and nil if the answer is open

	// OnlyPMin is set with a sample if the probability may vary: the sample is then of PMin alone.
	OnlyPMin bool `json:"only_p_min,omitempty"`

	Grids *SampledGrids `json:"grids,omitempty"`
	Tiles *SampledTiles `json:"tiles,omitempty"`
	// CriticalEps is set with a sample. The claim fails for ε below the first, and holds for ε above the second.
	// Where the sample cannot show that it holds, the second is the ε from which it is certified, or 1.
	CriticalEps *[2]float64 `json:"critical_eps,omitempty"`
}

// SampledGrids counts whole grids. CI is the interval for Pr[R, ε, l], which allows for the undecided ones.
type SampledGrids struct {
	Side       int        `json:"side"`
	Trials     int        `json:"trials"`
	Found      int        `json:"found"`
	None       int        `json:"none"`
	Undecided  int        `json:"undecided"`
	Bracketed  int        `json:"bracketed"` // how many of the first grids CriticalEps is from
	CI         [2]float64 `json:"ci"`
	Confidence float64    `json:"confidence"`
	Seed       uint64     `json:"seed,string"`
}

// The answers, and their bases.
const (
	holds, fails, open = "holds", "fails", "open"
	certified, sampled = "certified", "sampled"
)

const (
	tilesFirst     = 500    // above this side, tiles are much quicker than whole grids
	bracketedNodes = 32_000 // the grids that are bracketed have about so many nodes in all
	bracketedGrids = 20     // and are at most so many
)

// Decide answers from the question's bounds, and else by sampling.
func Decide(ctx context.Context, q DecisionQuestion, b bounds.Bounds) (Decision, error) {
	q.Confidence = cmp.Or(q.Confidence, montecarlo.DefaultConfidence)
	if _, err := montecarlo.ClopperPearson(0, 1, q.Confidence); err != nil {
		return Decision{}, err
	}
	switch isCertified, err := q.certifiedBy(ctx, b); {
	case err != nil:
		return Decision{}, err
	case isCertified:
		return Decision{Answer: holds, Basis: new(certified)}, nil
	case q.Trials == 0:
		return Decision{Answer: open}, nil
	}
	var values [3]float64
	for i, x := range []*expr.Expr{q.N, q.Eps, q.PMin} {
		if x == nil || q.L == nil {
			return Decision{}, errors.New("a question needs n, ε, l and p_min")
		}
		v, err := expr.Eval(ctx, x, expr.DefaultDigits)
		if err != nil {
			return Decision{}, err
		}
		values[i] = v.Float64()
	}
	side, eps := math.Round(math.Sqrt(values[0])), values[1]
	e, err := ProbabilityQuestion{
		Side: int(min(side, cover.MaxSide)), Eps: q.Eps, L: q.L, Density: network.Uniform(values[2]),
		Trials: q.Trials, Seed: q.Seed, Workers: q.Workers, Progress: q.Progress,
	}.experiment(ctx)
	if err != nil {
		return Decision{}, err
	}
	if side > tilesFirst {
		if d, err := q.byTiles(ctx, e, side, eps); err != nil || d.Answer == fails || side > cover.MaxSide {
			return d, err
		}
	}
	return q.byGrids(ctx, e, eps)
}

func (q DecisionQuestion) certifiedBy(ctx context.Context, b bounds.Bounds) (bool, error) {
	if q.Failure == nil {
		return false, errors.New("the failure probability was not given")
	}
	level, err := expr.Eval(ctx, expr.Log(q.Failure, nil), expr.DefaultDigits)
	if err != nil || level.Interval().Hi().Sign() >= 0 {
		return false, cmp.Or(ctx.Err(), fmt.Errorf("the failure probability is %.40s, and must be strictly between 0 and 1", q.Failure))
	}
	best := b.Of(b.Best)
	return best != nil && len(b.Disagreements) == 0 && best.Log2Probability.Interval().Hi().Cmp(level.Interval().Lo()) <= 0, nil
}

func (q DecisionQuestion) byGrids(ctx context.Context, e cover.Experiment, eps float64) (Decision, error) {
	points := float64(e.Side) * float64(e.Side)
	e.Bracketed = min(e.Trials, int(min(bracketedGrids, max(1, bracketedNodes/(points*e.Density.PMin)))))
	t, err := cover.Sample(ctx, e)
	if err != nil {
		return Decision{}, err
	}
	estimate, err := estimateOf(t, q.Confidence)
	if err != nil {
		return Decision{}, err
	}
	g := &SampledGrids{e.Side, t.Trials, t.Found, t.Trials - t.Found - t.Undecided, t.Undecided, e.Bracketed, estimate.CI, q.Confidence, e.Seed}
	d := Decision{Answer: open, OnlyPMin: q.varies(ctx), Grids: g}
	from, to := 1-montecarlo.Ratio(t.Span.Upper, points), 1-montecarlo.Ratio(t.Span.Lower, points)
	if g.Found == t.Trials {
		d.Answer, d.Basis, from = fails, new(sampled), max(from, eps)
	}
	switch {
	case d.OnlyPMin: // More nodes are more to cover, but also more centres, so no one probability is the worst.
		to, err = q.certifiedFrom(ctx)
	case g.None == t.Trials:
		d.Answer, d.Basis, to = holds, new(sampled), min(to, eps)
	}
	d.CriticalEps = epsRange(from, to)
	return d, err
}

// varies reports whether PMax may be above PMin.
func (q DecisionQuestion) varies(ctx context.Context) bool {
	if q.PMin.Equal(q.PMax) {
		return false
	}
	sign, err := expr.Compare(ctx, q.PMin, q.PMax)
	return err != nil || sign != 0
}

// certifiedFrom returns the least ε at which a bound certifies the claim, or 1.
func (q DecisionQuestion) certifiedFrom(ctx context.Context) (float64, error) {
	least, err := bounds.LeastFor(ctx, q.Question, bounds.Eps, q.Failure)
	if least == "" {
		return 1, err
	}
	return least.Float64(), err
}

// epsRange rounds outward to three places, and stays within the values that ε can have.
func epsRange(from, to float64) *[2]float64 {
	return &[2]float64{min(max(0, math.Floor(from*1000)/1000), 1), min(max(0, math.Ceil(to*1000)/1000), 1)}
}
