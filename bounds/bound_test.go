package bounds

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/mebcheck/mebcheck/bounds/expr"
)

// plainDirect is log₂ of the direct bound as it is stated, with every class up to the budget.
func plainDirect(n, eps, l, pMin, pMax float64) func(eta float64) float64 {
	beta, budget := -math.Log1p(-pMin), (1-eps)*n/math.Pi
	onCircle := make([]int, int(budget)+1)
	for reach, x := int(math.Sqrt(budget)), 0; x <= 2*reach; x++ {
		for y := -reach; y <= reach; y++ {
			if k := (x-reach)*(x-reach) + y*y; k < len(onCircle) {
				onCircle[k]++
			}
		}
	}
	return func(eta float64) float64 {
		theta, sum, points := beta*math.Pi*(1+eta), 0.0, 0
		for k, count := range onCircle {
			if points += count; l*l <= budget && (k == int(l*l) || float64(k) > l*l && count > 0) {
				sum += math.Exp(beta*float64(points) - theta*max(float64(k), l*l))
			}
		}
		return (-beta*n + theta*budget + n*math.Log1p(pMax*sum)) / math.Ln2
	}
}

func TestDirectAgainstItsStatement(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for range 120 {
		n, eps, l := math.Ceil(math.Exp(12*random.Float64())), 0.01+0.98*random.Float64(), math.Exp(5*random.Float64()-1)
		pMin := 0.99 * math.Exp(-6*random.Float64())
		pMax := min(1, pMin*(1+float64(random.IntN(3))))
		text := fmt.Sprint(n, eps, l, pMin, pMax)
		a, plain := must(Bound(t.Context(), question(text), 20)).Direct, plainDirect(n, eps, l, pMin, pMax)
		got, eta, scale := a.Log2Probability.Float64(), a.Eta.Float64(), n*pMin
		if want := plain(eta); got < want-1e-12*scale || got > want+1e-7*scale {
			t.Errorf("%s: got %v at η = %v, want just above %v", text, got, eta, want)
		}
		for _, other := range []float64{eta * 0.99, eta * 1.01, eta - 1e-4, eta + 1e-4} {
			if better := plain(max(-1, other)); better < got-1e-5*scale {
				t.Errorf("%s: η = %v gives %v, which beats %v at %v", text, other, better, got, eta)
			}
		}
	}
}

// Around l = 2048 the counted classes end, and the tail's closed form takes over.
func TestDirectTailIsAboveTheTerms(t *testing.T) {
	for _, l := range []float64{2047.5, 2048} {
		for _, p := range []float64{1e-4, 0.5} {
			a := must(Bound(t.Context(), question(fmt.Sprint(2e7, 0.1, l, p, p)), 20)).Direct
			got, want := a.Log2Probability.Float64(), plainDirect(2e7, 0.1, l, p, p)(a.Eta.Float64())
			if got < want || got > want+0.01*2e7*p {
				t.Errorf("l = %v, p = %v: got %v, want a little above %v", l, p, got, want)
			}
		}
	}
}

func TestDirectWhereLSquaredIsWholeButNotPlainly(t *testing.T) {
	want := must(Bound(t.Context(), question("1e4 0.5 sqrt(5) 0.5 0.5"), 20)).Direct.Log2Probability.Float64()
	got := must(Bound(t.Context(), question("1e4 0.5 exp(ln(5)/2) 0.5 0.5"), 20)).Direct.Log2Probability.Float64()
	if got < want || got > 0.99*want {
		t.Errorf("got %v, want a little above %v", got, want)
	}
}

func TestNoAffordableDiscLeavesTheEmptySet(t *testing.T) {
	b := must(Bound(t.Context(), question("100 0.5 4 0.5 0.5"), 20))
	rounds(t, "log₂ Pr", *b.Direct.Log2Probability, "-100.000000000000000")
	rounds(t, "log₂ of the empty set's probability", *b.Log2Empty, "-100.000000000000000")
}

func TestBestDeltaBeatsAGridOfOthers(t *testing.T) {
	for _, text := range []string{"1e7 0.5 36 0.5 0.5", "1e7 0.5 20 0.5 0.5", "3e4 0.5 500 0.5 0.5", "1e10 0.1 900 0.2 0.5", "1e100 0.3 1e4 0.9 0.9"} {
		best := must(Bound(t.Context(), question(text), 20)).Theorem2
		for i := 1; i < 50; i += 2 {
			other := must(Bound(t.Context(), question(fmt.Sprintf("%s %d/50", text, i)), 20)).Theorem2
			least, value := best.Log2Probability.Float64(), other.Log2Probability.Float64()
			if other.Applies && (!best.Applies || value < least-1e-7*math.Abs(least)) {
				t.Errorf("%s: δ = %s gives %v, which beats %v at %s", text, other.Delta, value, least, best.Delta)
			}
		}
	}
}

