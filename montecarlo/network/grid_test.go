package network

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"strings"
	"testing"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var densities = []Density{
	Uniform(0.5), Uniform(0.2), {PMin: 0.1, PMax: 0.9, Profile: Gradient}, {PMin: 0.2, PMax: 0.7, Profile: Patches},
	{PMin: 0.3, PMax: 0.6, Profile: Random}, {Matrix: [][]float64{{0, 0.25, 1}, {0.9, 0.9, 0.01}}},
}

// What a seed means is a promise: journals and published runs depend on it.
func TestSeedsNeverChange(t *testing.T) {
	var got []string
	record := func(net *Network) {
		digest := sha256.New()
		if err := net.Write(t.Context(), digest); err != nil {
			t.Fatal(err)
		}
		got = append(got, fmt.Sprintf("%d %x", net.Len(), digest.Sum(nil)[:8]))
	}
	for _, d := range densities {
		record(must(must(NewGrid(150, d, 1)).Store()))
	}
	record(must(RandomPoints(1000, 1)))
	far := must(NewGrid(MaxLazySide, Uniform(0.3), math.MaxUint64))
	got = append(got, fmt.Sprintf("%v %x", must(far.Source()), far.Word(700_000, 49_999_999)))
	const want = `11228 510a3717d774aa3c
4446 3c981a3b950666eb
11238 d6f1447a59151113
10186 97c28399143840a2
10134 8fcda0a205dbfef4
11497 6c01e303bfbe74b6
1000 8d7ea9277ac2b048
{43478992 31417676} 101440c42c83`
	if text := strings.Join(got, "\n"); text != want {
		t.Errorf("got\n%s\nwant\n%s", text, want)
	}
}

// hasSlowly builds all 64 bits of a point's uniform number.
func hasSlowly(g *Grid, x, y int) bool {
	var u uint64
	for plane := range uint64(64) {
		u = u<<1 | g.key.at(uint64(y)<<32|uint64(x/64)<<6|plane)>>(x&63)&1
	}
	p := g.Probability(x, y)
	return p == 1 || u < uint64(math.Ldexp(p, 64))
}

func TestLazyIsStored(t *testing.T) {
	for _, d := range append(densities, Uniform(0), Uniform(1), Uniform(0.001)) {
		for _, side := range []int{1, 2, 63, 64, 65, 130, 270} {
			grid := must(NewGrid(side, d, uint64(side)))
			net, count := must(grid.Store()), 0
			for y := -1; y <= side; y++ {
				for x := -1; x <= side; x++ {
					want, index := hasSlowly(grid, x, y), -1
					if want {
						index = count
						count++
					}
					if grid.Has(x, y) != want || (grid.Word(x>>6, y)>>(x&63)&1 == 1) != want || net.Index(x, y) != index {
						t.Fatalf("%v, side %d: (%d, %d) should be node %d", d, side, x, y, index)
					}
					if want && (net.x[index] != float64(x) || net.y[index] != float64(y) || must(net.Find(net.ID(index))) != index) {
						t.Fatalf("%v, side %d: node %d is not at (%d, %d)", d, side, index, x, y)
					}
				}
			}
			source, err := grid.Source()
			if net.Len() != count || errors.Is(err, ErrEmpty) != (count == 0) || net.Index(source.X, source.Y) != net.Source() {
				t.Errorf("%v, side %d: %d nodes of %d, source %d and %v, %v", d, side, net.Len(), count, net.Source(), source, err)
			}
		}
	}
}

// expectBinomial fails beyond six standard deviations, which chance does twice in a billion.
func expectBinomial(t *testing.T, count, trials int, p float64, what string) {
	t.Helper()
	mean := float64(trials) * p
	if math.Abs(float64(count)-mean) > 6*math.Sqrt(mean*(1-p)) {
		t.Errorf("%s: %d of %d, expected %.1f", what, count, trials, mean)
	}
}

