// Package plan builds range assignments and improves them.
//
// A [Draft] grows until it reaches every node. It then becomes a [Plan], which
// is a solution before and after every change.
package plan
