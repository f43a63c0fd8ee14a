package prover_test

import (
	"errors"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/mebcheck/mebcheck/bounds/interval"
	"github.com/mebcheck/mebcheck/verify/prover"
)

// parse reads "STATEMENT | DOMAINS | SIDE CONDITIONS".
func parse(t testing.TB, line string) prover.Problem {
	t.Helper()
	fields := append(strings.Split(line, "|"), "", "")
	text := prover.Text{Statement: fields[0], Where: map[string]string{}}
	for item := range strings.SplitSeq(fields[1], ";") {
		if name, domain, ok := strings.Cut(item, "="); ok {
			text.Where[strings.TrimSpace(name)] = domain
		}
	}
	if strings.TrimSpace(fields[2]) != "" {
		text.Given = strings.Split(fields[2], ";")
	}
	problem, err := prover.Parse(text)
	if err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	return problem
}

// answer names the outcome of Prove, and gives its point.
func answer(result prover.Result, err error) (kind, point string) {
	switch {
	case errors.Is(err, prover.ErrVacuous):
		return "vacuous", ""
	case errors.Is(err, interval.ErrDomain):
		return "nowhere", ""
	case err != nil:
		return err.Error(), ""
	case result.Undefined != nil:
		return "undefined", prover.Assignments(result.Undefined)
	}
	return string(result.Verdict), prover.Assignments(result.Witness)
}

func TestStatements(t *testing.T) { proveEach(t, "testdata/statements.txt", 200_000) }
func TestTraps(t *testing.T)      { proveEach(t, "testdata/traps.txt", 20_000) }

func proveEach(t *testing.T, file string, boxes int) {
	t.Helper()
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		want, statement, ok := strings.Cut(strings.TrimSpace(line), " | ")
		if !ok || line[0] == '#' {
			continue
		}
		t.Run(statement, func(t *testing.T) {
			result, err := prover.Prove(t.Context(), parse(t, statement), prover.Options{MaxBoxes: boxes, Timeout: time.Hour})
			kind, point := answer(result, err)
			if want != kind && want != kind+" "+point {
				t.Errorf("got %s %s (%+v), want %s", kind, point, result, want)
			}
		})
	}
}

func TestWorkersChangeNothing(t *testing.T) {
	for _, statement := range []string{
		"sqrt(x*y) <= (x+y)/2 + 1e-6 + exp(-x*y*50) | x=0.5:2; y=0.5:2",
		"(x^2 + y^2 - 1)^2 + 1e-9*(x - 0.6)^2 > 1e-15 | x=-1:1; y=-1:1",
		"x + y + z < 1.732 | x=-1:1; y=-1:1; z=-1:1 | x^2 + y^2 + z^2 <= 1",
	} {
		var results []prover.Result
		for _, workers := range []int{1, 7} {
			result, err := prover.Prove(t.Context(), parse(t, statement), prover.Options{Workers: workers, MaxBoxes: 30_000, Timeout: time.Hour})
			if err != nil {
				t.Fatal(err)
			}
			results = append(results, result)
		}
		if diff := cmp.Diff(results[0], results[1]); diff != "" {
			t.Errorf("%s:\n%s", statement, diff)
		}
	}
}
