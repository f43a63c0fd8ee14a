// Package figures computes the figures of the command plot, and leaves their drawing to package plots.
//
// Each figure has a type that holds its parameters, and a method Draw that gives a [Result]: a
// [plots.Figure] to change or to save, with its caption. Start from the figure's defaults, such as
// [DefaultLambda], which are those of the command and of the report. [Formula] and [Assignment] draw
// your own formulas and ranges, and have no defaults.
//
// Where the simulations are of use by themselves, Draw is also offered in two steps: Simulate or
// Survey, and then DrawFrom.
package figures
