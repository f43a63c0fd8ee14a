// Package table reads tables of numbers, however they were saved.
//
// It finds the encoding, the separator, the title, the header and the decimal mark from the first lines,
// and then streams the rows. No line that may be a row is skipped without an error or a warning.
package table
