package proofs

import (
	"embed"
	"io/fs"
)

//go:embed coq/*.v coq/*/*.v
var embedded embed.FS

// Sources returns the Coq files. Their logical root is Mebcheck, so common/Sums.v is Mebcheck.common.Sums.
func Sources() fs.FS {
	sources, _ := fs.Sub(embedded, "coq") // It fails only on a name that is no path.
	return sources
}
