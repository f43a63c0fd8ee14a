// Package claims reads claim files, runs their claims, and writes the audit.
//
// It knows no particular paper and no simulator: the built-in computations that a claim may name
// are handed to it as [Checks]. Package verify is its public front.
package claims
