package bounds

import (
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/mebcheck/mebcheck/bounds/expr"
)

// The expected values in this file come from mpmath and from separate small programs.

var num = expr.MustParse

// question reads "n eps l p_min p_max [delta]".
func question(text string) Question {
	f := strings.Fields(text)
	q := Question{N: num(f[0]), Eps: num(f[1]), L: num(f[2]), PMin: num(f[3]), PMax: num(f[4])}
	if len(f) > 5 {
		q.Delta = num(f[5])
	}
	return q
}

// must panics on an error, which fails the test.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// rounds checks that all of an enclosure is within half a unit of the last place of a decimal.
func rounds(t *testing.T, name string, got expr.Enclosure, want string) {
	t.Helper()
	_, places, _ := strings.Cut(want, ".")
	half := "0." + strings.Repeat("0", len(places)) + "5"
	lo, _ := num(want + " - " + half).Exact()
	hi, _ := num(want + " + " + half).Exact()
	gotLo, _ := got.Interval().Lo().Rat(nil)
	gotHi, _ := got.Interval().Hi().Rat(nil)
	if gotLo.Cmp(lo) < 0 || gotHi.Cmp(hi) > 0 {
		t.Errorf("%s is %s, want %s", name, got, want)
	}
}

func TestLambda(t *testing.T) {
	v := must(Lambda(t.Context(), LambdaArgs{num("1e6"), num("0.25"), num("0.5"), num("10"), num("4")}, 40))
	rounds(t, "λ", v.Value, "-104182.902496531572545770298847")
	if !v.Applies || v.Disagreements != nil {
		t.Errorf("got %+v", v)
	}
}

func TestTheorem2(t *testing.T) {
	for _, c := range []struct {
		question, lMin, nMin string
		t                    int64
		first                Value
	}{
		{"1e6 0.5 500 0.5 0.5 0.5", "35.6359487256135722", "28444.44", 267, "1140891"},
		{"1e6 0.1 500 0.5 0.5 0.5", "196.518638770537972", "711111.11", 1334, "28474230"},
		{"1e6 0.1 500 0.2 0.5 0.5", "491.296596926344931", "40000000", 10000, "4000010000"},
	} {
		a := must(Bound(t.Context(), question(c.question), 25)).Theorem2
		rounds(t, "l_min", a.LMin, c.lMin)
		rounds(t, "n_min", *a.NMin, c.nMin)
		if first := must(Least(t.Context(), question(c.question), Theorem2, N)); a.T.Int64() != c.t || first != c.first {
			t.Errorf("%s: t = %d, first below 1 at n = %s", c.question, a.T, first)
		}
	}
	for n, want := range map[string]string{"1e6": "47.5187679092802322", "1e7": "-2991.87900948354343"} {
		a := must(Bound(t.Context(), question(n+" 0.5 36 0.5 0.5 0.5"), 25)).Theorem2
		rounds(t, "log₂ of the bound", *a.Log2Probability, want)
		if !a.Applies || a.Vacuous != (n == "1e6") {
			t.Errorf("n = %s: %+v", n, a)
		}
	}
}

func TestHypotheses(t *testing.T) {
	for text, want := range map[string][]string{
		"1e4 0.1 10 0.5 0.5":            {"l >= l_min", "n >= n_min"},
		"4e7 0.1 500 0.2 0.5 0.5":       {},
		"4e7-1 0.1 500 0.2 0.5 0.5":     {"n >= n_min"},
		"1e9 0.9999 1.4 0.9 0.9 0.1":    {"l >= sqrt(e)"},
		"1e9 0.9999 sqrt(e) 0.9 0.9 .1": {},
		"1e9 63/64 320/63 0.7 0.7 2/7":  {}, // l = l_min exactly
		"1e9 0.5 100 0.5 1":             {"p_max < 1"},
	} {
		if got := must(Bound(t.Context(), question(text), 20)).Theorem2.Failed; !slices.Equal(got, want) {
			t.Errorf("%s: failed %q, want %q", text, got, want)
		}
	}
}

