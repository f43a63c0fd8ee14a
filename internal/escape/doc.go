// Package escape keeps users' text as text, in a shell command, a spreadsheet, Markdown and LaTeX.
// For HTML and SVG the standard library does that.
package escape
