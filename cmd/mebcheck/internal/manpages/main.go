// Manpages writes a manual page for every command into the folder that its argument names.
package main

import (
	"log"
	"os"

	"github.com/spf13/cobra/doc"

	"github.com/mebcheck/mebcheck/cmd/mebcheck/internal/cli"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: manpages FOLDER")
	}
	if err := doc.GenManTree(cli.Root(), &doc.GenManHeader{Section: "1", Source: "mebcheck"}, os.Args[1]); err != nil {
		log.Fatal(err)
	}
}
