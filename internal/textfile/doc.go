// Package textfile reads text however an editor or a spreadsheet saved it,
// and keeps text from turning into a formula when a spreadsheet opens our output.
package textfile
