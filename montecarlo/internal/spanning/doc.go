// Package spanning finds Euclidean minimum spanning trees. Edges are put in one
// strict order that depends only on their ends' positions, so the tree is the same
// whether the nodes come as a grid or as a list, in any order.
package spanning
