package bounds

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/mebcheck/mebcheck/bounds/expr"
)

// These tests hold the program against the theorems of verify/proofs/coq, so that neither can change alone.

// seededValues returns settings on both sides of every hypothesis.
func seededValues(count int) []coqValues {
	r := rand.New(rand.NewPCG(1, 2))
	between := func(lo, hi float64) string { return fmt.Sprintf("%.3f", lo*math.Pow(hi/lo, r.Float64())) }
	all := make([]coqValues, count)
	for i := range all {
		all[i] = coqValues{
			"n": fmt.Sprint(100+r.IntN(3000), "^2"), "eps": between(0.2, 0.99), "l": between(1, 1000), "delta": between(0.2, 0.8),
			"p_min": between(0.2, 0.5), "p_max": between(0.5, 0.9), "q": between(0.01, 1), "t": fmt.Sprint(1 + r.IntN(500)),
		}
		if i%4 == 3 { // Only here is the first term of Theorem 2 the larger.
			all[i]["delta"], all[i]["p_min"], all[i]["p_max"] = between(0.9, 0.95), between(0.88, 0.89), "0.9"
		}
	}
	return all
}

func (v coqValues) question() Question {
	return question(strings.Join([]string{v["n"], v["eps"], v["l"], v["p_min"], v["p_max"], v["delta"]}, " "))
}

func TestLambdaIsCoqs(t *testing.T) {
	c := readCoq(t)
	for _, v := range seededValues(10) {
		got := must(Lambda(t.Context(), LambdaArgs{num(v["n"]), num(v["q"]), num(v["eps"]), num(v["l"]), num(v["t"])}, 30))
		c.agrees("lambda n q eps l t", v, got.Value)
		c.agrees("lambda_f eps l", v, got.F)
		c.agrees("lambda_g q eps l", v, got.G)
	}
}

// concludes checks an answer against a theorem about Pr, and reports whether the theorem's hypotheses hold.
func (c coqSource) concludes(theorem string, v coqValues, a Answer) bool {
	c.t.Helper()
	hypotheses, conclusion := c.theorem(theorem)
	c.agrees("log2 ("+strings.TrimPrefix(conclusion, "Pr p eps l <= ")+")", v, *a.Log2Probability)
	plain := strings.NewReplacer("densities p p_min p_max", "0 < p_min <= p_max < 1", "(0 < t <= m * m)%N", "0 < t <= n")
	for _, h := range hypotheses {
		if !c.holds(plain.Replace(h), v) {
			return false
		}
	}
	return true
}

func TestPaperBoundsAreCoqs(t *testing.T) {
	c := readCoq(t)
	seen := map[string]bool{}
	for _, v := range seededValues(60) {
		calculator := newCalculator(t.Context(), 30)
		s := calculator.pose(v.question())
		theorem, route := calculator.theorem2(s), calculator.lemma3(s)
		c.agrees("l_min eps delta p_min", v, theorem.LMin)
		c.agrees("n_min eps delta p_min p_max", v, *theorem.NMin)
		c.agrees("region_count eps delta p_min p_max", v, calculator.certify(integer(theorem.T)))
		// The program also keeps l ≥ √e, which the paper's proof needs and the Coq proof does not.
		if holds := c.concludes("theorem_2", v, theorem.Answer) && c.holds("sqrt (exp 1) <= l", v); holds != theorem.Applies {
			t.Errorf("at %v the hypotheses of Theorem 2 are %t in Coq, and the failed ones are %v", v, holds, theorem.Failed)
		}
		v["delta"], v["t"] = string(route.Delta), route.T.String()
		if holds := c.concludes("lemma_3_route", v, route.Answer); holds != route.Applies {
			t.Errorf("at %v the hypotheses of the route are %t in Coq, and the failed ones are %v", v, holds, route.Failed)
		}
		seen[strings.Join(theorem.Failed, ", ")], seen[strings.Join(route.Failed, ", ")] = true, true
		seen["both apply"] = seen["both apply"] || theorem.Applies
	}
	for _, outcome := range []string{"both apply", "l >= l_min", "n >= n_min", "l >= sqrt(e)"} {
		if !seen[outcome] {
			t.Errorf("no setting has the outcome %q", outcome)
		}
	}
}

