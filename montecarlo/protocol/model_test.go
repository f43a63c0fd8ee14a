package protocol

import (
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mebcheck/mebcheck/montecarlo/internal/testnet"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// A modelNode is a node with the label that ProtocolDefinitions.v gives it.
type modelNode struct{ index, label int }

// modelCells lists the nodes of each of the across × across equal cells by rank, and finds the source's cell.
func modelCells(net *network.Network, side, across int) (cells map[[2]int][]modelNode, home [2]int) {
	index, points := map[[2]int]int{}, map[[2]int]int{}
	for i := range net.Len() {
		x, y := net.At(i)
		index[[2]int{int(x), int(y)}] = i
	}
	cells = map[[2]int][]modelNode{}
	for place := range side * side {
		x, y := place%side, place/side
		cell := [2]int{x * across / side, y * across / side}
		points[cell]++
		if i, ok := index[[2]int{x, y}]; ok {
			cells[cell] = append(cells[cell], modelNode{i, points[cell]})
			if i == net.Source() {
				home = cell
			}
		}
	}
	return cells, home
}

// modelPhase gives the step in which each pivot sends. It is what protocol/Run.v proves of the Coq model: the
// pivot has the rank k mod m, and sends its cell's delay after the first adjacent cell did.
func modelPhase(cells map[[2]int][]modelNode, home [2]int, source, k, m int) map[int]int {
	sends, due := map[int]int{}, map[[2]int]int{home: 1}
	for step := 1; len(sends) < len(cells); step++ {
		for cell, nodes := range cells {
			if due[cell] != step {
				continue
			}
			if cell == home {
				sends[source] = step
			} else {
				sends[nodes[k%m].index] = step
			}
			for next, theirs := range cells {
				if due[next] != 0 || max(next[0]-cell[0], cell[0]-next[0], next[1]-cell[1], cell[1]-next[1]) > 1 {
					continue
				}
				switch {
				case k == 0:
					due[next] = step + theirs[0].label + 1
				case k < m:
					due[next] = step + theirs[k].label - theirs[k-1].label
				default:
					due[next] = step + 1
				}
			}
		}
	}
	return sends
}

func TestAgainstTheCoqModel(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for trial := range 60 {
		across := 1 + random.IntN(6)
		side := 7*across + random.IntN(3*across) // so that most widths are not whole
		net := testnet.Grid(t, side, []float64{0.3, 0.6}[trial%2], uint64(trial))
		cells, home := modelCells(net, side, across)
		m := 6
		for _, nodes := range cells {
			m = min(m, len(nodes))
		}
		got := make([]map[int]int, 2*m+1)
		for k := range got {
			got[k] = map[int]int{}
		}
		result := run(t, net, Config{
			Source: net.Source(), Cell: big.NewRat(int64(side), int64(across)), Pivots: m, Phases: len(got),
			Trace: func(sent Transmission) error { got[sent.Phase][sent.Node] += sent.Step; return nil },
		})
		for k, phase := range result.Phases {
			want := modelPhase(cells, home, net.Source(), k, m)
			if diff := cmp.Diff(want, got[k]); diff != "" || phase.Steps != slices.Max(slices.Collect(maps.Values(want))) {
				t.Fatalf("trial %d, phase %d of %d steps:\n%s", trial, k, phase.Steps, diff)
			}
		}
	}
}