func TestDirectPerPoint(t *testing.T) {
	for text, want := range map[string]float64{"0.1 10": -0.047837, "0.1 20": -0.079850, "0.5 1.5": -0.049123, "0.5 3": -0.306669} {
		for _, n := range []string{"1e6", "1e100"} {
			b := must(Bound(t.Context(), question(n+" "+text+" 0.5 0.5"), 20))
			if got := b.Direct.Log2Probability.Float64() / Value(n).Float64(); math.Abs(got-want) > 5e-7 || b.Best != Direct {
				t.Errorf("n = %s, ε and l = %s: %v per point, want %v; best %q", n, text, got, want, b.Best)
			}
		}
	}
	rounds(t, "at n = 10⁴", *must(Bound(t.Context(), question("1e4 0.1 10 0.5 0.5"), 20)).Direct.Log2Probability, "-478")
	if a := must(Bound(t.Context(), question("1e6 0.1 7.5 0.5 0.5"), 20)).Direct; !a.Says() {
		t.Errorf("at l = 7.5: %+v", a)
	}
}

func TestTheorem2NeedsAtAnyDelta(t *testing.T) {
	for eps, want := range map[string]Value{"0.5": "17.82", "0.1": "98.26"} {
		if got := must(Least(t.Context(), question("1e100 "+eps+" 1 0.5 0.5"), Theorem2, L)); got != want {
			t.Errorf("ε = %s: l = %s, want %s", eps, got, want)
		}
	}
}

func TestFloorValues(t *testing.T) {
	for l, want := range map[string]float64{"2": 0.597, "3": 0.730, "5": 0.848, "10": 0.945, "20": 0.978, "50": 0.995} {
		got := must(Floor(t.Context(), FloorQuestion{num("1e6"), num(l), num("0.5"), num("0.5"), num("1e-6")}, 20)).Ratio
		if math.Abs(got.Float64()-want) > 0.0005 {
			t.Errorf("l = %s: %s, want %v", l, got, want)
		}
	}
}

func TestExactCounts(t *testing.T) {
	for text, want := range map[string]int64{"0.1 1": 60717, "0.1 1.5": 21947, "0.1 2": 4276, "0.5 1": 3526, "0.5 1.5": 1064, "0.5 2": 1} {
		eps, l, _ := strings.Cut(text, " ")
		got := must(ExactProbability(t.Context(), Grid{Side: 4, P: num("0.5")}, num(eps), num(l), 20))
		if got.Sets != want || got.Fraction.Cmp(big.NewRat(want, 65536)) != 0 {
			t.Errorf("ε and l = %s: %d sets, %v; want %d", text, got.Sets, got.Fraction, want)
		}
	}
}

func TestSeriesLimits(t *testing.T) {
	for _, digits := range []int{45, MaxSummedDigits + 1} {
		l := must(Series(t.Context(), digits))
		rounds(t, "the paper's limit", l.Paper, "1.120297336892366158377012746840298176589")
		rounds(t, "the exact limit", l.Exact, "1.110720734539591561753970247515173424654")
		if !l.Agree || !l.Paper.Accurate() || !l.Exact.Accurate() || l.Disagreements != nil {
			t.Errorf("%d digits: %+v", digits, l)
		}
	}
}

func TestFiniteSeries(t *testing.T) {
	for c, row := range map[string]string{
		"32": "4.73308 2.25740 1.25544 1.15398 1.12556 1.11583",
		"2":  "1.49481 1.23825 1.12687 1.11545 1.11235 1.11128",
	} {
		for i, n := range []string{"1e6", "1e8", "1e10", "1e12", "1e13", "1e14"} {
			f := must(FiniteSeries(t.Context(), OCT{N: num(n), C: num(c)}, 20))
			rounds(t, "n = "+n+", c = "+c, f.Ratio, strings.Fields(row)[i])
		}
	}
}

func TestTriangles(t *testing.T) {
	for i, power := 0, int64(3); i < 30; i, power = i+1, 3*power {
		if want := power + 1 - 2*int64(i%2); Triangles(i).Int64() != want {
			t.Errorf("t_%d = %d, want %d", i, Triangles(i), want)
		}
	}
	if leaves(0).Int64() != 4 || leaves(6).Int64() != 4372 {
		t.Errorf("leaves: %d and %d", leaves(0), leaves(6))
	}
}

func TestCellCostValues(t *testing.T) {
	m := must(CellCost(t.Context(), Cells{Grid{Side: 100, P: num("0.2")}, big.NewRat(3, 1), true}, 20))
	rounds(t, "the mean", m.Mean, "70217.632")
	m = must(CellCost(t.Context(), Cells{Grid{Side: 1001, P: num("0.5")}, big.NewRat(500, 1), true}, 20))
	if got := m.Mean.Float64() / (1001 * 1001); math.Abs(got-16.97) > 0.005 {
		t.Errorf("slivers average %vn, want 16.97n", got)
	}
}
