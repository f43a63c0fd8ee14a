// Package proofs holds the Coq proofs of the paper's theorems, and writes certificates:
// short Coq files that apply those theorems to given numbers.
//
// Nothing here runs Coq. Package verify does, on the claims that name a theorem and on any file that ends in .v.
package proofs
