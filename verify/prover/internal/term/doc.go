// Package term is the prover's own form of a formula: a graph of few kinds of operation,
// in which equal parts are one node.
//
// A term is a partial function of its variables. Obligations lists what must hold for it to be defined,
// and no constructor changes where it is defined.
package term
