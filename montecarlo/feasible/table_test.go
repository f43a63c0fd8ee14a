package feasible

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/mebcheck/mebcheck/internal/numeral"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

const header = "id,x,y,range2\n"

func rat(text string) *big.Rat {
	r, ok := new(big.Rat).SetString(text)
	if !ok {
		panic(text)
	}
	return r
}

func exactDist2(a, b [3]*big.Rat) *big.Rat {
	dx, dy := new(big.Rat).Sub(a[0], b[0]), new(big.Rat).Sub(a[1], b[1])
	return dx.Add(dx.Mul(dx, dx), dy.Mul(dy, dy))
}

// unreachedInFractions takes rows of x, y and range2.
func unreachedInFractions(rows [][3]*big.Rat, p Problem) []int {
	return unreachedSlowly(len(rows), p,
		func(i int) bool { return rows[i][2].Sign() > 0 },
		func(i, j int) bool { return exactDist2(rows[i], rows[j]).Cmp(rows[i][2]) <= 0 })
}

func TestTableAgainstFractions(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	pick := func(texts ...string) *big.Rat { return rat(texts[rng.IntN(len(texts))]) }
	floatsErr := 0
	for trial := range 600 {
		// Some steps are below the resolution of a float64 at the origin.
		origin, step := pick("0", "-0.35", "4000000.1", "1e15", "33554430"), pick("1", "0.1", "0.0000007", "1e-12", "1.000000000000000000001")
		rows := make([][3]*big.Rat, 2+rng.IntN(15))
		for i := range rows {
			for axis := range 2 {
				v := big.NewRat(rng.Int64N(7), 1)
				rows[i][axis] = v.Add(v.Mul(v, step), origin)
			}
		}
		text := header
		for i := range rows {
			r2 := exactDist2(rows[i], rows[rng.IntN(len(rows))])
			for range 4 { // Among short ranges, more ties decide the result.
				if other := exactDist2(rows[i], rows[rng.IntN(len(rows))]); other.Sign() > 0 && other.Cmp(r2) < 0 {
					r2 = other
				}
			}
			rows[i][2] = r2.Mul(r2, pick("0", "0", "1", "1", "0.99999999999999999999", "1.00000000000000000001"))
			text += fmt.Sprint("n", i)
			for _, v := range rows[i] {
				places, _ := v.FloatPrec()
				text += "," + v.FloatString(places)
			}
			text += "\n"
		}
		table, p := must(ReadTable(t.Context(), strings.NewReader(text))), Problem{Cover: trial%2 == 0}
		got, want := must(table.Check(t.Context(), TableProblem{Cover: p.Cover})), unreachedInFractions(rows, p)
		if !slices.Equal(got.Unreached, want) {
			t.Fatalf("cover %t: got %v, want %v in\n%s", p.Cover, got.Unreached, want, text)
		}
		if !slices.Equal(unreachedInFloats(table.Network(), table.range2.values, p), want) {
			floatsErr++
		}
	}
	if floatsErr < 100 {
		t.Errorf("only %d trials needed exact arithmetic", floatsErr)
	}
}

func TestSettleKeepsWhatFloatsReach(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	widened := 0
	for trial := range 300 {
		net, p := must(network.RandomPoints(2+rng.IntN(25), rng.Uint64())), Problem{Cover: trial%2 == 0}
		before := tiedRanges(rng, net, 0.7, 1)
		after := slices.Clone(before)
		got := must(Settle(t.Context(), net, after, p))
		rows := make([][3]*big.Rat, net.Len())
		for i := range rows {
			x, y := net.At(i)
			rows[i] = [3]*big.Rat{rat(numeral.Shortest(x)), rat(numeral.Shortest(y)), rat(numeral.Shortest(after[i]))}
			if after[i] < before[i] || after[i] > before[i]+1e-13 {
				t.Fatalf("trial %d: %v became %v", trial, before[i], after[i])
			}
		}
		if want := unreachedInFractions(rows, p); !slices.Equal(got.Unreached, want) {
			t.Fatalf("trial %d: got %v, want %v", trial, got.Unreached, want)
		}
		lostBefore := unreachedInFloats(net, before, p)
		if slices.ContainsFunc(got.Unreached, func(i int) bool { return !slices.Contains(lostBefore, i) }) {
			t.Fatalf("trial %d: floats miss %v, decimals %v", trial, lostBefore, got.Unreached)
		}
		if !slices.Equal(before, after) {
			widened++
		}
	}
	if widened < 50 {
		t.Errorf("only %d trials were widened", widened)
	}
}

