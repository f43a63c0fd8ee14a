package feasible_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mebcheck/mebcheck/internal/numeral"
	"github.com/mebcheck/mebcheck/montecarlo/feasible"
	"github.com/mebcheck/mebcheck/montecarlo/internal/testnet"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// dualByFractions is the bound by its definition: every place, every radius, and the decimals as they are written.
func dualByFractions(net *network.Network, prices []float64, p feasible.Problem) *big.Rat {
	x, y := net.Coordinates()
	gap2 := func(a, b float64) *big.Rat {
		d := new(big.Rat).Sub(numeral.AsWritten(a), numeral.AsWritten(b))
		return d.Mul(d, d)
	}
	bound, seen := new(big.Rat), map[[2]float64]bool{}
	for c := range x {
		bound.Add(bound, new(big.Rat).SetFloat64(prices[c]))
		if seen[[2]float64{x[c], y[c]}] {
			continue
		}
		seen[[2]float64{x[c], y[c]}] = true
		dist2, order := make([]*big.Rat, len(x)), make([]int, len(x))
		for v := range x {
			dist2[v], order[v] = gap2(x[c], x[v]), v
			dist2[v].Add(dist2[v], gap2(y[c], y[v]))
		}
		slices.SortFunc(order, func(a, b int) int { return dist2[a].Cmp(dist2[b]) })
		held, excess := new(big.Rat), new(big.Rat)
		for _, v := range order {
			held.Add(held, new(big.Rat).SetFloat64(prices[v]))
			costs := []*big.Rat{dist2[v], numeral.AsWritten(p.MinRange2)}
			if p.Ranges2 != nil {
				costs = nil
				for _, r2 := range p.Ranges2 {
					costs = append(costs, numeral.AsWritten(r2))
				}
			}
			for _, cost := range costs {
				gain := new(big.Rat).Sub(held, cost)
				if cost.Cmp(dist2[v]) >= 0 && cost.Cmp(numeral.AsWritten(p.MinRange2)) >= 0 && gain.Cmp(excess) > 0 {
					excess = gain
				}
			}
		}
		bound.Sub(bound, excess)
	}
	if bound.Sign() < 0 {
		return new(big.Rat)
	}
	return bound
}

func TestLowerBoundAgainstFractions(t *testing.T) {
	positive, withExcess := 0, 0
	for seed := range uint64(160) {
		rng := rand.New(rand.NewPCG(seed, 0))
		n, side := 1+rng.IntN(24), 1+rng.IntN(9)
		// Tenths are not exact in float64, and an offset makes that worse. Nodes are often stacked, and may be collinear.
		unit, offset, height := []float64{1, 10, 1e-100, 1e100}[seed%4], []float64{0, 4e6}[rng.IntN(2)], []int{1, side}[min(1, rng.IntN(4))]
		x, y, prices := make([]float64, n), make([]float64, n), make([]float64, n)
		level := (0.1 + rng.Float64()) * float64(side*height) / float64(n) / unit / unit
		for i := range x {
			x[i], y[i] = (offset+float64(rng.IntN(side)))/unit, float64(rng.IntN(height))/unit
			prices[i] = level * max(0, rng.Float64()-0.25)
		}
		net, err := network.New(x, y, nil)
		if err != nil {
			t.Fatal(err)
		}
		p := feasible.Problem{Cover: true, MinRange2: []float64{0.3, 1.5, 2.5}[rng.IntN(3)] / unit / unit}
		if seed%4 < 2 && rng.IntN(2) == 0 {
			p.Ranges2 = []float64{25 / unit / unit, 1 / unit / unit, 2.5 / unit / unit}
			p.MinRange2 = min(p.MinRange2, 2/unit/unit)
		}
		got, err := feasible.LowerBound(t.Context(), net, prices, p)
		want := dualByFractions(net, prices, p)
		rough, _ := want.Float64()
		if err != nil || numeral.AsWritten(got).Cmp(want) > 0 || got < rough-1e-5*level*float64(n) {
			t.Errorf("seed %d: got %v, %v; want just under %v", seed, got, err, rough)
		}
		var sum float64
		for _, price := range prices {
			sum += price
		}
		if rough > 0 {
			positive++
			if rough < 0.999*sum {
				withExcess++
			}
		}
	}
	if positive < 100 || withExcess < 20 {
		t.Errorf("only %d bounds were positive, and %d of them had an excess", positive, withExcess)
	}
}

