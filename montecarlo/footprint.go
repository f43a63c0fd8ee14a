package montecarlo

import (
	"cmp"
	"fmt"
	"math"

	"github.com/mebcheck/mebcheck/internal/octagons"
	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/internal/memory"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// bytesPerNode is the live memory of an algorithm at its peak, from measured runs. Garbage may double it.
func bytesPerNode(alg assign.Algorithm, onGrid bool) float64 {
	switch alg {
	case assign.MST, assign.Cell, assign.OCT:
		if onGrid {
			return 36
		}
		return 200
	case assign.CellTuned:
		return 100
	}
	return 230
}

// footprint estimates the bytes that one trial holds at its peak. The options must be spelled out.
func (s Setting) footprint(opts assign.Options) int64 {
	pMin, pMax := s.Density.Bounds()
	if s.lazy(opts) {
		// The pieces triple as the legs shrink by 1 + √2.
		spacing := octagons.Spacing(s.N(), cmp.Or(opts.C, 16/pMin), opts.LogBase)
		pieces := math.Pow(float64(s.Side)/spacing, math.Log(3)/math.Log(1+math.Sqrt2))
		return 1 + int64(400*min(pieces, octagons.MaxPieces))
	}
	points := float64(s.Side * s.Side)
	return int64(bytesPerNode(s.Alg, s.Side > 0)*(float64(s.Points)+points*pMax) + points)
}

// checkMemory refuses a run that would end with the process killed.
func checkMemory(net *network.Network, alg assign.Algorithm) error {
	const alwaysFits = 1 << 27 // spares small runs the look at the system
	need := int64(bytesPerNode(alg, net.Grid() != nil) * float64(net.Len()))
	if need <= alwaysFits {
		return nil
	}
	if available := memory.Available(); need > available {
		return fmt.Errorf("%s needs about %d MB for %d nodes, and %d MB are available: take a smaller network",
			alg, need/1e6, net.Len(), available/1e6)
	}
	return nil
}
