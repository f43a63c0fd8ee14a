package expr

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/mebcheck/mebcheck/bounds/interval"
)

// Each sum is held against its closed form from the textbooks, or else against mpmath's value.
func TestInfiniteSums(t *testing.T) {
	confirmed := 0
	for _, c := range []struct {
		from, term, want string
		digits           int
	}{
		{"1", "1/k^2", "pi^2/6", 20}, {"1", "1/k^4", "pi^4/90", 20}, {"0", "1/(2k+1)^2", "pi^2/8", 20}, {"1", "1/(k*(k+1))", "1", 20},
		{"0", "1/(k^2+1)", "(1 + pi*(e^(2pi) + 1)/(e^(2pi) - 1))/2", 20}, {"1e12", "1/k^2", "polygamma(1, 1e12)", 20},
		{"1", "1/sqrt(k) - 1/sqrt(k+1)", "1", 20}, {"1", "1/k - ln(1 + 1/k)", "-polygamma(0, 1)", 20}, {"-3", "1/(k+1000.5)^3", "-polygamma(2, 997.5)/2", 20},
		{"1", "k^-1.001", "1000.577288475901492732042304", 20}, {"1", "ln(k)/k^2", "0.9375482543158437537025740946", 20},
		{"2", "1/(k*ln(k)^2)", "2.109742801236891974479257", 20}, {"1", "k^-pi", "1.176241738382582758872150452", 20},
		{"1", "(-1)^(k+1)/k", "ln(2)", 20}, {"0", "(-1)^k/(2k+1)", "pi/4", 20}, {"1", "(-1)^k*ln(k)/k", "-polygamma(0, 1)*ln(2) - ln(2)^2/2", 20},
		{"2", "(-1)^k/ln(k)", "0.9242998972229388559595701814", 20}, {"1", "(-1)^k/sqrt(k)", "-0.6048986434216303702472659142", 20},
		{"0", "1/k!", "e", 20}, {"0", "(-30)^k/k!", "e^-30", 20}, {"0", "(-1)^k/(2k+1)!", "sin(1)", 20}, {"1", "1/(k*2^k)", "ln(2)", 20},
		{"0", "0^k/k!", "1", 20}, {"1", "k^-k", "1.291285997062663540407282591", 20}, {"0", "k*exp(-k/1e9)", "exp(-1e-9)/(1 - exp(-1e-9))^2", 20},
		{"1", "1/(k^2*binomial(2k, k))", "pi^2/18", 20}, {"0", "binomial(2k, k)/4^k/(k+1)", "2", 20}, {"0", "binomial(40, k)", "2^40", 20},
		{"1", "1/(2^k - 1)", "1.606695152415291763783301523", 20}, {"0", "1/2^(k^2)", "1.564468413605938579334729274", 20},
		{"1", "exp(-sqrt(k))", "1.67040681796633972123962781", 6}, {"1", "atan(1/(k^2+k+1))", "pi/4", 20}, {"1", "sin(1/k) - sin(1/(k+1))", "sin(1)", 20},
		{"0", "min(1, 1000*2^-k)", "10 + 1000/512", 20}, {"0", "cos(k)/k!", "exp(cos(1))*cos(sin(1))", 20}, {"0", "floor(k/2)/2^k", "2/3", 20},
		{"1", "cos(k)/k^4", "pi^4/90 - pi^2/12 + pi/12 - 1/48", 6}, {"1", "cos(pi*k)/k", "-ln(2)", 20},
		{"1", "(pi/2 - atan(k)) - (pi/2 - atan(k+1))", "pi/4", 20}, {"1", "abs((-1)^k/k^2)", "pi^2/6", 20},
	} {
		text := "sum(k, " + c.from + ", inf, " + c.term + ")"
		got, opinion, err := Calculate(t.Context(), MustParse(text), nil, c.digits)
		want := mustEval(t, c.want, 40).bounds
		if strings.Trim(c.want, "-.0123456789") == "" {
			want = want.Add(eitherSign(mustEval(t, "1e-21", 5).bounds), 200)
		}
		if apart, _ := got.bounds.Sub(want, 200).Sign(); err != nil || apart != 0 || got.bounds.Accuracy() < bitsFor(c.digits) {
			t.Errorf("%s: got %v, %v; want %v", text, got, err, want)
		}
		if opinion.Err == nil && opinion.Digits == 20 {
			confirmed++
		}
	}
	if confirmed < 28 {
		t.Errorf("the second opinion confirmed only %d sums", confirmed)
	}
}

