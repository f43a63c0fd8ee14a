// Package textfile reads text however an editor or a spreadsheet saved it.
package textfile
