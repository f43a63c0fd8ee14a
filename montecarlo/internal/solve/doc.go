// Package solve runs an algorithm on one network, and then the independent checker.
package solve
