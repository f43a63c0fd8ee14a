// Package span is interval arithmetic on float64, rounded outward.
//
// The result of an operation holds its exact value at every choice of real arguments from the
// operands at which the operation is defined. An infinite end means "unbounded", and is not a member.
//
// Only +, -, *, / and math.Sqrt and math.FMA are trusted, which IEEE 754 rounds correctly.
// Every product is wrapped in float64(), so that no compiler fuses it with a sum,
// and every processor gives the same bits.
package span
