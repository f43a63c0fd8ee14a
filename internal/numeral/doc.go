// Package numeral writes float64s and fractions as decimals, and finds the decimal that a float64 stands for.
// Certified numbers, which have to be rounded outward, are written by the trusted core instead.
package numeral
