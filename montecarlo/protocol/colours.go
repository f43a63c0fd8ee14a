package protocol

import (
	"context"

	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// A Colouring is what collisions do to a run under one pattern of colours.
type Colouring struct {
	Colours        int     `json:"colours"` // the width of the pattern; 1 is the protocol as printed
	Phases         int     `json:"phases"`
	Complete       int     `json:"complete"`     // the phases that reached every node
	Disagreeing    int     `json:"disagreeing"`  // the cells in which Fact 7 failed
	FailedCells    int     `json:"failed_cells"` // the cells with any failure
	AmortizedSteps float64 `json:"amortized_steps"`
	TimeFactor     float64 `json:"time_factor"` // over the steps without collisions or colours
}

// CompareColours runs with collisions under each pattern of colours, and once without either.
// It ignores the configuration's own collisions, colours, battery and trace.
func CompareColours(ctx context.Context, net *network.Network, c Config, patterns ...int) ([]Colouring, error) {
	c.Collisions, c.Colours, c.Battery, c.Trace = false, 1, 0, nil
	free, err := Run(ctx, net, c)
	if err != nil {
		return nil, err
	}
	rows := make([]Colouring, len(patterns))
	for i, colours := range patterns {
		c.Collisions, c.Colours = true, colours
		r, err := Run(ctx, net, c)
		if err != nil {
			return nil, err
		}
		rows[i] = Colouring{
			Colours: colours, Phases: len(r.Phases), Complete: r.Complete, Disagreeing: r.FailureCounts[Disagreement],
			FailedCells: r.FailedCells, AmortizedSteps: r.AmortizedSteps, TimeFactor: r.AmortizedSteps / free.AmortizedSteps,
		}
	}
	return rows, nil
}
