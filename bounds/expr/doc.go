// Package expr parses formulas, plain or in LaTeX, evaluates them with guaranteed error, and differentiates them.
//
// Literals are exact: 0.1 is one tenth. A subexpression stays exact while it is a rational number or
// has the form a + b√d, and is otherwise enclosed in an interval. [Eval] raises the precision until
// the digits asked for are certain.
//
// A formula with an undefined part is undefined: no function here turns 0*ln(-1) into 0.
package expr
