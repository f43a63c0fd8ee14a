package bounds

import (
	"context"
	"fmt"
	"math/big"

	"github.com/mebcheck/mebcheck/bounds/expr"
)

// maxCellWidth limits the width of a cell.
const maxCellWidth = 1_000_000_000

// Cells is a grid cut as by cell-alg: the coordinate x lies in the cell ⌊x/width⌋.
type Cells struct {
	Grid
	Width *big.Rat // the paper's λ, at least 1
	// Sliver keeps the width, and leaves thin cells at two edges. Otherwise there are
	// K = max(1, ⌊Side/Width⌋) cells a side, and the width becomes Side/K.
	Sliver bool
}

// A kind is a number of cells that are alike.
type kind struct {
	patch
	cells *big.Int
}

// cut checks the cells, and returns the width in force and the kinds of cell.
func (c *calculator) cut(cells Cells) (*big.Rat, []kind) {
	c.grid(cells.Grid)
	width, side := cells.Width, big.NewRat(cells.Side, 1)
	if width == nil || width.Cmp(big.NewRat(1, 1)) < 0 || width.Cmp(big.NewRat(maxCellWidth, 1)) > 0 {
		c.failf("the width of a cell must be from 1 to the limit of %d", maxCellWidth)
	}
	if c.err != nil {
		return nil, nil
	}
	full := floorOf(new(big.Rat).Quo(side, width))
	if !cells.Sliver {
		full = max(1, full)
		width = big.NewRat(cells.Side, full)
	}
	// start is ⌈i·width⌉, the first coordinate of the cell i.
	start := func(i int64) int64 { return -floorOf(new(big.Rat).Mul(big.NewRat(-i, 1), width)) }
	if cells.At != nil {
		var edges []int
		for i := int64(0); start(i) < cells.Side; i++ {
			edges = append(edges, int(start(i)))
		}
		return width, c.varyingKinds(cells.Grid, append(edges, int(cells.Side)))
	}
	// A full cell spans ⌊width⌋ coordinates or one more.
	narrow := floorOf(width)
	wide := start(full) - full*narrow
	spans := []struct{ points, cells int64 }{{narrow, full - wide}, {narrow + 1, wide}, {cells.Side - start(full), 1}}
	var kinds []kind
	for _, a := range spans {
		for _, b := range spans {
			if a.points > 0 && a.cells > 0 && b.points > 0 && b.cells > 0 {
				count := new(big.Int).Mul(big.NewInt(a.cells), big.NewInt(b.cells))
				kinds = append(kinds, kind{patch{{cells.P, a.points * b.points}}, count})
			}
		}
	}
	return width, kinds
}

// varyingKinds groups the cells between the given edges by their probabilities.
func (c *calculator) varyingKinds(g Grid, edges []int) []kind {
	var kinds []kind
	index, shares := map[string]int{}, 0
	for j := range len(edges) - 1 {
		for i := range len(edges) - 1 {
			p := g.patch(edges[i], edges[i+1], edges[j], edges[j+1])
			var key []byte
			for _, s := range p {
				key = fmt.Append(key, keyOf(s.p.Number()), s.count)
			}
			at, known := index[string(key)]
			if !known {
				if shares += len(p); shares > maxShares {
					c.failf("the cells that differ have more than the limit of %d probabilities together: take a smaller side", maxShares)
					return nil
				}
				at, index[string(key)], kinds = len(kinds), len(kinds), append(kinds, kind{p, new(big.Int)})
			}
			kinds[at].cells.Add(kinds[at].cells, big.NewInt(1))
		}
	}
	return kinds
}

// floorOf is ⌊x⌋, which must fit.
func floorOf(x *big.Rat) int64 { return new(big.Int).Div(x.Num(), x.Denom()).Int64() }

// Each cell that has a node pays l² = 8λ², independently of the others.
var (
	pivotCost    = expr.MustParse("8*width^2")
	cellMean     = formula("cells * l2 * (1 - empty)", expr.Vars{"l2": pivotCost})
	allOccupied  = expr.MustParse("(1 - empty)^cells")
	cellVariance = formula("cells * l2^2 * empty * (1 - empty)", expr.Vars{"l2": pivotCost})
)

// Moments describe the cost of cell-alg over all node sets, whether or not its broadcast is feasible.
type Moments struct {
	Mean     expr.Enclosure `json:"mean"`
	Variance expr.Enclosure `json:"variance"`
	Width    expr.Enclosure `json:"width"`  // λ, after even borders have changed it
	Range2   expr.Enclosure `json:"range2"` // l², what each pivot pays
	// Occupied is the probability that no cell is empty, which makes the broadcast feasible.
	// Below 2^-1000000000 its enclosure starts at 0.
	Occupied expr.Enclosure `json:"occupied"`
	SecondOpinion
}

// CellCost returns the exact expectation and variance of the cost of cell-alg.
func CellCost(ctx context.Context, cells Cells, digits int) (Moments, error) {
	c := newCalculator(ctx, digits)
	width, kinds := c.cut(cells)
	if c.err != nil {
		return Moments{}, c.err
	}
	vars := expr.Vars{"width": expr.Rat(width)}
	var means, variances, occupied []*expr.Expr
	for _, k := range kinds {
		vars["cells"], vars["empty"] = integer(k.cells), k.empty()
		means, variances = append(means, cellMean.Substitute(vars)), append(variances, cellVariance.Substitute(vars))
		occupied = append(occupied, allOccupied.Substitute(vars))
	}
	m := Moments{
		Mean:     c.certify(fold(expr.Add, means)),
		Variance: c.certify(fold(expr.Add, variances)),
		Occupied: c.certify(fold(expr.Mul, occupied)),
		Width:    c.enclose(vars["width"], digits),
		Range2:   c.certify(pivotCost.Substitute(vars)),
	}
	m.SecondOpinion = c.opinion
	return answer(c, m)
}
