// Package prover proves or refutes inequalities and identities in several variables.
//
// Proved means that the statement is defined and true at every point of its domain that meets the side
// conditions, and that there is such a point. Refuted comes with a point at which it was shown to be false.
// Anything else is Undecided. A verdict rests only on exact arithmetic and on intervals that are rounded
// outward, and neither it nor its witness depends on the number of workers.
package prover
