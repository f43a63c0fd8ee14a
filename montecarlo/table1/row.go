package table1

import (
	"math"

	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/feasible"
	"github.com/mebcheck/mebcheck/montecarlo/internal/stats"
)

// A Row is the rerun of one row of the table, beside the published one.
// Its ratios are cost(cell-alg)/cost(MST) over the feasible instances, and nil where there are too few.
type Row struct {
	Side  int     `json:"side"`
	P     float64 `json:"p"`
	Cell  float64 `json:"cell"`  // the width λ in force
	Range float64 `json:"range"` // l

	Trials        int                 `json:"trials"`
	Feasible      int                 `json:"feasible"`
	FeasibleShare montecarlo.Estimate `json:"feasible_share"`

	Min    *float64    `json:"min"`
	Mean   *float64    `json:"mean"`
	CI     *[2]float64 `json:"ci"` // of the mean
	Max    *float64    `json:"max"`
	StdDev *float64    `json:"stddev"`

	Paper Published `json:"paper"`
	// Below and Above count the instances whose ratio is outside the published extremes.
	Below int `json:"below_paper_min"`
	Above int `json:"above_paper_max"`
}

// A sample sums the instances of one row under one reading, in any order.
type sample struct {
	cell, mst     int // the places of its recipes
	width, range2 float64

	trials, feasible, below, above int
	ratios, cells, msts, sums      stats.Sample
}

func (s *sample) add(cell, mst feasible.Summary, paper Published) {
	s.trials++
	if !cell.Feasible {
		return
	}
	s.feasible++
	if mst.Cost == 0 {
		return // A lone node has no ratio.
	}
	ratio := cell.Cost / mst.Cost
	s.ratios.Add(ratio)
	s.cells.Add(cell.Cost)
	s.msts.Add(mst.Cost)
	s.sums.Add(cell.Cost + mst.Cost)
	if ratio < paper.Min-halfUnit {
		s.below++
	}
	if ratio > paper.Max+halfUnit {
		s.above++
	}
}

func (s *sample) finish(row Row, ofCosts bool) Row {
	// Twelve places hide the last bit by which an even width was lowered.
	row.Cell, row.Range = math.Round(s.width*1e12)/1e12, math.Sqrt(s.range2)
	row.Trials, row.Feasible, row.Below, row.Above = s.trials, s.feasible, s.below, s.above
	row.FeasibleShare, _ = montecarlo.ClopperPearson(s.feasible, s.trials, montecarlo.DefaultConfidence) // There is a trial.
	if s.ratios.Count() == 0 {
		return row
	}
	least, mean, most, deviation := s.ratios.Min(), s.ratios.Mean(), s.ratios.Max(), s.ratios.StdDev()
	if ofCosts {
		least, mean, most = s.cells.Min()/s.msts.Min(), s.cells.Mean()/s.msts.Mean(), s.cells.Max()/s.msts.Max()
		// By the delta method, the ratio R of the means varies as the mean of (cell − R·mst)/mean(mst).
		cell, mst := square(s.cells.StdDev()), square(s.msts.StdDev())
		twiceCovariance := square(s.sums.StdDev()) - cell - mst
		deviation = math.Sqrt(max(0, cell-float64(mean*twiceCovariance)+float64(square(mean)*mst))) / s.msts.Mean()
	}
	row.Min, row.Mean, row.Max = &least, &mean, &most
	if e, err := montecarlo.StudentMean(mean, deviation, s.ratios.Count(), montecarlo.DefaultConfidence); err == nil {
		row.CI, row.StdDev = &e.CI, &deviation
	}
	return row
}

// square rounds its product, which keeps a processor from fusing it with a sum.
func square(x float64) float64 { return float64(x * x) }
