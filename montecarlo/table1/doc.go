// Package table1 reruns the experiment of the paper's section 4.1, which
// compares cell-alg with the MST heuristic, and holds it against the published table.
//
// The paper leaves several choices open, and a [Reading] fixes them. No
// published value enters a computed one: the table is used only for comparison.
package table1
