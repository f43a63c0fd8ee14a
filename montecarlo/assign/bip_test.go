package assign_test

import (
	"math"
	"slices"
	"testing"

	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// allowedAtLeast is the least allowed squared range that is at least d2, or +Inf.
func allowedAtLeast(d2 float64, opts assign.Options) float64 {
	d2 = max(d2, opts.MinRange2)
	if opts.Ranges2 == nil {
		return d2
	}
	least := math.Inf(1)
	for _, r2 := range opts.Ranges2 {
		if r2 >= d2 && r2 > 0 {
			least = min(least, r2)
		}
	}
	return least
}

// plainBIP tries every pair of nodes at every step.
func plainBIP(net *network.Network, opts assign.Options) (range2 []float64, parent []int) {
	range2, parent = make([]float64, net.Len()), slices.Repeat([]int{-1}, net.Len())
	parent[opts.Source] = opts.Source
	for slices.Contains(parent, -1) {
		from, extra, hop := -1, math.Inf(1), 0.0
		for u := range parent {
			for v := range parent {
				d2 := net.Dist2(u, v)
				if parent[u] < 0 || parent[v] >= 0 || math.IsInf(allowedAtLeast(d2, opts), 1) {
					continue
				}
				if d2-range2[u] < extra || d2-range2[u] == extra && d2 < hop {
					from, extra, hop = u, d2-range2[u], d2
				}
			}
		}
		if hop > 0 {
			range2[from] = allowedAtLeast(hop, opts)
		}
		for v := range parent {
			if parent[v] < 0 && net.Dist2(from, v) <= range2[from] {
				parent[v] = from
			}
		}
	}
	return range2, parent
}

// plainSweep finds ancestors by walking up the tree.
func plainSweep(net *network.Network, opts assign.Options, range2 []float64, parent []int) {
	descends := func(t, v int) bool {
		for t != v && t != opts.Source {
			t = parent[t]
		}
		return t == v
	}
	for u := range range2 {
		for range2[u] > 0 {
			farthest := -1
			for v := range parent {
				if parent[v] == u && v != u && (farthest < 0 || net.Dist2(u, v) > net.Dist2(u, farthest)) {
					farthest = v
				}
			}
			if farthest < 0 {
				range2[u] = 0
				break
			}
			for t := range range2 {
				if t != u && range2[t] > 0 && net.Dist2(t, farthest) <= range2[t] && !descends(t, farthest) {
					parent[farthest] = t
					break
				}
			}
			if parent[farthest] == u {
				range2[u] = allowedAtLeast(net.Dist2(u, farthest), opts)
				break
			}
		}
	}
}

func withoutTwins(net *network.Network) bool {
	for u := range net.Len() {
		for v := range u {
			if net.Dist2(u, v) == 0 {
				return false
			}
		}
	}
	return true
}

func TestBIPAgreesWithPlainLoops(t *testing.T) {
	compared, swept := 0, 0
	eachProblem(t, 300, 120, func(t *testing.T, net *network.Network, opts assign.Options) {
		opts.Cover = false
		if !withoutTwins(net) || len(outOfReach(t, net, opts)) > 0 {
			return
		}
		want, parent := plainBIP(net, opts)
		before := slices.Clone(want)
		plainSweep(net, opts, want, parent)
		if compared++; !slices.Equal(before, want) {
			swept++
		}
		got, err := assign.Solve(t.Context(), net, assign.BIP, opts)
		if err != nil || !slices.Equal(got.Range2, want) {
			t.Errorf("%+v: got %v, %v, want %v", opts, got.Range2, err, want)
		}
	})
	if swept < compared/4 || compared < 150 {
		t.Errorf("%d networks were compared, and the sweep changed only %d", compared, swept)
	}
}
