// Package feasible checks that ranges form a broadcast or a cover, and what lower bound prices on the nodes prove.
//
// It shares no logic and no spatial index with the algorithms of package assign,
// and it never samples. On grids every comparison is between whole numbers. For
// an assignment in a file, it is between the decimals as they were written.
package feasible
