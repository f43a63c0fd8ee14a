// Package paper is the ledger of one paper, beside the built-in checks that its claims name.
//
// This is where the two sides meet: the cross-checks hold the formulas of bounds against the
// experiments of montecarlo. Package verify is its public front.
package paper

import (
	"embed"
	"io/fs"

	"github.com/mebcheck/mebcheck/verify/internal/claims"
)

//go:embed ledger/*.toml
var files embed.FS

// Ledger returns the paper's claims.
func Ledger() (*claims.Ledger, error) {
	names, err := fs.Glob(files, "ledger/*.toml")
	if err != nil {
		return nil, err
	}
	return Checks().Load(names, files.ReadFile)
}
