// Package protocol simulates the distributed protocol Broadcast of the paper's section 4, message
// by message, in discrete time.
//
// A node knows the size of the grid, its own position and the messages that reached it. The first m
// phases elect each cell's m lowest labels in turn, by a counter, and later phases reuse them round
// robin. The simulator watches from outside, and reports where the paper's assumptions fail.
package protocol
