// Package certify writes a statement that the prover has decided as a theorem for Coq, with its proof.
//
// Only term.go, theorem.go and the definitions in prelude.v decide what a theorem says. The rest searches
// for a proof, and may be wrong without harm: Coq checks every theorem before it is handed out.
package certify
