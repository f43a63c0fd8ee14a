package prover_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/mebcheck/mebcheck/verify/prover"
)

// The public inequalities: no verdict is wrong, every false one is refuted, and at most one is left.
func TestPublicInequalities(t *testing.T) {
	folder := os.Getenv("MEBCHECK_SHARED")
	if folder == "" {
		t.Skip("MEBCHECK_SHARED does not name the folder of third-party data")
	}
	data, err := os.ReadFile(filepath.Join(folder, "inequalities", "cases.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	var undecided []string
	decided := 0
	for line := range strings.Lines(string(data)) {
		var c struct {
			ID, Statement string
			Vars, Given   []string
			Truth         bool
		}
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		problem := parse(t, c.Statement+"|"+strings.Join(c.Vars, ";")+"|"+strings.Join(c.Given, ";"))
		result, err := prover.Prove(t.Context(), problem, prover.Options{MaxBoxes: 20_000, Timeout: time.Hour})
		switch kind, _ := answer(result, err); {
		case kind == "undecided" && c.Truth:
			undecided = append(undecided, c.ID)
		case kind == map[bool]string{true: "proved", false: "refuted"}[c.Truth]:
			decided++
		default:
			t.Errorf("%s is %s", c.ID, kind)
		}
	}
	if t.Logf("%d decided; undecided: %v", decided, undecided); len(undecided) > 1 || decided == 0 {
		t.Fail()
	}
}
