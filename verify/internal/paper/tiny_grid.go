package paper

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/mebcheck/mebcheck/bounds/expr"
)

// A pointSet has a bit for each point of a tiny grid, row by row.
type pointSet uint32

func (s pointSet) size() int { return bits.OnesCount32(uint32(s)) }

// The tiny cases go up to this side, and this t.
const (
	largestSide = 5
	mostRegions = 3
)

// regions are R_1, …, R_t, and counts are the points that a set has in each.
type (
	regions []pointSet
	counts  [mostRegions]int
)

// cutRegions cuts n points into t runs of nearly equal length, as the proof of Theorem 2 does.
func cutRegions(n, t int) regions {
	cut := make(regions, t)
	for i := range n {
		cut[i*t/n] |= 1 << i
	}
	return cut
}

func (cut regions) count(s pointSet) (k counts) {
	for j, region := range cut {
		k[j] = (s & region).size()
	}
	return k
}

// A tinyGrid is a question of Lemma 3 that is small enough to exhaust.
type tinyGrid struct {
	side   int
	eps, l *big.Rat
}

// A family is a set of discs.
type family struct {
	centres, covered pointSet
	digits           int // the binary digits of the squared radii, in all
}

// families lists the families of discs that the budget (1−ε)n/π pays for, the empty one too.
// Squared radii are whole. With roundUp they are those of the proof, K = ⌈r²⌉, which a disc reaches
// by costing more than K − 1. Otherwise they are K = ⌊r²⌋, which holds the same points as r does.
func (g tinyGrid) families(ctx context.Context, roundUp bool) ([]family, error) {
	// Costs are counted in parts of the denominator of l², so that they are whole.
	l2 := new(big.Rat).Mul(g.l, g.l)
	least, parts := int(l2.Num().Int64()), int(l2.Denom().Int64())
	n := g.side * g.side
	whole := expr.MustParse("floor(parts*(1 - eps)*n/pi)").Substitute(expr.Vars{
		"parts": expr.Int(int64(parts)), "eps": expr.Rat(g.eps), "n": expr.Int(int64(n)),
	})
	budget, err := expr.Eval(ctx, whole, expr.DefaultDigits)
	if err != nil {
		return nil, err
	}
	first, rebate := least/parts, 0
	if roundUp {
		first, rebate = (least+parts-1)/parts, 1
	}
	var all []family
	var extend func(f family, from, left int)
	extend = func(f family, from, left int) {
		all = append(all, f)
		for centre := from; centre < n; centre++ {
			for k := first; max((k-rebate)*parts, least) <= left; k++ {
				next := family{f.centres | 1<<centre, f.covered | g.disc(centre, k), f.digits + bits.Len(uint(k))}
				extend(next, centre+1, left-max((k-rebate)*parts, least))
			}
		}
	}
	most, _ := budget.Interval().Hi().Int64()
	extend(family{}, 0, int(most))
	return all, nil
}

func (g tinyGrid) disc(centre, r2 int) (disc pointSet) {
	for i := range g.side * g.side {
		if dx, dy := i%g.side-centre%g.side, i/g.side-centre/g.side; dx*dx+dy*dy <= r2 {
			disc |= 1 << i
		}
	}
	return disc
}

// coverable calls visit once for each set that has an l-cover within the budget.
func (g tinyGrid) coverable(ctx context.Context, visit func(pointSet)) error {
	families, err := g.families(ctx, false)
	seen := make([]uint64, 1<<(g.side*g.side)/64+1)
	for _, f := range families {
		free := f.covered &^ f.centres
		for others := free; ; others = (others - 1) & free {
			if s := f.centres | others; seen[s/64]>>(s%64)&1 == 0 {
				seen[s/64] |= 1 << (s % 64)
				visit(s)
			}
			if others == 0 {
				break
			}
		}
	}
	return err
}
