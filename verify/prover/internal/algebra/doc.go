// Package algebra brings terms to a normal form, by exact arithmetic.
//
// A normal form is a number of Q(√2) times rational powers of atoms. An atom is a variable, π, the root of
// a constant, a function such as exp or ln of a normal form, or a polynomial in other atoms.
// A term whose form is 0 is zero; the converse often holds, but nothing relies on it.
//
// Every step keeps one promise. At each point of the region at which the term is defined,
// its form is defined too, and equal to it. So an atom has a negative power only if it is not zero there,
// and a fractional power only if it is not negative. A part that is too large to expand is left as an atom.
package algebra
