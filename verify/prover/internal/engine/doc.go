// Package engine decides claims about the signs of terms.
//
// A goal says that a condition holds at each point of a region at which its term is defined. A claim is proved
// by proving that goal, and the goals that its term is defined everywhere. Two provers take turns at a goal,
// with growing budgets: the branch and bound of package search, which also finds counterexamples, and a tree of
// exact rules, which deals with equality and with open and unbounded ends. Between them, a polynomial in one
// variable goes to package sturm. A rule replaces a goal by others that imply it, and that is all that soundness
// rests on: costs, weights and guessed points only order the search.
//
// Only the branch and bound uses several goroutines, and budgets count work and not time.
// So a verdict that is reached does not depend on the machine.
package engine
