package cover

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/internal/testnet"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

func TestSampleHoldsAKnownValueOnAnyWorkers(t *testing.T) {
	e := Experiment{Side: 4, Density: network.Uniform(0.5), MinRange2: 2.25, Budget: 0.9 * 16 / math.Pi, Trials: 20_000, Seed: 3}
	all, err := Sample(t.Context(), e)
	e.Workers = 1
	if one, _ := Sample(t.Context(), e); err != nil || one != all || all.OneSided {
		t.Fatalf("%+v on all cores, %+v on one; %v", all, one, err)
	}
	const want = 21947.0 / 65536 // by enumeration
	if got, _ := montecarlo.ClopperPearson(all.Found, all.Trials, 1-1e-6); got.CI[0] > want || got.CI[1] < want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestHeuristicIsNearTheOptimumAndNeverUnderIt(t *testing.T) {
	for seed := range 6 {
		net, minRange2 := testnet.Grid(t, MaxExactSide+2, 0.5, uint64(seed)), []float64{1, 2.25, 4}[seed%3]
		best, err := Cheapest(t.Context(), net, minRange2)
		if err != nil {
			t.Fatal(err)
		}
		e := Experiment{Side: MaxExactSide + 2, MinRange2: minRange2, Budget: best.Cost()}
		found, _, err := e.look(t.Context(), net)
		if err != nil {
			t.Fatal(err)
		}
		if cost, err := confirm(t.Context(), net, found, minRange2); err != nil || cost < best.Cost() || cost > 1.15*best.Cost() {
			t.Errorf("seed %d: cost %v, %v; the optimum is %v", seed, cost, err, best.Cost())
		}
	}
}

func TestQuiltMendsAWastefulCover(t *testing.T) {
	net := testnet.Grid(t, 30, 0.5, 1)
	wasteful := make(Cover, net.Len())
	for i := range wasteful {
		wasteful[i] = 2
	}
	q := newQuilt(net, wasteful, 2)
	saved := q.mend(t.Context(), 10, 10) + q.mend(t.Context(), -5, 25)
	if cost, err := confirm(t.Context(), net, q.discs, 2); err != nil || saved < 50 || cost != wasteful.Cost()-saved {
		t.Errorf("cost %v after saving %v of %v; %v", cost, saved, wasteful.Cost(), err)
	}
}

func TestConfirmRejectsABadCover(t *testing.T) {
	net := testnet.Grid(t, 3, 1, 1)
	for _, discs := range []Cover{{0, 0, 0, 0, 1.9, 0, 0, 0, 0}, {1, 0, 0, 0, 2, 0, 0, 0, 0}} {
		if _, err := confirm(t.Context(), net, discs, 1.5); err == nil {
			t.Errorf("%v was accepted", discs)
		}
	}
}

func TestSampleRefusesBadInput(t *testing.T) {
	good := Experiment{Side: 4, Density: network.Uniform(0.5), MinRange2: 1, Budget: 3, Trials: 10}
	for name, spoil := range map[string]func(*Experiment){
		"side": func(e *Experiment) { e.Side = MaxSide + 1 }, "trials": func(e *Experiment) { e.Trials = 0 },
		"density": func(e *Experiment) { e.Density = network.Uniform(2) }, "budget": func(e *Experiment) { e.Budget = math.NaN() },
		"workers": func(e *Experiment) { e.Workers = -1 },
	} {
		e := good
		spoil(&e)
		if _, err := Sample(t.Context(), e); err == nil {
			t.Errorf("a bad %s was accepted", name)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Sample(ctx, good); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}

func ExampleCheapest() {
	// Radius 1 covers the full 4 × 4 grid with four discs.
	full, _ := network.NewGrid(4, network.Uniform(1), 1)
	net, _ := full.Store()
	discs, _ := Cheapest(context.Background(), net, 1)
	fmt.Println(discs.Cost())
	// Output: 4
}
