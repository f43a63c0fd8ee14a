package prover_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/verify/prover"
	"github.com/mebcheck/mebcheck/verify/prover/internal/random"
)

// Every verdict on a random statement is held against package expr: at its own point, or else at many.
func TestRandomStatements(t *testing.T) {
	counts := map[string]int{}
	for seed := range random.Cases(400) {
		s := random.New(seed)
		claim, domains := s.Relation(2), s.Domains()
		line := fmt.Sprintf("%v | k0=%v; k1=%v |", claim, domains[0], domains[1])
		given := expr.Relation{Left: expr.Int(0), Right: expr.Int(0), Op: "=="}
		if seed%3 == 0 {
			given = s.Relation(1)
			line += given.String()
		}
		result, err := prover.Prove(t.Context(), parse(t, line), prover.Options{MaxBoxes: 500, Digits: 40, Timeout: time.Hour})
		kind, _ := answer(result, err)
		counts[kind]++
		for range 40 {
			at := s.Point(domains)
			for i, name := range random.Names() {
				if text := result.Witness[name] + result.Undefined[name]; strings.HasPrefix(text, "the root of") {
					kind = "undecided" // Package sturm has its own test.
				} else if text != "" {
					at[name] = expr.MustParse(text)
					if r, ok := at[name].Exact(); ok && !domains[i].Has(r) {
						t.Fatalf("%s: %s = %s is outside the domain", line, name, text)
					}
				}
			}
			possible := map[string][]string{
				"proved":    {"true true", "false"},
				"refuted":   {"true false"},
				"undefined": {"true undefined", "undefined"},
				"vacuous":   {"false"},
				"nowhere":   {"true undefined", "undefined", "false"},
				"undecided": {"true true", "true false", "true undefined", "undefined", "false"},
			}[kind]
			met, truth := random.Judge(given, at), random.Judge(claim, at)
			if met != random.Unknown && truth != random.Unknown &&
				!slices.Contains(possible, string(met)) && !slices.Contains(possible, string(met+" "+truth)) {
				t.Fatalf("%s: %s, but at %v the condition is %s and the claim %s", line, kind, at, met, truth)
			}
		}
	}
	t.Log(counts)
	if total := random.Cases(400); counts["proved"] < total/10 || counts["refuted"] < total/4 || counts["undecided"] > total/20 {
		t.Errorf("too few were decided: %v", counts)
	}
}

// A well of a known depth and any narrowness is dug at a random place: a little deeper is false, a little less is true.
func TestNeedles(t *testing.T) {
	for seed := range random.Cases(30) {
		s := random.New(seed)
		centre := s.Pick("0.5", "1/3", "1/sqrt(2)", "pi/4", fmt.Sprint(s.Float64()))
		well := fmt.Sprintf(s.Pick("exp(-1e%d*(x - %s)^2)", "1/(1 + 1e%d*abs(x - %s))", "max(0, 1 - 1e%d*(x - %s)^2)"), s.IntN(60), centre)
		margin := 1 + s.IntN(25)
		for sign, want := range map[string]string{"+": "proved", "-": "refuted"} {
			line := fmt.Sprintf("%s + x/1e70 < 1 %s 1e-%d | x=0:1", well, sign, margin)
			if kind, _ := answer(prover.Prove(t.Context(), parse(t, line), prover.Options{MaxBoxes: 20_000, Timeout: time.Hour})); kind != want {
				t.Errorf("%s: got %s, want %s", line, kind, want)
			}
		}
	}
}
