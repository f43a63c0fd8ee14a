package table1

import (
	"math"

	"github.com/mebcheck/mebcheck/montecarlo/internal/stats"
)

// Each p-value here is the probability of so large a difference if the published
// row came from the same experiment as the rerun.

// FeasiblePValue is that of Fisher's exact test on the two counts, as twice the smaller tail.
func (r Row) FeasiblePValue() float64 {
	lower, upper := stats.Hypergeometric(r.Feasible, r.Trials, r.Paper.Trials, r.Feasible+r.Paper.Feasible)
	return min(1, 2*min(lower, upper))
}

// MeanPValue is that of Student's test on the two means. The paper gives no
// deviation, so the rerun's stands for both. Without one, the value is 1.
func (r Row) MeanPValue() float64 {
	if r.StdDev == nil || *r.StdDev == 0 {
		return 1
	}
	gap := max(0, math.Abs(*r.Mean-r.Paper.Mean)-halfUnit)
	t := gap / (*r.StdDev * math.Sqrt(1/float64(r.Feasible)+1/float64(r.Paper.Feasible)))
	return stats.StudentTail(r.Feasible-1, t)
}

// ExtremesPValue is that of the instances outside the published min and max, if those
// are extremes over instances. It assumes nothing of the distribution: of m published and n
// new instances in random order, the k least are all new with probability C(n, k)/C(n+m, k).
func (r Row) ExtremesPValue() float64 { return min(1, 2*r.outsidePValue(max(r.Below, r.Above))) }

// outsidePValue is for k instances beyond one end.
func (r Row) outsidePValue(k int) float64 {
	p := 1.0
	for i := range k {
		p *= float64(r.Feasible-i) / float64(r.Feasible+r.Paper.Feasible-i)
	}
	return p
}

// pooled adds up the counts of rows, in which a small difference that they share shows.
func pooled(rows []Row) Row {
	var sum Row
	for _, r := range rows {
		sum.Trials, sum.Feasible = sum.Trials+r.Trials, sum.Feasible+r.Feasible
		sum.Paper.Trials, sum.Paper.Feasible = sum.Paper.Trials+r.Paper.Trials, sum.Paper.Feasible+r.Paper.Feasible
	}
	return sum
}
