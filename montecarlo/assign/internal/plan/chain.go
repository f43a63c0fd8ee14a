package plan

import (
	"context"
	"errors"
	"math"

	"github.com/mebcheck/mebcheck/montecarlo/internal/kdtree"
)

var errUnreachable = errors.New("the allowed ranges do not reach every node")

// routes is Dijkstra's search backwards from a goal, over the complete graph: a seen
// node offers only its hop to the nearest unseen one, and the next when that is spent.
//
// It is a beam search. It heads for the reached node nearest the goal, and sets aside
// the nodes that lag too far behind the leader, until an obstacle stops all progress.
type routes struct {
	*Draft
	unseen *kdtree.Set
	seen   []kdtree.Neighbour
	cost   []float64 // of the best chain from each seen node to the goal
	next   []int32   // its first hop
	hops   Queue

	target   int32
	lead     float64 // the least distance from a seen node to the target
	leadCost float64 // the cost at which that was attained
	width    float64 // the lag allowed
	aside    []int32
}

// Across a gap, a whole cluster offers hops to each node beyond it in turn, which takes quadratic time.
// So once a search has taken stepsPerNode steps for each node seen, a node whose hop came too late
// rests until the chains have grown dearer by restShare of that hop.
const (
	stepsPerNode = 16
	restShare    = 1.0 / 16
	resting      = -1 // in place of a hop's end
)

// join brings the message to goal by a chain from any reached node.
func (d *Draft) join(ctx context.Context, goal int32) error {
	if d.routes == nil {
		n := d.Nodes.Len()
		d.routes = &routes{Draft: d, unseen: d.Nodes.Full(), cost: make([]float64, n), next: make([]int32, n)}
	}
	u, err := d.routes.search(ctx, goal)
	if err != nil {
		return err
	}
	for next := d.routes.next; u != goal; u = next[u] {
		if !d.Reached(next[u]) {
			d.raise(u, d.Ranges.Up(d.Nodes.Dist2(u, next[u])))
		}
	}
	return nil
}

// search returns the reached node at which the chain starts.
func (r *routes) search(ctx context.Context, goal int32) (int32, error) {
	r.begin(goal)
	for step := 0; len(r.hops) > 0 || len(r.aside) > 0; step++ {
		if err := Poll(ctx, step); err != nil {
			return 0, err
		}
		if len(r.aside) > 0 && (len(r.hops) == 0 || r.hops[0].Key-r.leadCost > r.width*r.width) {
			r.widen()
			continue
		}
		hop := r.hops.Pop()
		switch {
		case hop.Other == resting:
		case !r.unseen.Has(hop.Other) && step > stepsPerNode*len(r.seen):
			r.hops.Push(Entry{Key: hop.Key + float64(restShare*r.Ranges.Up(hop.Tie)), Node: hop.Node, Other: resting})
			continue
		case r.unseen.Has(hop.Other):
			had := len(r.seen)
			x, y := r.Nodes.At(hop.Node)
			r.seen = r.unseen.Take(r.seen, x, y, r.Ranges.Up(hop.Tie))
			for _, v := range r.seen[had:] {
				r.cost[v.ID], r.next[v.ID] = hop.Key, hop.Node
				if r.Reached(v.ID) {
					return v.ID, nil
				}
				r.offer(v.ID)
			}
		}
		r.offer(hop.Node)
	}
	return 0, errUnreachable
}

func (r *routes) begin(goal int32) {
	for _, v := range r.seen {
		r.unseen.Add(v.ID)
	}
	r.unseen.Remove(goal)
	r.seen, r.hops, r.aside = append(r.seen[:0], kdtree.Neighbour{ID: goal}), r.hops[:0], r.aside[:0]

	x, y := r.Nodes.At(goal)
	near := r.unseen.KNearest(make([]kdtree.Neighbour, 8), x, y)
	target, _ := r.reached.NearestTo(goal)
	r.target, r.lead, r.cost[goal] = target.ID, math.Inf(1), 0
	r.width = max(3*math.Sqrt(near[len(near)-1].Dist2), 1.5*math.Sqrt(r.Ranges.Min()))
	r.offer(goal)
}

func (r *routes) offer(u int32) {
	distance := math.Sqrt(r.Nodes.Dist2(u, r.target))
	if distance < r.lead {
		r.lead, r.leadCost = distance, r.cost[u]
	}
	if distance > r.lead+r.width {
		r.aside = append(r.aside, u)
	} else if v, ok := r.unseen.NearestTo(u); ok && v.Dist2 <= r.Ranges.Max() {
		r.hops.Push(Entry{Key: r.cost[u] + r.Ranges.Up(v.Dist2), Tie: v.Dist2, Node: u, Other: v.ID})
	}
}

func (r *routes) widen() {
	r.width *= 2
	aside := r.aside
	r.aside = nil
	for _, u := range aside {
		r.offer(u)
	}
}