func TestLemma3AgainstItsStatement(t *testing.T) {
	for _, c := range [][5]float64{{1e4, 0.5, 10, 0.5, 0.5}, {1e6, 0.5, 20, 0.3, 0.6}, {1e9, 0.1, 100, 0.2, 0.9}, {1e30, 0.2, 50, 0.5, 0.51}} {
		n, eps, l, pMin, pMax := c[0], c[1], c[2], c[3], c[4]
		plain := func(delta, regions float64) float64 {
			f := (1 - eps) / (math.Pi * l * l) * math.Log2(64*math.E*math.Pi*math.Pow(l, 6)/(1-eps))
			grown := 1 + 1/(2*l*l) + 1/(math.Sqrt2*l)
			g := (1 - delta) * pMin * math.Log2E * (1 - (1-eps)*grown*grown)
			a := (f-g)*n + math.Log2(4*n) + regions + math.Ceil(n/regions)*math.Log2((1-pMin)/pMin*pMax/(1-pMax))
			b := math.Log2(regions) - delta*delta*pMin*math.Floor(n/regions)/2*math.Log2E
			return max(a, b) + math.Log2(1+math.Exp2(-math.Abs(a-b)))
		}
		a := must(Bound(t.Context(), question(fmt.Sprint(n, eps, l, pMin, pMax)), 20)).Lemma3
		got := a.Log2Probability.Float64()
		if want := plain(a.Delta.Float64(), float64(a.T.Int64())); !a.Says() || math.Abs(got/want-1) > 1e-9 {
			t.Errorf("%v: got %v, want %v", c, got, want)
		}
		for regions := 1.0; regions < 1000; regions++ {
			for delta := 0.002; delta < 1; delta += 0.002 {
				if other := plain(delta, regions); other < got*(1+1e-7) {
					t.Fatalf("%v: δ = %v and t = %v give %v, which beats %v", c, delta, regions, other, got)
				}
			}
		}
	}
}

func TestNeedsAreEnoughAndLeast(t *testing.T) {
	found := 0
	for _, text := range []string{"1e4 0.1 10 0.5 0.5", "1e8 0.02 12 0.3 0.6", "1e6 0.5 36 0.5 0.5 0.5", "100 0.3 1 0.5 0.5", "1e50 0.01 2 0.01 0.01"} {
		q := question(text)
		b := must(Explain(t.Context(), q, 20))
		for _, m := range Methods() {
			says := func(q Question) bool { return new(must(Bound(t.Context(), q, 20))).Of(m).Says() }
			needs := b.Of(m).Needs
			if (needs == nil) != b.Of(m).Says() {
				t.Fatalf("%s, %s: needs %+v", text, m, needs)
			} else if needs == nil {
				continue
			}
			for p, v := range map[Parameter]Value{L: needs.L, N: needs.N, Eps: needs.Eps} {
				if v == "" {
					continue
				}
				found++
				less := map[Parameter]string{L: "0.999*x", N: "x-1", Eps: "x - min(x, 1-x)/100"}[p]
				if !says(q.with(p, v.Expr())) || says(q.with(p, formula(less, expr.Vars{"x": v.Expr()}))) {
					t.Errorf("%s, %s: %s = %s is not where it starts to say something", text, m, p, v)
				}
			}
			if needs.BothL != "" && !says(q.with(L, needs.BothL.Expr()).with(N, needs.BothN.Expr())) {
				t.Errorf("%s, %s: %+v is not enough", text, m, needs)
			}
		}
	}
	if found < 15 {
		t.Errorf("only %d values were found", found)
	}
}

func TestFloorInvertsTheDirectBound(t *testing.T) {
	for _, text := range []string{"1e6 10 0.5 0.5 1e-6", "100 1.5 0.5 0.5 1e-3", "36 1 0.6 0.9 0.01", "25 2 0.5 0.5 1e-6",
		"400 5 0.2 0.2 0.1", "1e100 0.3 0.5 1 2^-5000", "1e12 3000 0.01 0.01 1e-6", "1e4 40 0.5 0.5 1e-6"} {
		f := strings.Fields(text)
		floor := must(Floor(t.Context(), FloorQuestion{num(f[0]), num(f[1]), num(f[2]), num(f[3]), num(f[4])}, 20)).Ratio.Float64()
		goal := must(expr.Eval(t.Context(), num("log2("+f[4]+")"), 20)).Float64()
		for _, factor := range []float64{1 - 1e-6, 1 + 1e-5} {
			b := must(Bound(t.Context(), question(fmt.Sprintf("%s 1-%v %s", f[0], floor*factor, strings.Join(f[1:4], " "))), 20))
			if got := b.Direct.Log2Probability.Float64(); got <= goal != (factor < 1) {
				t.Errorf("%s: at %v times the floor %v, log₂ of the bound is %v, against %v", text, factor, floor, got, goal)
			}
		}
	}
}

