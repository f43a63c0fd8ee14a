// Package fixed computes exp, ln, sin and atan in fixed point, up to MaxBits bits, with a bound on the error.
// Package interval builds on it, and a [Ball] carries its three-word numbers through a whole formula.
//
// Each function takes its argument apart in levels. At level l it removes a step t = i/256^l, by which a number is
// cheap to multiply, and looks up ln(1 + t) or atan t in a table. What is left is tiny, and a short series finishes the job.
// The identities hold for any steps, so floating point may choose them. If the rest is not tiny, which a good choice
// prevents, the result is the whole line.
package fixed
