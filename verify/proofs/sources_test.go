package proofs_test

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/mebcheck/mebcheck/verify/proofs"
)

func ExampleSources() {
	text, err := fs.ReadFile(proofs.Sources(), "Definitions.v")
	fmt.Println(strings.Contains(string(text), "Definition is_cover"), err)
	// Output: true <nil>
}

// Coq checks what a claim rests on. This also reaches the lemmas and examples on which none does.
func TestEveryFileIsEmbeddedAndAssumesNothing(t *testing.T) {
	comment := regexp.MustCompile(`(?s)\(\*.*?\*\)`)
	assumption := regexp.MustCompile(`\b(Admitted|admit|Abort|Axioms?|Parameters?|Conjecture|bypass_check|Checking)\b`)
	err := fs.WalkDir(os.DirFS("coq"), ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".v" {
			return err
		}
		text, err := fs.ReadFile(proofs.Sources(), name)
		if word := assumption.Find(comment.ReplaceAll(text, nil)); word != nil {
			t.Errorf("%s has %s", name, word)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}
