package cli

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/mebcheck/mebcheck/internal/numeral"
	"github.com/mebcheck/mebcheck/montecarlo"
)

func summaryText(p *page, s montecarlo.Summary) {
	if len(s.Results) == 0 {
		p.linef("No trial is known.")
		return
	}
	interval := numeral.Percent(s.Confidence) + " CI"
	rows := [][]string{{"side", "p", "alg", "trials", "feasible", "mean cost", interval, "min", "max", "ratio", interval}}
	known, infeasible, unsolvable := 0, 0, 0
	for _, r := range s.Results {
		row := append(settingCells(r.Setting), strconv.Itoa(r.Trials), strconv.Itoa(r.Feasible))
		if r.Unsolvable < r.Trials {
			row = append(row, meanCells(r.Statistics, s.Confidence)...)
			row = append(row, numeral.Short(r.Min), numeral.Short(r.Max))
			row = append(row, meanCells(r.Ratio, s.Confidence)...)
		}
		rows = append(rows, row)
		if r.LowerRatio != nil {
			rows = append(rows, append([]string{"", "", "lower bound", "", "", "", "", "", ""}, meanCells(*r.LowerRatio, s.Confidence)...))
		}
		known, infeasible, unsolvable = known+r.Trials, infeasible+r.Trials-r.Feasible-r.Unsolvable, unsolvable+r.Unsolvable
	}
	p.table(rows)
	p.linef("Estimated by sampling, with seed %d. The ratio is cost/(n/π).", s.Campaign.Seed)
	if s.Campaign.Trials == 1 {
		p.linef("A trial has a seed of its own: solve --seed %d rebuilds the first row's network.", s.Results[0].FirstSeed)
	}
	if infeasible > 0 {
		p.linef("Infeasible solutions: %d. Their costs are included.", infeasible)
	}
	if unsolvable > 0 {
		p.linef("Networks that the allowed ranges cannot serve: %d. They have no cost.", unsolvable)
	}
	if c := s.Campaign; !s.Complete {
		p.linef("Partial: %d of %d trials.", known, (len(c.Sides)*len(c.Densities)+len(c.Points))*len(c.Algorithms)*c.Trials)
	}
}

func settingCells(s montecarlo.Setting) []string {
	if s.Points > 0 {
		return []string{fmt.Sprint(s.Points, " points"), "-", string(s.Alg)}
	}
	density := strings.TrimPrefix(strings.TrimPrefix(s.Density.String(), "p = "), "p from ")
	return []string{strconv.Itoa(s.Side), density, string(s.Alg)}
}

func meanCells(s montecarlo.Statistics, confidence float64) []string {
	e, ok := s.Estimate(confidence)
	if !ok || s.Min == s.Max {
		return []string{numeral.Short(s.Mean), "-"}
	}
	value, interval := e.Text()
	return []string{value, interval}
}