// At the corners of the limits every answer is accurate, and no bound is under the empty set's probability.
func TestCornersOfTheLimits(t *testing.T) {
	var questions []Question
	for _, n := range []string{"1", "1e9", "1e120"} {
		for _, eps := range []string{"1e-40", "0.5", "1-1e-40"} {
			for _, l := range []string{"1e-40", "2", "1e50", "1e100"} {
				for _, p := range []string{"1e-40 1e-40", "1e-40 1-1e-40", "1/e 1/e", "1-1e-40 1"} {
					questions = append(questions, question(n+" "+eps+" "+l+" "+p))
				}
			}
		}
	}
	for i, b := range must(Sweep(t.Context(), Bound, questions, 20, nil)) {
		for _, m := range Methods() {
			a := b.Of(m)
			if a.Applies && (!a.Log2Probability.Accurate() || b.Disagreements != nil ||
				b.Log2Empty != nil && a.Log2Probability.Interval().Hi().Cmp(b.Log2Empty.Interval().Lo()) < 0) {
				t.Errorf("%v, %s: got %s, %v", questions[i], m, a.Log2Probability, b.Disagreements)
			}
		}
	}
}

func TestSecondOpinionIsTakenAndKept(t *testing.T) {
	ctx := t.Context()
	for name, o := range map[string]SecondOpinion{
		"Bound":        must(Bound(ctx, question("1e100 0.1 500 0.2 0.5"), 20)).SecondOpinion,
		"Floor":        must(Floor(ctx, FloorQuestion{num("1e6"), num("10"), num("0.5"), num("0.5"), num("1e-6")}, 20)).SecondOpinion,
		"Lambda":       must(Lambda(ctx, LambdaArgs{num("1e100"), num("0.25"), num("0.5"), num("10"), num("4")}, 20)).SecondOpinion,
		"Series":       must(Series(ctx, 20)).SecondOpinion,
		"FiniteSeries": must(FiniteSeries(ctx, OCT{N: num("1e100"), C: num("32")}, 20)).SecondOpinion,
	} {
		if o.Agreed < 2 || o.Unchecked > 0 || o.Disagreements != nil {
			t.Errorf("%s: %+v", name, o)
		}
	}
	c := newCalculator(ctx, 20)
	c.consult(exactLimit, c.certify(paperLimit))
	c.certify(num("(-1)^(2^(2^25))")) // beyond what floating point can tell
	if o := c.opinion; c.err != nil || o.Agreed != 1 || o.Unchecked != 1 || len(o.Disagreements) != 1 {
		t.Errorf("one value of each kind: got %+v, %v", o, c.err)
	}
}

func TestBadQuestions(t *testing.T) {
	for text, want := range map[string]string{
		"0 0.1 10 0.5 0.5": "n is 0", "10.5 0.1 10 0.5 0.5": "whole number", "1e121 0.1 10 0.5 0.5": "limit of 1e+120",
		"100 0 10 0.5 0.5": "ε is 0", "100 1 10 0.5 0.5": "ε is 1", "100 1e-41 10 0.5 0.5": "limit of 1e-40",
		"100 0.1 0 0.5 0.5": "l is 0", "100 0.1 1e101 0.5 0.5": "limits", "100 0.1 ln(-1) 0.5 0.5": "l: ", "100 0.1 x 0.5 0.5": "l: ",
		"100 0.1 1 1 1": "p is 1", "100 0.1 1 0 0.5": "p_min is 0", "100 0.1 1 0.6 0.5": "above p_max", "100 0.1 1 0.6 2": "p_max is 2",
		"100 0.1 1 0.5 0.5 1": "δ is 1",
	} {
		if _, err := Explain(t.Context(), question(text), 20); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestMissingInputsAreErrors(t *testing.T) {
	ctx := t.Context()
	errorOf := map[string]error{}
	_, errorOf["Bound"] = Bound(ctx, Question{}, 20)
	_, errorOf["Least"] = Least(ctx, Question{}, Direct, L)
	_, errorOf["Lambda"] = Lambda(ctx, LambdaArgs{}, 20)
	_, errorOf["Floor"] = Floor(ctx, FloorQuestion{}, 20)
	_, errorOf["Series"] = Series(ctx, 0)
	_, errorOf["PartialSums"] = PartialSums(ctx, -1, 20)
	_, errorOf["FiniteSeries"] = FiniteSeries(ctx, OCT{}, 20)
	_, errorOf["ExactProbability"] = ExactProbability(ctx, Grid{}, nil, nil, 20)
	_, errorOf["EmptyProbability"] = EmptyProbability(ctx, Grid{Side: 3}, 20)
	_, errorOf["CellCost"] = CellCost(ctx, Cells{}, 20)
	_, errorOf["Lemma5"] = Lemma5(ctx, Cells{}, 20)
	_, errorOf["LeastC"] = LeastC(ctx, FillingQuestion{}, 20)
	for name, err := range errorOf {
		if err == nil {
			t.Errorf("%s gave no error", name)
		}
	}
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	if _, err := Sweep(cancelled, Explain, []Question{question("1e4 0.1 10 0.5 0.5")}, 20, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}

func BenchmarkExplain(b *testing.B) {
	for _, text := range []string{"1e4 0.1 10 0.5 0.5", "1e100 0.01 10 0.5 0.5", "1e100 0.01 200 0.5 0.5", "1e100 0.01 1000 1e-4 1e-4"} {
		b.Run(text, func(b *testing.B) {
			for b.Loop() {
				must(Explain(b.Context(), question(text), 20))
			}
		})
	}
}
