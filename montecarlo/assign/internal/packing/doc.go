// Package packing finds cheap broadcasts and covers from a packing of discs.
//
// A disc of radius r costs r² and holds an area of πr², whatever r is. So a solution
// is cheap if its discs hardly overlap: large ones that leave little between them,
// and small ones, fitted to the nodes, for the rest.
package packing
