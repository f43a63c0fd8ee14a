package lagrange

import (
	"context"
	"math"
	"slices"

	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
)

// scanWork is how many lumps a scan may look at for each centre. It bounds the work of checking the prices too.
const scanWork = 12_000

// An offer is a disc, with the prices in it over its cost.
type offer struct {
	centre      int32
	cost, yield float64
}

// A scan looks for the discs whose prices exceed their cost, or nearly do. It handles a cluster of centres
// at a time, and sees the prices as lumps of that cluster's size, so most large discs are dismissed together.
type scan struct {
	*field
	price  []float64 // raised by the margin
	margin float64   // a disc is offered if its prices, times this, reach its cost
	grain  float64   // one centre stands for a cluster of up to this radius
	salt   uint64    // chooses that centre

	offers []offer
	excess float64 // of all centres, at the raised prices
	work   int64   // the lumps that were looked at
	spent  bool    // that was too many for the centres so far

	lumps []lump
	seen  []sighting // a stack of lists, one for each cluster on the way down
	rings []float64
	near  []Reach
}

// A lump is the prices of a cluster, at their centre of mass.
type lump struct {
	x, y, price, radius float64
	first, second       int32 // its halves; a single node has its number, and -1
}

// A sighting is a lump at a squared distance.
type sighting struct {
	lump  int32
	dist2 float64
}

// run looks at the discs up to a squared radius. It reports false if the work ran out.
func (s *scan) run(ctx context.Context, price []float64, range2 float64) bool {
	s.price = make([]float64, len(price))
	for v, p := range price {
		s.price[v] = p * s.margin
	}
	if root := s.gather(0); root >= 0 {
		s.seen = []sighting{{lump: root}}
		s.visit(ctx, 0, 0, min(math.Sqrt(range2), 2*s.clusters[0].radius+math.Sqrt(s.least)))
	}
	return !s.spent && ctx.Err() == nil
}

// gather returns the lump of a cluster, or -1 if it has no price.
func (s *scan) gather(at int32) int32 {
	c := &s.clusters[at]
	if c.second == 0 {
		if s.price[c.from] == 0 {
			return -1
		}
		s.lumps = append(s.lumps, lump{c.x, c.y, s.price[c.from], 0, c.from, -1})
		return int32(len(s.lumps) - 1)
	}
	first, second := s.gather(at+1), s.gather(c.second)
	if first < 0 || second < 0 {
		return max(first, second)
	}
	a, b := s.lumps[first], s.lumps[second]
	share := b.price / (a.price + b.price)
	s.lumps = append(s.lumps, lump{a.x + float64(share*(b.x-a.x)), a.y + float64(share*(b.y-a.y)), a.price + b.price, c.radius, first, second})
	return int32(len(s.lumps) - 1)
}

// visit scans the centres of a cluster. No disc of theirs beyond the radius gains, and the lumps that the others hold are seen[from:].
func (s *scan) visit(ctx context.Context, at int32, from int, radius float64) {
	c := s.clusters[at]
	if s.spent = s.spent || s.work > scanWork*(int64(c.from)+scanWork/2); s.spent || c.to-c.from > 16 && ctx.Err() != nil {
		return
	}
	if c.radius <= s.grain {
		v := c.from + int32(s.salt%uint64(c.to-c.from))
		c = cluster{x: s.x[v], y: s.y[v], from: v}
	}
	end := len(s.seen)
	for i := from; i < end; i++ {
		s.sight(&c, s.seen[i].lump, radius+c.radius)
	}
	s.work += int64(len(s.seen) - end)
	switch radius = s.farthest(s.seen[end:], radius, c.radius); {
	case radius < 0:
	case c.second == 0:
		s.choose(c.from, s.seen[end:], radius)
	default:
		s.visit(ctx, at+1, end, radius)
		s.visit(ctx, c.second, end, radius)
	}
	s.seen = s.seen[:end]
}

// sight lists the parts of a lump that come within a distance of a cluster's middle, each no larger than the cluster.
func (s *scan) sight(c *cluster, at int32, distance float64) {
	l := &s.lumps[at]
	dist2, limit := kdtree.Norm2(l.x-c.x, l.y-c.y), float64(distance*(1+1e-9))+float64(1.5*l.radius)
	switch {
	case dist2 > limit*limit:
	case l.radius <= c.radius:
		s.seen = append(s.seen, sighting{at, dist2})
	default:
		s.sight(c, l.first, distance)
		s.sight(c, l.second, distance)
	}
}

// farthest estimates the largest radius, up to the given one, at which a disc may gain if its centre
// is within spread of the point from which the lumps were seen. It is negative if none may.
func (s *scan) farthest(seen []sighting, radius, spread float64) float64 {
	count := 16 + min(len(seen)/2, 1024)
	s.rings = slices.Grow(s.rings[:0], count)[:count]
	clear(s.rings)
	outer := radius + float64(2*spread)
	width := outer * outer / float64(count)
	for _, l := range seen {
		s.rings[int(min(l.dist2/width, float64(count-1)))] += s.lumps[l.lump].price
	}
	var held, most float64
	for i, price := range s.rings {
		held += price
		r := max(0, math.Sqrt(float64(i)*width)-float64(1.25*spread))
		if price > 0 && held > r*r && r <= radius && held > s.up(r*r*(1-1e-9)) {
			most = held
		}
	}
	if most == 0 {
		return -1
	}
	return min(radius, math.Sqrt(most))
}

// choose offers the disc of a centre that gains most, and the one that gains most for its cost.
func (s *scan) choose(centre int32, seen []sighting, radius float64) {
	s.near = s.near[:0]
	inner := 0 // The nodes of the least disc need no order.
	for _, l := range seen {
		if l.dist2 <= radius*radius*(1+1e-9) {
			s.near = append(s.near, Reach{s.lumps[l.lump].first, s.up(l.dist2)})
			if last := len(s.near) - 1; l.dist2 <= s.least {
				s.near[inner], s.near[last] = s.near[last], s.near[inner]
				inner++
			}
		}
	}
	Sort(s.near[inner:])
	s.work += 4 * int64(len(s.near)-inner)
	gain, held := Relax(s.near, s.price, 0)
	if gain == 0 {
		return
	}
	s.excess -= gain
	cost, best := s.near[held-1].Cost, offer{centre: centre}
	var price float64
	for _, r := range s.near[:held] {
		if price += s.price[r.Node]; price > best.yield*r.Cost {
			best.cost, best.yield = r.Cost, price/r.Cost
		}
	}
	best.yield /= s.margin
	if s.offers = append(s.offers, best); best.cost < cost {
		s.offers = append(s.offers, offer{centre, cost, price / cost / s.margin})
	}
}
