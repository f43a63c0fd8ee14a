// Package campaign runs many trials, here or on a cluster, and keeps them in journals.
// Package montecarlo is its public front.
package campaign
