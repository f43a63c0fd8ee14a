// Package interval is outward-rounded interval arithmetic at any precision: the trusted core.
//
// Every operation keeps the inclusion principle: if x is in X and y is in Y, then f(x, y) is in
// the interval that f(X, Y) returns. A precision, in bits, decides only how narrow that interval is.
//
// An operation that is undefined somewhere on its arguments returns an error and no interval:
// [ErrDomain] if it is undefined everywhere on them, and [ErrMaybeDomain] otherwise.
//
// An interval holds real numbers only. An infinite end means "unbounded on this side", so
// zero times any interval is zero.
package interval
