// Package figures computes the data of the named figures, by calling bounds, montecarlo and verify.
//
// Each figure has a type that holds its parameters, a function that gives their defaults, and a method
// Draw. The command line and the report share those defaults, so a figure of one is a figure of the other.
package figures
