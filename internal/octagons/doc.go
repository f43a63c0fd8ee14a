// Package octagons builds the partition of section 3 of the paper: a square is cut into a regular
// octagon and four right isosceles triangles, and each triangle that is not yet small into an
// octagon and five triangles. It is geometry alone, and knows no formula for the counts or the cost.
//
// Products are rounded by float64() before they are added, so that no processor fuses the two
// and every processor builds the same partition.
package octagons
