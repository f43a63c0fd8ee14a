package protocol

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mebcheck/mebcheck/montecarlo/internal/testnet"
)

// plainNode follows the paper's text, with its own array P.
type plainNode struct {
	x, y, column, row, label, last int
	counter, woken                 int
	p                              map[int]int
	active, due, heard             bool
}

// plainRun visits every node at every step, and every pair of a sender and a node.
// The width is whole and slivers are kept.
func plainRun(points [][2]int, side, width int, c Config) (trace []Transmission, reached []int) {
	nodes := make([]plainNode, len(points))
	for i, at := range points {
		column, row := at[0]/width, at[1]/width
		w, h := min(width, side-column*width), min(width, side-row*width)
		nodes[i] = plainNode{x: at[0], y: at[1], column: column, row: row, label: at[1]%width*w + at[0]%width + 1, last: w * h, counter: -1, woken: -1, p: map[int]int{}}
	}
	first, lastElection := 0, c.Pivots
	switch c.RoundRobin {
	case Corrected:
		lastElection--
	case PrintedFrom1:
		first = 1
	}
	colour := func(v *plainNode) int { return v.row%c.Colours*c.Colours + v.column%c.Colours }
	for k := first; k < first+c.Phases; k++ {
		for i := range nodes {
			nodes[i].heard = false
		}
		for step, busy := 1, true; busy; step++ {
			var senders []int
			if step == 1 {
				senders = []int{c.Source}
			}
			for i := range nodes {
				v := &nodes[i]
				if colour(v) != (colour(&nodes[c.Source])+step-1)%(c.Colours*c.Colours) {
					continue
				}
				if v.active {
					if v.counter++; v.counter == v.label {
						v.p[k], v.due = v.counter, true
					}
					v.active = v.counter != v.label && v.counter <= v.last
				}
				if v.due {
					senders, v.due = append(senders, i), false
				}
			}
			for _, i := range senders {
				nodes[i].heard = true
				trace = append(trace, Transmission{k, step, i, [2]int{nodes[i].column, nodes[i].row}, float64(8 * width * width)})
			}
			busy = false
			for i := range nodes {
				v := &nodes[i]
				audible := slices.DeleteFunc(slices.Clone(senders), func(j int) bool {
					dx, dy := v.x-nodes[j].x, v.y-nodes[j].y
					return dx*dx+dy*dy > 8*width*width
				})
				if c.Collisions && len(audible) > 1 {
					audible = nil
				}
				for _, j := range audible {
					v.heard = true
					switch apart := max(v.column-nodes[j].column, nodes[j].column-v.column, v.row-nodes[j].row, nodes[j].row-v.row); {
					case apart == 0 && j == c.Source:
						v.woken = k
					case apart == 0 && v.active:
						v.p[k], v.active = v.counter, false
					case apart == 1 && v.woken != k:
						v.woken = k
						v.active = k <= lastElection && v.counter <= v.last
						v.due = k > lastElection && v.p[k%c.Pivots] == v.label
					}
				}
				busy = busy || v.active || v.due
			}
		}
		reached = append(reached, len(slices.DeleteFunc(slices.Clone(nodes), func(v plainNode) bool { return !v.heard })))
	}
	return trace, reached
}

func TestAgainstThePlainSimulator(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for trial := range 250 {
		side, width := 4+random.IntN(24), 1+random.IntN(6)
		net := testnet.Grid(t, side, []float64{0.15, 0.5, 0.9}[random.IntN(3)], uint64(trial))
		if net.Len() == 0 {
			continue
		}
		points := make([][2]int, net.Len())
		for i := range points {
			x, y := net.At(i)
			points[i] = [2]int{int(x), int(y)}
		}
		var got []Transmission
		c := Config{
			Source: net.Source(), Cell: big.NewRat(int64(width), 1), Sliver: true, Pivots: 1 + random.IntN(4), Phases: 9,
			RoundRobin: []RoundRobin{Corrected, PrintedFrom0, PrintedFrom1}[random.IntN(3)],
			Collisions: random.IntN(2) == 0, Colours: []int{1, 1, 2, 3, 5}[random.IntN(5)],
			Trace: func(m Transmission) error { got = append(got, m); return nil },
		}
		result := run(t, net, c)
		want, reached := plainRun(points, side, width, c)
		slices.SortStableFunc(got, func(a, b Transmission) int {
			return slices.Compare([]int{a.Phase, a.Step, a.Node}, []int{b.Phase, b.Step, b.Node})
		})
		if !slices.Equal(want, got) {
			t.Fatalf("trial %d, %+v:\n%s", trial, c, cmp.Diff(want, got))
		}
		for k, phase := range result.Phases {
			if phase.Reached != reached[k] {
				t.Fatalf("trial %d, %+v: phase %d reached %d, want %d", trial, c, k, phase.Reached, reached[k])
			}
		}
	}
}