// The tail from 16 on must hold the next terms plus the tail after them, however rough its bound is.
func TestTailsAgree(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	leaves := strings.Fields("k k k+3 2k-1 1/k 1/3 -2 (-1)^k 0.9^k k! ln(k) sqrt(k)")
	patterns := strings.Fields("#+# #-# #*# #/# #/# #^-2 #^0.3 exp(-#) ln(#) sin(#) tan(1/#) atan(#) abs(#) min(#,#) floor(#) #^-k lngamma(#) binomial(2k,k)/#")
	compared := 0
	for range 50 {
		weight := []string{"k^-2", "(-1)^k/k", "0.8^k", "k^-5", "1/k!"}[rng.IntN(5)]
		e := MustParse("sum(k, 16, inf, (" + randomFormula(rng, 2, leaves, patterns) + ")*" + weight + ")")
		tail := func(start int64, prec uint) (interval.Interval, error) {
			ev := evaluator{ctx: t.Context(), prec: prec, nest: 1}
			z, err := ev.tail(e, big.NewInt(start), new(scope))
			return z.enclose(prec), err
		}
		rough, errRough := tail(16, 30)
		fine, errFine := tail(128, 60)
		if errRough == nil && errors.Is(errFine, interval.ErrDomain) || errFine == nil && errors.Is(errRough, interval.ErrDomain) {
			t.Fatalf("%v: %v, but %v", e, errRough, errFine)
		}
		if errRough != nil || errFine != nil {
			continue
		}
		between, err := indexed(OpSum, "k", Int(16), Int(127), e.args[2]).Enclose(t.Context(), nil, 100)
		if apart, _ := between.Add(fine, 100).Sub(rough, 100).Sign(); errors.Is(err, interval.ErrDomain) || err == nil && apart != 0 {
			t.Fatalf("%v: %v against %v + %v, %v", e, rough, between, fine, err)
		}
		compared++
	}
	if compared < 20 {
		t.Errorf("only %d tails were compared", compared)
	}
}

func TestInfiniteSumsInClosedForm(t *testing.T) {
	for text, want := range map[string]string{
		"sum(k, 0, inf, 2^-k)": "2", "sum(k, 1, inf, k^2*(-1/3)^k)": "-3/32", "sum(k, 0, ∞, 0.999999^k)": "1000000",
		"sum(k, 0, inf, binomial(k, 2)/2^k)": "2", "sum(j, 1, 3, sum(k, j, inf, (j+1)^-k))": "19/16",
		`\sum_{i=0}^{+\infty}\frac{3^{i+1}+1}{(\sqrt{2}+1)^{2i}} - \frac{(\sqrt{2}+1)(4\sqrt{2}+3)}{2\sqrt{2}}`: "0",
	} {
		if got, ok := MustParse(text).Exact(); !ok || got.RatString() != want {
			t.Errorf("%s: got %v, %v; want %s", text, got, ok, want)
		}
	}
}

func TestSumsWithoutAValue(t *testing.T) {
	const diverges, unknown = "it diverges", "no bound on its tail"
	for term, want := range map[string]string{
		"1/k": diverges, "1": diverges, "2^(k^2)": diverges, "(-1)^k": diverges, "1/(k*ln(k))": diverges, "1.000001^k/k^9": diverges, "k!/1000^k": diverges,
		"1/k^2 + 1e-99/k": diverges, "(-1)^k*k/(k+1)": diverges, "sin(1/k)": diverges, "max(0, k - 1000)": diverges, "binomial(2k, k)/4^k": diverges,
		"sin(k)/k": unknown, "(-1)^k/sqrt(k) + 1/k": unknown, "(-1)^k/(sqrt(k) + (-1)^k)": unknown, "1/(k^3*sin(k)^2)": unknown, "tan(k)/2^k": unknown,
		"1/(k - 1e9)^2": unknown, "sqrt(1e9 - k)/2^k": unknown, "0*ln(1e9 - k)": unknown, "(-1)^(k/1e9)*0": "whole powers", "1/(k - 1000)^2": "division by zero",
	} {
		got, err := Eval(t.Context(), MustParse("sum(k, 2, inf, "+term+")"), 5)
		if err == nil || !strings.Contains(err.Error(), want) || errors.Is(err, interval.ErrMaybeDomain) != (want == unknown) {
			t.Errorf("%s: got %v, %v; want %s", term, got, err, want)
		}
	}
}

func TestInfiniteSumOverARange(t *testing.T) {
	got, err := MustParse("sum(k, 0, inf, x^k)").Enclose(t.Context(), Box{"x": eitherSign(mustEval(t, "1/2", 5).bounds)}, 64)
	if lo, hi := got.Float64s(); err != nil || lo > 2.0/3 || hi < 2 || hi > 2.001 {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestAVariableNamedInf(t *testing.T) {
	e := MustParse("sum(k, 0, inf, 2^-k) + sum(inf, 1, 2, sum(k, 1, inf, k))")
	value, _, err := Calculate(t.Context(), e, map[string]Range{"inf": {Int(1), Int(1)}}, 5)
	if err != nil || value.String() != "5.5" {
		t.Errorf("got %v, %v", value, err)
	}
}
