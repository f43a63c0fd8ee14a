// Package verify checks ledgers of mathematical claims.
//
// A ledger is a set of TOML files. [Paper] is the ledger of the paper on
// minimum-energy broadcast in random grids, and [ReadFiles] and [Parse] read
// one of your own. Running it gives each claim a [Verdict], never stronger
// than that of a claim it depends on, and the resulting [Audit] can be written
// as text, JSON, Markdown or a LaTeX table.
package verify
