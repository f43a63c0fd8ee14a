package cover

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/internal/lagrange"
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

// Just beyond the exact solver's side, every grid is decided, and as the exact solver decides it.
func TestVerdictsAgreeWithTheOptimum(t *testing.T) {
	for seed := range 3 {
		net, minRange2 := testnet.Grid(t, MaxExactSide+2, 0.5, uint64(seed)), []float64{1, 2.25, 4}[seed%3]
		best, err := Cheapest(t.Context(), net, minRange2)
		if err != nil {
			t.Fatal(err)
		}
		e := Experiment{Side: MaxExactSide + 2, MinRange2: minRange2}
		if b, err := e.bracket(t.Context(), net); err != nil || b.Lower > best.Cost() || b.Upper < best.Cost() || b.Upper > 1.15*b.Lower {
			t.Errorf("seed %d: the bracket is %v, %v; the optimum is %v", seed, b, err, best.Cost())
		}
		for share, want := range map[float64]verdict{0.7: notCovered, 0.9999: notCovered, 1: covered, 1.3: covered} {
			e.Budget = share * best.Cost()
			if got, err := e.decide(t.Context(), net, unknown); err != nil || got != want {
				t.Errorf("seed %d, at %v of the optimum: got %v, %v; want %v", seed, share, got, err, want)
			}
		}
	}
}

func TestSampleAndBracketsSeeTheSameGrids(t *testing.T) {
	e := Experiment{Side: 23, Density: network.Uniform(0.5), MinRange2: 4, Budget: 0.81 * 23 * 23 / math.Pi, Trials: 3, Seed: 2, Bracketed: 3}
	tally, err := Sample(t.Context(), e)
	if err != nil {
		t.Fatal(err)
	}
	e.Workers = 1
	brackets, err := Brackets(t.Context(), e)
	if err != nil {
		t.Fatal(err)
	}
	span, counts := brackets[0], map[verdict]int{}
	for _, b := range brackets {
		span = Bracket{min(span.Lower, b.Lower), max(span.Upper, b.Upper)}
		counts[e.judge(b)]++
	}
	if tally.Span != span || tally.Found < counts[covered] || tally.Undecided > counts[undecided] || tally.OneSided != (tally.Undecided > 0) {
		t.Errorf("%+v does not fit the brackets %v", tally, brackets)
	}
}

func TestConfirmRejectsABadCover(t *testing.T) {
	net := testnet.Grid(t, 3, 1, 1)
	for _, discs := range []Cover{{0, 0, 0, 0, 1.9, 0, 0, 0, 0}, {1, 0, 0, 0, 2, 0, 0, 0, 0}} {
		if _, err := (Experiment{MinRange2: 1.5}).confirm(t.Context(), net, lagrange.Bracket{Range2: discs}); err == nil {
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
