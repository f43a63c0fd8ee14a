// Mebcheck checks the mathematics of minimum-energy broadcast on random grids.
// Run "mebcheck --help" for its commands.
package main

import (
	"os"

	_ "github.com/mebcheck/mebcheck/cmd/mebcheck/internal/arenas"
	"github.com/mebcheck/mebcheck/cmd/mebcheck/internal/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
