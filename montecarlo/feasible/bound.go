package feasible

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/mebcheck/mebcheck/internal/wording"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// maxPrice keeps a sum of prices finite.
const maxPrice = 1e300

// LowerBound returns a cost that no cover of the network undercuts, as proved by a price on each node.
//
// A cover pays every price at least once, and needs at most one disc at each place. So it costs at least the
// sum of the prices, less the excess of each place: the most by which the prices in a disc there exceed
// its cost, over all allowed radii. Any prices from 0 up give a true bound, though it may be 0.
//
// Prices and costs are rounded down to whole multiples of one unit, and distances are rounded down by more than any error.
// So the bound holds for the distances of [Check], and also for coordinates and ranges that are read as decimals.
func LowerBound(ctx context.Context, net *network.Network, prices []float64, p Problem) (float64, error) {
	if net == nil {
		return 0, wording.ErrNoNetwork
	}
	x, y := net.Coordinates()
	return lowerBound(ctx, column{values: x}, column{values: y}, prices, p)
}

// LowerBound is [LowerBound] for the nodes of the table, as they were written. It ignores the tolerance.
func (t *Table) LowerBound(ctx context.Context, prices []float64, p TableProblem) (float64, error) {
	if t.net == nil {
		return 0, errNotRead
	}
	plain := Problem{Cover: p.Cover, Ranges2: p.Ranges2}
	if p.MinRange2 != nil {
		plain.MinRange2, _ = p.MinRange2.Float64()
		if nearest := new(big.Rat).SetFloat64(plain.MinRange2); nearest == nil || nearest.Cmp(p.MinRange2) > 0 {
			plain.MinRange2 = math.Nextafter(plain.MinRange2, 0)
		}
	}
	return lowerBound(ctx, t.x, t.y, prices, plain)
}

func lowerBound(ctx context.Context, x, y column, prices []float64, p Problem) (float64, error) {
	if !p.Cover {
		return 0, errors.New("prices bound the cost of a cover, and the problem is a broadcast")
	}
	if len(prices) != len(x.values) {
		return 0, fmt.Errorf("there are %d prices for %d nodes", len(prices), len(x.values))
	}
	var sum float64
	for _, price := range prices {
		if !(price >= 0 && price <= maxPrice) {
			return 0, fmt.Errorf("a price is %g, and must be from 0 to the limit of %g", price, maxPrice)
		}
		sum += price
	}
	t, err := newTariff(p, sum)
	if err != nil || sum == 0 {
		return 0, err
	}
	units := make([]int64, len(prices))
	for i, price := range prices {
		units[i] = t.units(price)
	}
	surplus, err := surplusOf(ctx, sitesOf(x.values, y.values), units, t)
	if err != nil {
		return 0, err
	}
	// The conversion errs by 2^-53 at most, and so does the reading of a range from its decimal.
	bound := math.Ldexp(float64(surplus)*shrink, -t.exponent)
	if bound < 0x1p-1022 { // It may have been rounded up.
		return 0, nil
	}
	if t.whole && (len(t.listed) > 0 || allSmallWhole(&x) && allSmallWhole(&y)) {
		return math.Ceil(bound), nil // The cheapest cover costs a whole number.
	}
	return bound, nil
}

func allSmallWhole(c *column) bool {
	for row := range c.values {
		if !c.isSmallWhole(int32(row)) {
			return false
		}
	}
	return true
}

// shrink outweighs seven roundings to nearest.
const shrink = 1 - 0x1p-50

// unaffordable is more units than all the prices have.
const unaffordable = 1 << 62

// A tariff gives the costs of discs in units of 2^-exponent, rounded down.
type tariff struct {
	exponent int
	factors  [2]float64 // their product is 2^exponent, which a float64 may not hold
	least    int64
	listed   []int64 // rising; nil if every range from the least up is allowed
	whole    bool    // the least squared range is a whole number, or each listed one is
}

// newTariff takes the unit in which the prices add up to about 2^60.
func newTariff(p Problem, prices float64) (*tariff, error) {
	for _, r2 := range append([]float64{p.MinRange2}, p.Ranges2...) {
		if !(r2 >= 0) {
			return nil, fmt.Errorf("an allowed squared range is %g, and must be 0 or more", r2)
		}
	}
	_, size := math.Frexp(prices)
	t := &tariff{exponent: 60 - size, whole: len(p.Ranges2) > 0 || p.MinRange2 == math.Trunc(p.MinRange2)}
	t.factors = [2]float64{math.Ldexp(1, t.exponent/2), math.Ldexp(1, t.exponent-t.exponent/2)}
	t.least = t.units(p.MinRange2)
	for _, r2 := range slices.Sorted(slices.Values(p.Ranges2)) {
		if r2 > 0 && r2 >= p.MinRange2 {
			t.listed, t.whole = append(t.listed, t.units(r2)), t.whole && r2 == math.Trunc(r2)
		}
	}
	if len(p.Ranges2) > 0 && t.listed == nil {
		return nil, errors.New("no cover exists: none of the allowed ranges is positive and at least the minimum range")
	}
	return t, nil
}

// units is exact but for its last step, since the factors are powers of two. A product that underflows is below one unit.
func (t *tariff) units(v float64) int64 {
	if v = v * t.factors[0] * t.factors[1]; v < unaffordable {
		return int64(v)
	}
	return unaffordable
}

// cost is at most that of any allowed disc that reaches a rounded squared distance.
func (t *tariff) cost(dist2 float64) int64 {
	cost := max(t.units(dist2*shrink), t.least)
	if t.listed == nil {
		return cost
	}
	if next, _ := slices.BinarySearch(t.listed, cost); next < len(t.listed) {
		return t.listed[next]
	}
	return unaffordable
}
