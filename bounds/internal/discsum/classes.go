package discsum

import (
	"math"
	"sync"
)

// Listed is the first squared radius whose lattice points are not counted.
const Listed = 1 << 22

// blockSize is the number of classes that share an entry of table.excess.
const blockSize = 64

// A class is a sum of two squares k, with N(k), the number of lattice points with x² + y² ≤ k.
type class struct{ k, points int32 }

// A table lists the classes below a limit, in rising order from 0.
type table struct {
	classes []class
	excess  []float64 // the greatest N(k) − πk of each block
}

// Most sums end early, and need only the short table, which is a prefix of the long one.
const shortListed = 1 << 17

var (
	shortTable = sync.OnceValue(func() table { return newTable(shortListed) })
	longTable  = sync.OnceValue(func() table { return newTable(Listed) })
)

// tableFor returns a table that lists every class up to k, with its limit. k is below Listed.
func tableFor(k int) (table, int) {
	if k < shortListed {
		return shortTable(), shortListed
	}
	return longTable(), Listed
}

func newTable(limit int) table {
	// Quarter turns of the points with x > 0 and y ≥ 0 give every point but the origin once.
	quarter := make([]uint16, limit)
	for x := 1; x*x < limit; x++ {
		for y := 0; x*x+y*y < limit; y++ {
			quarter[x*x+y*y]++
		}
	}
	t := table{classes: make([]class, 0, limit/4)}
	points := int32(1)
	for k, count := range quarter {
		if count == 0 && k > 0 {
			continue
		}
		points += 4 * int32(count)
		if len(t.classes)%blockSize == 0 {
			t.excess = append(t.excess, math.Inf(-1))
		}
		block := &t.excess[len(t.excess)-1]
		*block = max(*block, float64(points)-math.Pi*float64(k))
		t.classes = append(t.classes, class{int32(k), points})
	}
	return t
}
