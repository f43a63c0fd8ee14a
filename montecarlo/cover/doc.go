// Package cover finds cheap l-covers, and estimates how often one exists.
//
// An l-cover of a network is a set of discs, centred on nodes and each of radius
// at least l, that holds every node. A disc of radius r costs r². [Cheapest] and
// [Within] solve the problem exactly, by branch and bound. [Sample] estimates
// Pr[R, ε, l], the probability that a random grid has an l-cover within a budget.
// [Brackets] encloses the cost of the cheapest cover of each sampled grid.
package cover
