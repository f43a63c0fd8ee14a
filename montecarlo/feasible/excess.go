package feasible

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"
)

// A district is a box of nodes with the sum of their prices. It is one place, or has two parts.
type district struct {
	box
	size  float64 // the longer side, or 0 for a place
	price int64
	right int32 // the second part; the first follows the district
}

// appendDistricts appends the districts of some sites, the whole first. A place is the box of all decimals that read as its coordinates.
func appendDistricts(districts []district, sites []site, prices []int64) []district {
	b, self := boxOf(sites), len(districts)
	down, up := math.Inf(-1), math.Inf(1)
	districts = append(districts, district{
		box:  box{math.Nextafter(b.x0, down), math.Nextafter(b.y0, down), math.Nextafter(b.x1, up), math.Nextafter(b.y1, up)},
		size: max(b.x1-b.x0, b.y1-b.y0),
	})
	if districts[self].size == 0 {
		for _, s := range sites {
			districts[self].price += prices[s.node]
		}
		return districts
	}
	left := splitAtMiddle(sites, b, b.y1-b.y0 > b.x1-b.x0)
	districts = appendDistricts(districts, sites[:left], prices)
	right := len(districts)
	districts = appendDistricts(districts, sites[left:], prices)
	districts[self].right, districts[self].price = int32(right), districts[self+1].price+districts[right].price
	return districts
}

// An audit takes the excess of every place off the sum of the prices.
//
// It goes down the districts of centres with a list of priced districts, and keeps this true: a disc with
// an excess, centred in the district at hand, costs less than the ceiling, and holds no priced node
// outside the list. Such a disc holds nothing of a district that costs more to reach than the disc does.
type audit struct {
	tariff          *tariff
	centres, priced []district
	surplus         int64

	lists []toll // those of the districts on the way down, one after another
	bands []int64
}

// A toll is a priced district, and at most the cost of a disc that reaches it from the centres at hand.
type toll struct {
	cost, price int64
	district    int32
}

// surplusOf returns the prices less the excesses, or 0 if that is negative.
func surplusOf(ctx context.Context, sites []site, prices []int64, t *tariff) (int64, error) {
	a := audit{tariff: t, centres: appendDistricts(make([]district, 0, 2*len(sites)), sites, prices), lists: []toll{{}}}
	if sites = slices.DeleteFunc(sites, func(s site) bool { return prices[s.node] == 0 }); len(sites) == 0 {
		return 0, nil
	}
	a.priced = appendDistricts(make([]district, 0, 2*len(sites)), sites, prices)
	a.surplus = a.priced[0].price
	a.descend(ctx, 0, 0, a.surplus)
	return max(a.surplus, 0), ctx.Err()
}

// descend audits a district of centres, whose list starts at lists[from].
func (a *audit) descend(ctx context.Context, at int32, from int, ceiling int64) {
	if a.surplus <= 0 || at%64 == 0 && ctx.Err() != nil {
		a.surplus = 0
		return
	}
	centres, end := &a.centres[at], len(a.lists)
	for i := from; i < end; i++ {
		a.list(centres, a.lists[i].district, ceiling)
	}
	ceiling = a.lower(a.lists[end:], ceiling)
	list := slices.DeleteFunc(a.lists[end:], func(t toll) bool { return t.cost >= ceiling })
	a.lists = a.lists[:end+len(list)]
	switch {
	case len(list) == 0:
	case centres.right == 0:
		a.surplus -= excess(list)
	default:
		a.descend(ctx, at+1, end, ceiling)
		a.descend(ctx, centres.right, end, ceiling)
	}
	a.lists = a.lists[:end]
}

// list adds the parts of a priced district that the centres can reach below the ceiling, each no larger than their district.
func (a *audit) list(centres *district, at int32, ceiling int64) {
	d := &a.priced[at]
	cost := a.tariff.cost(norm2(apart(centres.x0, centres.x1, d.x0, d.x1), apart(centres.y0, centres.y1, d.y0, d.y1)))
	switch {
	case cost >= ceiling:
	case d.size <= centres.size:
		a.lists = append(a.lists, toll{cost, d.price, at})
	default:
		a.list(centres, at+1, ceiling)
		a.list(centres, d.right, ceiling)
	}
}

// apart is the distance between two intervals.
func apart(lo, hi, otherLo, otherHi float64) float64 {
	if hi < otherLo {
		return otherLo - hi
	}
	if otherHi < lo {
		return lo - otherHi
	}
	return 0
}

// lower returns a new ceiling. It sorts the tolls into bands of cost. A disc whose dearest toll lies in a band
// costs at least the band's start, and holds at most the prices up to the band's end. To have an excess, it must cost less than those.
func (a *audit) lower(list []toll, ceiling int64) int64 {
	shift := max(0, bits.Len64(uint64(ceiling))-bits.Len(uint(min(len(list), 2048)+16)))
	count := int(ceiling>>shift) + 1
	a.bands = slices.Grow(a.bands[:0], count)[:count]
	clear(a.bands)
	for _, t := range list {
		a.bands[t.cost>>shift] += t.price
	}
	var held, most int64
	for band, price := range a.bands {
		if held += price; price > 0 && held > max(int64(band)<<shift, a.tariff.least) {
			most = held
		}
	}
	return min(ceiling, most)
}

// excess is that of one place, from the tolls of single places.
func excess(list []toll) int64 {
	slices.SortFunc(list, func(a, b toll) int { return cmp.Compare(a.cost, b.cost) })
	var held, most int64
	for _, t := range list {
		held += t.price
		most = max(most, held-t.cost)
	}
	return most
}