// Prices of about 1/π for each unit of area make discs of every size compete.
func TestLowerBoundSeesLargeDiscs(t *testing.T) {
	net := testnet.Grid(t, 44, 0.5, 1)
	for _, level := range []float64{0.5, 0.53, 0.56, 0.59} {
		prices, want := slices.Repeat([]float64{level}, net.Len()), level*float64(net.Len())
		for c := range net.Len() {
			counts := make([]int, 2*44*44)
			for v := range net.Len() {
				counts[int(net.Dist2(c, v))]++
			}
			held, excess := 0, 0.0
			for d2, count := range counts {
				held += count
				excess = max(excess, level*float64(held)-max(float64(d2), 100.5))
			}
			want -= excess
		}
		got, err := feasible.LowerBound(t.Context(), net, prices, feasible.Problem{Cover: true, MinRange2: 100.5})
		if err != nil || math.Abs(got-max(want, 0)) > 1e-7 {
			t.Errorf("at the price %v: got %v, %v; want %v", level, got, err, want)
		}
	}
}

func TestLowerBoundIsWholeOnlyWhereCostsAre(t *testing.T) {
	const whole, nearly = "a,0,0,1\nb,3,0,1\n", "a,0,0,1\nb,3.00000000000000000001,0,1\n"
	for _, c := range []struct {
		rows    string
		problem feasible.TableProblem
		want    float64
	}{
		{whole, feasible.TableProblem{MinRange2: big.NewRat(1, 1)}, 2},
		{whole, feasible.TableProblem{MinRange2: big.NewRat(3, 4)}, 1.5},
		{nearly, feasible.TableProblem{MinRange2: big.NewRat(1, 1)}, 1.5},
		{nearly, feasible.TableProblem{Ranges2: []float64{1, 4}}, 2},
		{whole, feasible.TableProblem{}, 0},
	} {
		table, err := feasible.ReadTable(t.Context(), strings.NewReader(c.rows))
		if err != nil {
			t.Fatal(err)
		}
		c.problem.Cover = true
		if got, err := table.LowerBound(t.Context(), []float64{0.75, 0.75}, c.problem); err != nil || got > c.want || got < c.want-1e-12 {
			t.Errorf("%q, %+v: got %v, %v; want %v", c.rows, c.problem, got, err, c.want)
		}
	}
}

func TestLowerBoundRefusesBadInput(t *testing.T) {
	net, good := testnet.Grid(t, 2, 1, 1), feasible.Problem{Cover: true, MinRange2: 1}
	for _, prices := range [][]float64{{1, 1, 1}, {1, 1, 1, -1}, {1, 1, 1, math.NaN()}, {1, 1, 1, math.Inf(1)}} {
		if _, err := feasible.LowerBound(t.Context(), net, prices, good); err == nil {
			t.Errorf("the prices %v were accepted", prices)
		}
	}
	for _, p := range []feasible.Problem{{MinRange2: 1}, {Cover: true, MinRange2: math.NaN()}, {Cover: true, MinRange2: 2, Ranges2: []float64{1}}} {
		if _, err := feasible.LowerBound(t.Context(), net, []float64{1, 1, 1, 1}, p); err == nil {
			t.Errorf("%+v was accepted", p)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if got, err := feasible.LowerBound(ctx, net, []float64{1, 1, 1, 1}, good); got != 0 || !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v, %v", got, err)
	}
}

func TestPricesAreMatchedByPosition(t *testing.T) {
	net, want := testnet.Grid(t, 2, 1, 1), []float64{0, 1.0 / 3, 1e-20, 4}
	var file strings.Builder
	if err := feasible.WritePrices(t.Context(), &file, net, want); err != nil {
		t.Fatal(err)
	}
	lines := slices.Collect(strings.Lines(file.String()))
	slices.Reverse(lines[1:])
	if got, _, err := feasible.ReadPrices(t.Context(), strings.NewReader(strings.Join(lines, "")), net); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
	if _, _, err := feasible.ReadPrices(t.Context(), strings.NewReader(strings.Join(lines[:4], "")), net); err == nil {
		t.Error("three prices were accepted for four nodes")
	}
}

func ExampleLowerBound() {
	// No disc of radius 1 holds two of these nodes, and one that does costs more than their prices.
	net, _ := network.New([]float64{0, 2, 4}, []float64{0, 0, 0}, nil)
	bound, _ := feasible.LowerBound(context.Background(), net, []float64{1, 1, 1}, feasible.Problem{Cover: true, MinRange2: 1})
	fmt.Println(bound)
	// Output: 3
}
