// Package nodefile reads the positions of nodes from the files that people have:
// tables however they were saved, TSPLIB coordinates and ns-2 scenarios.
//
// A row that cannot be read is an error that names its line, and so is a choice of columns that would be a guess.
// Whatever is skipped, ignored or converted is told in a warning.
package nodefile
