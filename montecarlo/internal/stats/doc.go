// Package stats turns samples into estimates with confidence intervals. It sums a sample without
// rounding, so that its mean and variance do not depend on the order in which the values arrive.
package stats