func TestEveryPointHasItsProbability(t *testing.T) {
	const side, seeds = 66, 1000
	for _, d := range densities {
		var counts [side][side]int
		var grid *Grid
		for seed := range uint64(seeds) {
			grid = must(NewGrid(side, d, seed))
			for y := range side {
				for i := range 2 {
					for word := grid.Word(i, y); word != 0; word &= word - 1 {
						counts[y][64*i+bits.TrailingZeros64(word)]++
					}
				}
			}
		}
		for y := range side {
			for x := range side {
				expectBinomial(t, counts[y][x], seeds, grid.Probability(x, y), fmt.Sprint(d, " at ", x, y))
			}
		}
	}
}

func TestEveryCounterIsFairOverSeeds(t *testing.T) {
	const seeds = 1000
	for use := uint64(useNodes); use <= useProfile; use++ {
		for i := range uint64(256) {
			counter, ones := i/128<<32|i%128, 0
			for seed := range uint64(seeds) {
				ones += bits.OnesCount64(newKey(seed, use).at(counter))
			}
			expectBinomial(t, ones, 64*seeds, 0.5, fmt.Sprint("use ", use, ", counter ", counter))
		}
	}
}

func TestNeighboursAreIndependent(t *testing.T) {
	const side = 2048
	for _, p := range []float64{0.5, 0.2} {
		g, next := must(NewGrid(side, Uniform(p), 7)), must(NewGrid(side, Uniform(p), 8))
		const even = 0x5555555555555555 // pairs must not overlap
		for name, other := range map[string]func(i, y int) uint64{
			"right":     func(i, y int) uint64 { return g.Word(i, y) >> 1 },
			"above":     func(i, y int) uint64 { return g.Word(i, y+1) },
			"diagonal":  func(i, y int) uint64 { return g.Word(i, y+1) >> 1 },
			"next word": func(i, y int) uint64 { return g.Word(i+1, y) },
			"next seed": next.Word,
		} {
			both := 0
			for y := 0; y < side; y += 2 {
				for i := 0; i < side/64; i += 2 {
					both += bits.OnesCount64(g.Word(i, y) & other(i, y) & even)
				}
			}
			expectBinomial(t, both, side*side/8, p*p, fmt.Sprint(name, " at p = ", p))
		}
	}
}

func TestRaisingPAddsNodes(t *testing.T) {
	sparse, dense := must(NewGrid(64, Uniform(0.3), 5)), must(NewGrid(64, Uniform(0.31), 5))
	for y := range 64 {
		if lost := sparse.Word(0, y) &^ dense.Word(0, y); lost != 0 {
			t.Errorf("row %d loses %b", y, lost)
		}
	}
}

func TestSourceIsUniform(t *testing.T) {
	// At p = 0.2 the draws often miss, so this tries the search too.
	const seeds = 20_000
	counts := map[Point]int{}
	for seed := range uint64(seeds) {
		if source, err := must(NewGrid(3, Uniform(0.2), seed)).Source(); err == nil {
			counts[source]++
		}
	}
	for i := range 9 {
		expectBinomial(t, counts[Point{i % 3, i / 3}], seeds, (1-math.Pow(0.8, 9))/9, fmt.Sprint("point ", i))
	}
}

func TestProfiles(t *testing.T) {
	for _, c := range []struct {
		density Density
		x, y    int
		want    float64
	}{
		{densities[2], 0, 5, 0.1}, {densities[2], 4, 0, 0.5}, {densities[2], 8, 8, 0.9},
		{densities[3], 2, 2, 0.2}, {densities[3], 3, 2, 0.7}, {densities[3], 3, 3, 0.2},
		{densities[5], 2, 4, 0}, {densities[5], 3, 4, 0.25}, {densities[5], 8, 5, 0.01}, {Uniform(1), 9, 0, 0},
	} {
		if got := must(NewGrid(9, c.density, 1)).Probability(c.x, c.y); got != c.want {
			t.Errorf("%v at (%d, %d): got %g, want %g", c.density, c.x, c.y, got, c.want)
		}
	}
}

func BenchmarkWord(b *testing.B) {
	for _, d := range densities {
		b.Run(d.String(), func(b *testing.B) {
			grid := must(NewGrid(1<<20, d, 1))
			for i := 0; b.Loop(); i++ {
				grid.Word(i%(1<<14), i>>14%(1<<20))
			}
		})
	}
}
