package protocol

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/internal/testnet"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

func ExampleRun() {
	full, _ := network.NewGrid(12, network.Uniform(1), 1)
	net, _ := full.Store()
	result, _ := Run(context.Background(), net, Config{Source: 0, Cell: big.NewRat(3, 1), Pivots: 2, Phases: 3})
	for _, phase := range result.Phases {
		fmt.Println(phase.Steps, "steps, work", phase.Work, "reached", phase.Reached)
	}
	// Output:
	// 7 steps, work 1152 reached 144
	// 4 steps, work 1152 reached 144
	// 4 steps, work 1152 reached 144
}

func given(t *testing.T, points ...[2]float64) *network.Network {
	t.Helper()
	var x, y []float64
	for _, p := range points {
		x, y = append(x, p[0]), append(y, p[1])
	}
	net, err := network.New(x, y, nil)
	if err != nil {
		t.Fatal(err)
	}
	return net
}

func run(t testing.TB, net *network.Network, c Config) Result {
	t.Helper()
	result, err := Run(t.Context(), net, c)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestEnergyIsThatOfCellAlg(t *testing.T) {
	for _, border := range []assign.Border{assign.Even, assign.Sliver} {
		net, width := testnet.Grid(t, 103, 0.5, 2), big.NewRat(27, 2)
		want, err := montecarlo.Solve(t.Context(), net, assign.Cell, assign.Options{Source: net.Source(), Cell: width, Border: border})
		if err != nil {
			t.Fatal(err)
		}
		result := run(t, net, Config{Source: net.Source(), Cell: width, Sliver: border == assign.Sliver, Pivots: 20})
		for _, phase := range result.Phases {
			if math.Abs(phase.Work/want.Cost-1) > 1e-12 || !phase.Feasible || phase.Reached != net.Len() {
				t.Fatalf("%s: %+v, and cell-alg costs %g", border, phase, want.Cost)
			}
		}
		if len(result.Phases) != 40 || result.MaxLoad != 2*result.Range2 || !result.CountersAgree || len(result.Failures) > 0 {
			t.Errorf("%s: %d phases, max load %g, failures %v", border, len(result.Phases), result.MaxLoad, result.Failures)
		}
	}
}

func TestPivotsAreGammaLambdaSquared(t *testing.T) {
	// 0.3/2·20² is 60, though the float64 nearest 0.3 is below it.
	if m := run(t, testnet.Grid(t, 40, 0.3, 1), Config{Cell: big.NewRat(20, 1), Phases: 1}).Pivots; m != 60 {
		t.Errorf("m = %d", m)
	}
}

func TestLifetimes(t *testing.T) {
	// A battery pays for 3 transmissions of l² = 800, and 25 nodes share the work of a cell.
	r := run(t, testnet.Grid(t, 50, 0.5, 1), Config{Cell: big.NewRat(10, 1), Battery: 3199})
	if got := [...]int{*r.Lifetime, *r.LifetimeWithSource, *r.LifetimeFixedPivots, len(r.Phases)}; got != [...]int{75, 3, 3, 75} {
		t.Errorf("lifetimes and phases: %v", got)
	}
	r = run(t, testnet.Grid(t, 50, 0.5, 1), Config{Cell: big.NewRat(10, 1), Battery: 2400, Phases: 10})
	if r.Lifetime != nil || *r.LifetimeWithSource != 3 {
		t.Errorf("a short run: %v, %v", r.Lifetime, *r.LifetimeWithSource)
	}
	if r = run(t, testnet.Grid(t, 50, 0.5, 1), Config{Cell: big.NewRat(10, 1), Battery: 1}); *r.Lifetime != 0 || r.AmortizedSteps != 0 {
		t.Errorf("a flat battery: %+v", r)
	}
}

func TestColoursRepairCollisions(t *testing.T) {
	net := testnet.Grid(t, 150, 0.5, 1)
	c := Config{Source: net.Source(), Cell: big.NewRat(10, 1), Collisions: true, Phases: 30}
	if r := run(t, net, c); r.CountersAgree || r.Phases[29].Reached == net.Len() {
		t.Errorf("collisions did no harm: %+v", r.Phases[29])
	}
	for _, c.Colours = range []int{5, 7} {
		if r := run(t, net, c); len(r.Failures) > 0 || r.Phases[29].Reached != net.Len() {
			t.Errorf("%d colours: %v", c.Colours, r.Failures)
		}
	}
}

func TestFailuresAndTheRepair(t *testing.T) {
	// Of four cells of width 3, the source has one, and the others have no node, two and three.
	net := given(t, [2]float64{0, 0}, [2]float64{3, 0}, [2]float64{5, 2}, [2]float64{3, 3}, [2]float64{4, 4}, [2]float64{5, 5})
	for _, repair := range []bool{false, true} {
		r := run(t, net, Config{Cell: big.NewRat(3, 1), Pivots: 3, Phases: 6, Repair: repair})
		want := []Failure{
			{Kind: EmptyCell, Cell: [2]int{0, 1}, X: [2]int{0, 2}, Y: [2]int{3, 5}},
			{Kind: TooFewNodes, Phase: 2, Cell: [2]int{1, 0}, X: [2]int{3, 5}, Y: [2]int{0, 2}, Nodes: 2, Repaired: repair},
		}
		sent := []int32{6, 2, 2, 2, 2, 2}
		if repair {
			sent = []int32{6, 3, 3, 2, 2, 2}
		}
		if diff := cmp.Diff(want, r.Failures) + cmp.Diff(sent, r.Transmissions); diff != "" {
			t.Errorf("repair %v:\n%s", repair, diff)
		}
	}
}

func TestRefusals(t *testing.T) {
	small := testnet.Grid(t, 10, 1, 1)
	for want, c := range map[string]struct {
		net *network.Network
		Config
	}{
		"whole numbers": {given(t, [2]float64{0.5, 1}), Config{}},
		"one label":     {given(t, [2]float64{1, 1}, [2]float64{1, 1}), Config{}},
		"no node":       {given(t), Config{}},
		"the source":    {small, Config{Source: 100}},
		"at least 1":    {small, Config{Cell: big.NewRat(1, 2)}},
		"would last":    {small, Config{Battery: 1e300}},
		"finite":        {small, Config{Battery: math.NaN()}},
		"round robin":   {small, Config{RoundRobin: "x"}},
		"limit":         {small, Config{Phases: MaxPhases + 1}},
	} {
		if _, err := Run(t.Context(), c.net, c.Config); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", want, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Run(ctx, small, Config{}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func BenchmarkRun(b *testing.B) {
	for _, c := range []struct{ side, cell, phases int }{{300, 10, 100}, {300, 3, 100}, {3000, 15, 2}} {
		b.Run(fmt.Sprint(c), func(b *testing.B) {
			net := testnet.Grid(b, c.side, 0.5, 1)
			for b.Loop() {
				run(b, net, Config{Source: net.Source(), Cell: big.NewRat(int64(c.cell), 1), Phases: c.phases})
			}
		})
	}
}

func TestCheckRefusesWithoutTheNodes(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(1e9))
	for want, c := range map[string]struct {
		side int
		Config
	}{
		"limit of 10000 ": {10_001, Config{}},
		"limit of 5000:":  {10_000, Config{Cell: big.NewRat(1, 1)}},
		"from 1 to 100":   {10_000, Config{Colours: 101}},
		"would last":      {10_000, Config{Battery: 1e9}},
		"needs about":     {10_000, Config{}},
		"<nil>":           {100, Config{}},
	} {
		g, err := network.NewGrid(c.side, network.Uniform(0.5), 1)
		if err != nil {
			t.Fatal(err)
		}
		if err := c.Check(g); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// In the sparse cells of a large grid, one election takes billions of steps.
func TestALongPhaseCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	net := given(t, [2]float64{0, 0}, [2]float64{9999, 9999})
	if _, err := Run(ctx, net, Config{Cell: big.NewRat(5000, 1), Colours: 100}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