func TestDirectBoundIsCoqs(t *testing.T) {
	c := readCoq(t)
	exponent := strings.Replace(c.find(`Theorem direct_bound .*? <= exp (\(direct_exponent .*?)\. Proof`)[0], "points m", "n", 1)
	for i, v := range seededValues(8) {
		// A small grid, so that the sum can be taken term by term.
		v["n"], v["l"] = fmt.Sprint(10+5*i, "^2"), fmt.Sprint(0.7+0.45*float64(i%5))
		calculator := newCalculator(t.Context(), 30)
		got := calculator.direct(calculator.pose(v.question()))
		v["eta"], v["Z"] = string(got.Eta), got.Sum.Text(30)
		v["B"], v["theta"] = c.translate("budget n eps", v), c.translate("theta_at p_min eta", v)
		c.agrees(exponent+" / ln 2", v, *got.Log2Probability)

		float := func(formula string) float64 { return must(expr.Eval(t.Context(), c.value(formula, v), 17)).Float64() }
		l2, most := float("l ^ 2"), int(float("B"))
		sum, points := 0.0, 0
		for k, onCircle := range circles(most) {
			if points += onCircle; k == int(l2) || float64(k) > l2 && onCircle > 0 {
				sum += float(fmt.Sprint("disc_term p_min theta l ", k, " ", points))
			}
		}
		if above := got.Sum.Float64(); above < sum || above > sum*(1+1e-6) {
			t.Errorf("at %v the sum is %v in Coq, and its bound here is %v", v, sum, above)
		}
	}
}

// circles counts the lattice points with x² + y² = k, for each k up to most.
func circles(most int) []int {
	counts := make([]int, most+1)
	for x := -most; x <= most; x++ {
		for y := -most; y <= most; y++ {
			if k := x*x + y*y; k <= most {
				counts[k]++
			}
		}
	}
	return counts
}

func TestDirectTailIsCoqs(t *testing.T) {
	c := readCoq(t)
	for i, v := range seededValues(6) {
		// k is small, since the program raises an exponent below −1000.
		v["eta"], v["k"], v["lead"] = v["delta"], fmt.Sprint(20+13*i), fmt.Sprint(1+i%2)
		vars := expr.Vars{"p_min": num(v["p_min"]), "eta": num(v["eta"]), "k": num(v["k"]), "lead": num(v["lead"])}
		c.agrees("tail_rate p_min eta k", v, must(expr.Eval(t.Context(), tailRate.Substitute(vars), 30)))
		c.agrees("tail_bound p_min eta k lead", v, must(expr.Eval(t.Context(), tailBound.Substitute(vars), 30)))
	}
	// From l = 2048 on the sum has no head.
	v := coqValues{"n": "1e12", "eps": "0.01", "l": "3000.5", "p_min": "0.3", "p_max": "1"}
	got := must(Bound(t.Context(), v.question(), 30)).Direct
	v["eta"] = string(got.Eta)
	c.agrees(c.find(`disc_sum p_min theta l B <= (tail_bound .*?)\)\. Proof`)[0], v, got.Sum)
}

func TestTinyGridIsCoqs(t *testing.T) {
	f := readCoq(t).find(`Theorem tiny_grid : Pr \(fun _ : point (\d) => (.*?)\) \((.*?)\) (\d+) = (.*?)\. `)
	grid := Grid{Side: int64(f[0][0] - '0'), P: num(f[1])}
	got := must(ExactProbability(t.Context(), grid, num(f[2]), num(f[3]), 20)).Fraction
	want, _ := num(f[4]).Exact()
	empty, _ := must(EmptyProbability(t.Context(), grid, 20)).Exact()
	if got.Cmp(want) != 0 || want.Cmp(empty) <= 0 || want.IsInt() {
		t.Errorf("Pr is %v in Coq and %v here, and should lie strictly between %v and 1", want, got, empty)
	}
}
