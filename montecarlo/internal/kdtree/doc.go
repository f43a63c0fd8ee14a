// Package kdtree is the spatial index of the range-assignment algorithms.
//
// A [Tree] holds fixed points. A [Set] is a changing subset of them, and [Discs]
// a changing family of discs centred on them. Points are known by their
// positions in the slices given to [New].
//
// Rounding is monotone, so the computed distance to a box never exceeds the
// computed distance to a point inside it. Every query therefore agrees exactly
// with a plain loop over [Tree.Dist2], on any processor.
package kdtree
