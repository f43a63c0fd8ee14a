package prover_test

import (
	"io/fs"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/verify/proofs"
	"github.com/mebcheck/mebcheck/verify/prover"
	"github.com/mebcheck/mebcheck/verify/prover/internal/random"
)

// inCoq gives the facts that are beyond the prover: as the library has each, and as Coq has it, with n and k natural.
var inCoq = map[string]struct{ file, statement, theorem string }{
	"stirling-lower": {
		"Stirling", "factorial(n) >= sqrt(2*pi*n)*(n/e)^n*exp(1/(12*n + 1)), n >= 1",
		"n : (1 <= n)%nat -> INR (fact n) >= sqrt (2 * PI * INR n) * (INR n / exp 1) ^ n * exp (1 / (12 * INR n + 1))",
	},
	"stirling-upper": {
		"Stirling", "factorial(n) <= sqrt(2*pi*n)*(n/e)^n*exp(1/(12*n)), n >= 1",
		"n : (1 <= n)%nat -> INR (fact n) <= sqrt (2 * PI * INR n) * (INR n / exp 1) ^ n * exp (1 / (12 * INR n))",
	},
	"binomial-lower": {
		"Binomials", "binomial(n, k) >= (n/k)^k, n >= 1, k >= 1, k <= n", "n k : (1 <= k <= n)%nat -> C n k >= (INR n / INR k) ^ k",
	},
	"binomial-entropy": {
		"Binomials", "binomial(n, k) <= (n/k)^k*(n/(n - k))^(n - k), n >= 2, k >= 1, k <= n - 1",
		"n k : (1 <= k < n)%nat -> C n k <= (INR n / INR k) ^ k * (INR n / (INR n - INR k)) ^ (n - k)",
	},
	"binomial-subsets": {"Binomials", "binomial(n, k) <= 2^n, n >= 0, k >= 0, k <= n", "n k : (k <= n)%nat -> C n k <= 2 ^ n"},
}

// Each fact is proved from those before it. Those that Coq proves are compiled by .ci/coq-test.
func TestEveryFactIsProved(t *testing.T) {
	facts := prover.Facts()
	manual, err := os.ReadFile("../../docs/prover.md")
	if err != nil {
		t.Fatal(err)
	}
	for i, fact := range facts {
		t.Run(fact.ID, func(t *testing.T) {
			problem, err := prover.Parse(fact.Text)
			if err != nil || fact.Says == "" {
				t.Fatalf("%+v: %v", fact, err)
			}
			if !strings.Contains(string(manual), "`"+fact.Text.Statement+"`") {
				t.Error("the manual does not list it")
			}
			sampleFact(t, problem)
			formal, ok := inCoq[fact.ID]
			if !ok {
				result, err := prover.Prove(t.Context(), problem.Withholding(len(facts)-i), prover.Options{MaxBoxes: 300_000, Timeout: time.Hour})
				if err != nil || result.Verdict != prover.Proved {
					t.Errorf("%+v, %v", result, err)
				}
				return
			}
			statement := fact.Text.Statement
			for _, hypothesis := range problem.Hypotheses() {
				statement += ", " + hypothesis.String()
			}
			source, err := fs.ReadFile(proofs.Sources(), "facts/"+formal.file+".v")
			theorem := "Theorem " + strings.ReplaceAll(fact.ID, "-", "_") + " " + formal.theorem + ". Proof."
			if err != nil || statement != formal.statement || !strings.Contains(strings.Join(strings.Fields(string(source)), " "), theorem) ||
				slices.ContainsFunc(problem.Variables(), func(v prover.Variable) bool { return !v.Whole }) {
				t.Errorf("%s is not what Coq proves, or %s is not there (%v)", statement, theorem, err)
			}
		})
	}
}

// sampleFact holds a fact against package expr, and checks that its conditions are defined everywhere.
func sampleFact(t *testing.T, problem prover.Problem) {
	source, inside := rand.New(rand.NewPCG(1, 1)), 0
	for range random.Cases(300) {
		at := expr.Vars{}
		for _, v := range problem.Variables() {
			r := big.NewRat(int64(source.IntN(30)-5), []int64{1, 3, 25, 1000}[source.IntN(4)])
			if v.Whole {
				r.SetInt(r.Num())
			}
			at[v.Name] = expr.Rat(r)
		}
		var truths []random.Truth
		for _, hypothesis := range problem.Hypotheses() {
			truths = append(truths, random.Judge(hypothesis, at))
		}
		if slices.Contains(truths, random.Undefined) {
			t.Fatalf("a condition is undefined at %v", at)
		}
		if slices.Contains(truths, random.False) {
			continue
		}
		inside++
		if truth := random.Judge(problem.Goals()[0], at); truth == random.False || truth == random.Undefined {
			t.Fatalf("it is %s at %v", truth, at)
		}
	}
	if inside < 20 {
		t.Errorf("only %d points were in the domain", inside)
	}
}
