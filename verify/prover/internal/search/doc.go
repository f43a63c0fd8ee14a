// Package search decides the sign of a term on a box, by branch and bound.
//
// It speaks only of the points at which the term and the side conditions are defined; that they are defined
// is another claim, to be made separately. Boxes are taken in batches whose size and order are fixed by the work done,
// so nothing depends on the number of workers.
package search
