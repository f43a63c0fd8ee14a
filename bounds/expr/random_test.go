package expr

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/mebcheck/mebcheck/bounds/interval"
)

// randomFormula fills the patterns with leaves, or with smaller formulas.
func randomFormula(rng *rand.Rand, depth int, leaves, patterns []string) string {
	if depth == 0 || rng.IntN(8) == 0 {
		return leaves[rng.IntN(len(leaves))]
	}
	text := patterns[rng.IntN(len(patterns))]
	for strings.Contains(text, "#") {
		text = strings.Replace(text, "#", "("+randomFormula(rng, depth-1, leaves, patterns)+")", 1)
	}
	return text
}

var (
	constants = strings.Fields("0 1 2 3 -1 8 0.1 1/3 -7/4 1e-9 pi e √2 √3")
	smooth    = strings.Fields("#+# #-# #*# #/# #^2 #^-3 abs(#)^0.7 2^min(#,9) abs(#)^min(abs(#),5) -# sqrt(#) exp(min(#,9)) ln(#) log2(#) log10(#) abs(#) min(#,#) max(#,#) sum(k,1,3,#/k) " +
		"sin(#) cos(#) tan(#) asin(#/9) acos(#/9) atan(#) lngamma(#) polygamma(1,#) prod(k,1,3,#+k)")
	stepped = append(strings.Fields("floor(#) ceil(#) binomial(#,3) factorial(floor(min(#,30))) #^(1/3) exp(ln(#)) ln(#)/ln(#) sqrt(#)^2"), smooth...)
)

func TestRandomFormulas(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 1))
	agreed := 0
	for range 1200 {
		text, digits := randomFormula(rng, 3, constants, stepped), 1+rng.IntN(60)
		e := MustParse(text)
		fine, err := e.Enclose(t.Context(), nil, 1000)
		if _, certain := fine.Sign(); err != nil || !certain || fine.Accuracy() < 500 {
			continue // undefined, or a true zero, which is slow
		}
		value, opinion, err := Calculate(t.Context(), e, nil, digits)
		if err != nil || !value.Accurate() || opinion.Err != nil && !errors.Is(opinion.Err, ErrNoOpinion) {
			t.Fatalf("%s to %d digits: %v, %v, %v", text, digits, value, opinion, err)
		}
		if opinion.Err == nil {
			agreed++
		}
		lo, hi := value.Decimal()
		if printed := interval.FromRat(ratOf(t, lo), 400).Hull(interval.FromRat(ratOf(t, hi), 400)); !printed.Contains(fine) && lo != hi {
			t.Fatalf("%s: [%s, %s] misses %v", text, lo, hi, fine)
		}
	}
	if agreed < 600 {
		t.Errorf("only %d formulas were compared", agreed)
	}
}

// The oracle is a central difference with a step of 1e-30.
func TestDiffAgainstDifferences(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 2))
	compared := 0
	for range 1000 {
		e := MustParse(randomFormula(rng, 3, strings.Fields("x x x 2 1/3 pi"), smooth))
		slope, err := e.Diff("x")
		if err != nil {
			t.Fatal(e, err)
		}
		at := func(f *Expr, x string) *Expr { return f.Substitute(Vars{"x": MustParse(x)}) }
		x := fmt.Sprint(rng.IntN(600)-200, "/100")
		got, err := at(slope, x).Enclose(t.Context(), nil, 300)
		if err != nil {
			continue
		}
		if _, err := at(e, x).Enclose(t.Context(), nil, 300); err != nil {
			t.Fatalf("%v has a derivative at %s, but %v", e, x, err)
		}
		want, err := Div(Sub(at(e, x+"+1e-30"), at(e, x+"-1e-30")), MustParse("2e-30")).Enclose(t.Context(), nil, 300)
		if err != nil {
			continue
		}
		g, _ := got.Float64s()
		if w, _ := want.Float64s(); math.Abs(g-w) > 1e-12*(1+math.Abs(w)) {
			t.Fatalf("(%v)' at %s: got %v, want %v", e, x, g, w)
		}
		compared++
	}
	if compared < 500 {
		t.Errorf("only %d derivatives were compared", compared)
	}
	for _, text := range []string{"floor(x)", "binomial(x, 2)", "sum(k, 1, x, k)"} {
		if slope, err := MustParse(text).Diff("x"); err == nil {
			t.Errorf("%s: got %v", text, slope)
		}
	}
}

