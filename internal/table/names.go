package table

import (
	"slices"
	"strings"
)

// RefuseSummary is an error if the name of a table's last row, on the given line, is that of a total.
func RefuseSummary(line int, name string) error {
	if slices.Contains([]string{"total", "totals", "grandtotal", "sum", "summe", "gesamt", "mean", "average"}, Key(name)) {
		return Line{Number: line}.Errorf("the last row, %.40q, looks like a summary and not a node; delete or rename it", name)
	}
	return nil
}

// NameWarnings warns if names from the text rest on a guess at its encoding.
func (l *Lines) NameWarnings(names []string) []string {
	beyondASCII := func(name string) bool { return strings.ContainsFunc(name, func(r rune) bool { return r > '~' }) }
	if l.source.Guessed() && slices.ContainsFunc(names, beyondASCII) {
		return []string{"the file is not Unicode, so its names were read as Windows-1252"}
	}
	return nil
}

// NameWarnings is that of the table's lines.
func (r *Reader) NameWarnings(names []string) []string { return r.lines.NameWarnings(names) }
