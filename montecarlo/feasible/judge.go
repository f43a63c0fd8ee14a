package feasible

import (
	"context"
	"math"
	"slices"

	"github.com/mebcheck/mebcheck/internal/wording"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// A column holds decimals. Each is the shortest one that reads back as its value, unless long has it.
type column struct {
	values []float64
	long   map[int32]string
}

func (c *column) load(d *decimal, row int32) {
	if text, ok := c.long[row]; ok {
		d.setText([]byte(text))
	} else {
		d.setFloat(c.values[row])
	}
}

// isSmallWhole reports whether a value is a whole number so small that squared distances between such are exact.
func (c *column) isSmallWhole(row int32) bool {
	_, long := c.long[row]
	v := c.values[row]
	return !long && math.Abs(v) <= 1<<25 && v == math.Trunc(v)
}

// A judge decides in exact decimals what float64 distances leave in doubt.
type judge struct {
	x, y, range2 column
	// With widen, a range that misses a node only by rounding is raised until it holds it.
	widen, widened bool
	allowed        []float64 // if not empty, the only squared ranges to raise it to, in rising order

	a, b, d2, dy2 decimal
}

// doubt returns the rounded squared distances between which a disc's verdict is not certain.
//
// With u = 2^-53, reading moves each coordinate v by at most u|v|. For a node at about the distance r,
// that changes the distance by at most 2u(|x| + |y| + r). The arithmetic, the reading of r2 and
// the lines below add less than 6u·r. The slack is twice their sum, with a term for underflow.
func (*judge) doubt(x, y, r2 float64) (inner, outer float64) {
	r := math.Sqrt(r2)
	slack := (math.Abs(x)+math.Abs(y)+r)*0x1p-49 + 0x1p-510
	inner, outer = -1, (r+slack)*(r+slack)
	if r > 2*slack {
		inner = (r - slack) * (r - slack)
	}
	return inner, outer
}

// reaches reports whether a node lies in the disc of another, given their rounded squared distance.
func (j *judge) reaches(from, to int32, rounded float64) bool {
	r2 := &j.range2.values[from]
	if _, long := j.range2.long[from]; !long && j.x.isSmallWhole(from) && j.x.isSmallWhole(to) && j.y.isSmallWhole(from) && j.y.isSmallWhole(to) {
		return rounded <= *r2
	}
	j.x.load(&j.a, from)
	j.x.load(&j.b, to)
	j.d2.setSquaredGap(&j.a, &j.b)
	j.y.load(&j.a, from)
	j.y.load(&j.b, to)
	j.dy2.setSquaredGap(&j.a, &j.b)
	j.d2.add(&j.dy2)
	if j.range2.load(&j.a, from); j.d2.cmp(&j.a) <= 0 {
		return true
	}
	return j.widen && j.raise(r2, rounded)
}

// raise makes a squared range reach j.d2, if only rounding keeps it short: that of the coordinates, which
// gave the distance rounded, or that of a range which was worked out in another unit.
func (j *judge) raise(r2 *float64, rounded float64) bool {
	needed := j.d2.roundUp()
	if rounded > *r2 && needed > *r2*(1+0x1p-50) {
		return false
	}
	if len(j.allowed) > 0 {
		next, _ := slices.BinarySearch(j.allowed, needed)
		if next == len(j.allowed) {
			return false
		}
		needed = j.allowed[next]
	}
	*r2, j.widened = needed, true
	return true
}

func (j *judge) unreached(ctx context.Context, p Problem) ([]int, error) {
	return unreachedInTree(ctx, j.x.values, j.y.values, j.range2.values, p, j)
}

// Settle is [Check] for numbers that will be written down, as the shortest decimals that read back as
// them. Rounding may have put a node on the rim of a disc that, in decimals, just misses it. Settle
// raises such squared ranges, in place, by no more than that rounding or, where the problem lists
// the ranges, to the next one listed. It then decides exactly, as [Table.Check] will.
func Settle(ctx context.Context, net *network.Network, range2 []float64, p Problem) (Result, error) {
	if net == nil {
		return Result{}, wording.ErrNoNetwork
	}
	if net.Grid() != nil {
		return Check(ctx, net, range2, p) // whole numbers are not rounded
	}
	if _, err := survey(net, range2, p); err != nil {
		return Result{}, err
	}
	// A step to the next listed range is dear, so it is taken only if the ranges fail as they are.
	j := judge{range2: column{values: range2}, widen: len(p.Ranges2) == 0, allowed: slices.Sorted(slices.Values(p.Ranges2))}
	j.x.values, j.y.values = net.Coordinates()
	unreached, err := j.unreached(ctx, p)
	if err == nil && !j.widen && len(unreached) > 0 {
		j.widen = true
		unreached, err = j.unreached(ctx, p)
	}
	if err == nil && j.widened && len(unreached) > 0 {
		j.widen = false // The wider discs may hold more.
		unreached, err = j.unreached(ctx, p)
	}
	if err != nil {
		return Result{}, err
	}
	result, err := survey(net, range2, p)
	result.conclude(unreached)
	return result, err
}