func TestRangesHoldEverySample(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 3))
	sampled := 0
	for range 60 {
		e := MustParse(randomFormula(rng, 3, strings.Fields("x x y 2 1/3"), stepped))
		x, y := rng.Int64N(8)-3, rng.Int64N(8)-3
		value, _, err := Calculate(t.Context(), e, map[string]Range{"x": {Int(x), Int(x + 1)}, "y": {Int(y), Int(y + 1)}}, 3)
		if err != nil && !errors.Is(err, interval.ErrDomain) {
			continue
		}
		for i := range int64(25) {
			point := Vars{"x": Add(Int(x), Div(Int(i/5), Int(4))), "y": Add(Int(y), Div(Int(i%5), Int(4)))}
			sample, errSample := e.Substitute(point).Enclose(t.Context(), nil, 400)
			if errors.Is(errSample, interval.ErrMaybeDomain) {
				continue
			}
			if apart, _ := sample.Sub(value.bounds, 400).Sign(); (err == nil) != (errSample == nil) || apart != 0 {
				t.Fatalf("%v at %v: %v (%v) against %v (%v)", e, point, sample, errSample, value, err)
			}
			sampled++
		}
	}
	if sampled < 800 {
		t.Errorf("only %d samples", sampled)
	}
}

func TestRangesAreNarrowed(t *testing.T) {
	for text, want := range map[string]string{
		"x*(2 - x)": "[0, 1]", "x - x": "0", "x*exp(-x)": "[0, 0.36788]", "1/(x^2 - 2*x + 2)": "[0.5, 1]",
	} {
		value, opinion, err := Calculate(t.Context(), MustParse(text), map[string]Range{"x": {Int(0), Int(2)}}, 5)
		if err != nil || opinion.Err != nil || value.String() != want {
			t.Errorf("%s: got %v, %v, %v; want %s", text, value, opinion.Err, err, want)
		}
	}
}

// A check that cannot fail is none: here each enclosure is moved by a few units of its last digit.
func TestSecondOpinionSeesAWrongEnclosure(t *testing.T) {
	for _, text := range []string{
		"pi", "1/3", "exp(-744.5)", "exp(-1489)", "ln(1e-300)", "(-3)^41", "exp(1e-40) - 1", "binomial(60, 30)", longSum(200),
		"sin(100)", "acos(0.3)", "lngamma(0.3)", "ln(factorial(1e12))", "prod(k, 1, 9, tan(k))",
	} {
		for _, digits := range []int{10, 70, 400} {
			e := MustParse(text)
			if err := CrossCheck(t.Context(), e, mustEval(t, text, digits)); err != nil {
				t.Errorf("%.30s to %d digits: %v", text, digits, err)
			}
			wrong := mustEval(t, fmt.Sprintf("(%s)*(1 + 3e-%d)", text, digits), digits)
			if err := CrossCheck(t.Context(), e, wrong); !errors.As(err, new(*Disagreement)) || !errors.Is(err, ErrUndecided) {
				t.Errorf("%.30s to %d digits: a wrong value gave %v", text, digits, err)
			}
		}
	}
	// bigfloat's Log and Pow would panic on these.
	for _, text := range []string{"ln(-1)", "(-2)^0.5", "1/0", "x"} {
		if err := CrossCheck(t.Context(), MustParse(text), Enclosure{}); !errors.Is(err, ErrNoOpinion) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}
