package discsum

import (
	"math"
	"sync"
)

// Listed is the first squared radius whose lattice points are not counted.
const Listed = 1 << 22

// blockSize is the number of classes that share a block.
const blockSize = 64

// A class is a sum of two squares k, with N(k), the number of lattice points with x² + y² ≤ k.
type class struct{ k, points int32 }

// A table lists the classes below a limit, in rising order from 0.
type table struct {
	classes []class
	blocks  []block // of each blockSize classes, but for a last few
}

// A block sums up some classes for the search, by their excess N(k) − πk.
type block struct {
	k, span              float64 // the mean of k, and its range
	most, mean, variance float64 // of the excess
}

func newBlock(classes []class) block {
	b := block{span: float64(classes[len(classes)-1].k - classes[0].k), most: math.Inf(-1)}
	for _, c := range classes {
		excess := float64(c.points) - math.Pi*float64(c.k)
		b.k, b.most = b.k+float64(c.k)/blockSize, max(b.most, excess)
		b.mean, b.variance = b.mean+excess/blockSize, b.variance+excess*excess/blockSize
	}
	b.variance -= b.mean * b.mean
	return b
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
		t.classes = append(t.classes, class{int32(k), points})
		if n := len(t.classes); n%blockSize == 0 {
			t.blocks = append(t.blocks, newBlock(t.classes[n-blockSize:]))
		}
	}
	return t
}
