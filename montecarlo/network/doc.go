// Package network makes the sets of nodes that the algorithms work on.
//
// A [Grid] is a random grid that is never stored: a keyed hash of the seed and
// the point says whether the point is a node. A [Network] is a stored list of
// nodes: those of a Grid, uniform random points, or any given coordinates.
// A seed gives the same nodes on every processor and in every version.
package network
