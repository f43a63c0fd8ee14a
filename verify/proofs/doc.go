// Package proofs holds the Coq proofs of the paper's theorems, and the lemmas that the
// certificates of package bounds apply.
//
// Nothing here runs Coq. Package verify does, on the claims that name a theorem and on any file that ends in .v.
package proofs
