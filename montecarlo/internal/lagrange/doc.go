// Package lagrange looks for a cheap cover by discs, and for prices that show it to be nearly the cheapest.
//
// Give each node a price of at least 0. A cover pays every price at least once, and needs at
// most one disc on a centre. So it costs at least the sum of the prices, less each centre's
// excess: the most by which the prices in one of its discs exceed the disc's cost. The best
// prices solve the dual of the linear program of the cover, and also tell which discs are worth trying.
//
// All of this is a search in float64, and proves nothing: package feasible checks the cover and the prices.
// Its effort is counted, never timed, and no product is fused with a sum, so results repeat on every processor.
package lagrange