func TestTableLeastRangeAndTolerance(t *testing.T) {
	table := must(ReadTable(t.Context(), strings.NewReader(header+
		"a,0,0,0.1111111111111111\nb,0,0,0.11111111111111111112\nc,0,0,0.11111111111111111111\nd,0,0,0.1\ne,0,0,0\nf,0,0,1\n")))
	for tolerance, want := range map[float64][]int{0: {0, 2, 3}, 1e-9: {3}} {
		got := must(table.Check(t.Context(), TableProblem{MinRange2: big.NewRat(1, 9), Tolerance: tolerance}))
		if got.Feasible || !slices.Equal(got.Disallowed, want) {
			t.Errorf("tolerance %g: got %+v, want %v", tolerance, got, want)
		}
	}
}

func TestReadTableForms(t *testing.T) {
	for name, text := range map[string]string{
		"no header":   "1,0.5,2,6.25\n2,3,2,0\n",
		"no id":       "x y range2\n0.5 2 6.25\n3 2 0\n",
		"reordered":   "Range2,note,Y,X,ID\n625e-2,hub,2,.5,1\n0,leaf,2.,+3,2\n",
		"spreadsheet": "\ufeffMy ranges;;;\r\n;;;\r\nid;x;y;range2\r\n1;0,5;2;6,25\r\n2;3;2;0\r\n",
	} {
		table, err := ReadTable(t.Context(), strings.NewReader(text))
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		if got := fmt.Sprint(table.x.values, table.y.values, table.range2.values, table.Network().ID(1)); got != "[0.5 3] [2 2] [6.25 0]2" {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestReadTableNames(t *testing.T) {
	table := must(ReadTable(t.Context(), strings.NewReader(header+"T\xfcr,0,0,1\n,1,0,0\ntotal,0,1,0\n")))
	if net := table.Network(); net.ID(0) != "Tür" || net.ID(1) != "2" || !strings.Contains(fmt.Sprint(table.Warnings()), "Windows-1252") {
		t.Errorf("got %q and %q, with the warnings %q", net.ID(0), net.ID(1), table.Warnings())
	}
}

func TestReadTableRefuses(t *testing.T) {
	for want, text := range map[string]string{
		"named range2":      "id,x,y,range\n1,0,0,1\n",
		"has 3 columns":     "1,0,0\n2,1,1\n",
		"line 3":            header + "1,0,0,1\n2,0,0,far\n",
		"like a summary":    header + "a,0,0,1\nb,1,0,0\nTotal,1,0,1\n",
		"is negative":       header + "1,0,0,-1\n",
		"outside the limit": header + "1,0,0,1e-99999999999\n",
		"limit of 1100":     header + "1,0,0,1." + strings.Repeat("3", 2000) + "\n",
		"costs overflow":    header + "1,1e200,0,1\n",
	} {
		if _, err := ReadTable(t.Context(), strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestReadTableRefusesWhatCannotFit(t *testing.T) {
	text := header + strings.Repeat("1\n", 3_000_000)
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(200e6))
	if _, err := ReadTable(t.Context(), strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), "fit in the 200 MB") {
		t.Errorf("got %v", err)
	}
}

func FuzzReadTable(f *testing.F) {
	f.Add(header + "a,0.1,0,0.01\nb,0.2,0,0e999999999999\nc,5e-324,1,1.7e308\n")
	f.Add("1;0,5;2;6,2500000000000000000001\n2;3;2;0\n")
	f.Fuzz(func(t *testing.T, text string) {
		table, err := ReadTable(t.Context(), strings.NewReader(text))
		if err != nil {
			return
		}
		strict, err := table.Check(t.Context(), TableProblem{MinRange2: big.NewRat(1, 100)})
		if err != nil {
			return
		}
		if lenient := must(table.Check(t.Context(), TableProblem{Tolerance: 1e-9})); len(lenient.Unreached) > len(strict.Unreached) {
			t.Errorf("a tolerance lost nodes: %v, against %v", lenient.Unreached, strict.Unreached)
		}
	})
}
