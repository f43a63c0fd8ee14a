// Package plots draws results that others computed, as figures fit for a journal.
//
// A [Figure] is plain data. [Figure.Save] writes it as PDF, SVG, PNG, EPS, TeX or CSV, always with the
// same bytes for the same input. The look is fixed: certified values are lines, estimated ones are
// markers with their intervals, the legend stands under the panels, and no character is below 7 pt.
//
// Titles and labels are text with mathematics between dollar signs, where a single letter is italic,
// and ^, _ and √ take a character or a group in braces: "$log_2 Pr$ at $n = 10^{14}$". Greek letters
// and signs are written as themselves. A backslash makes the next character literal.
package plots
