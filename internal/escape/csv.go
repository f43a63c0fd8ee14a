package escape

import (
	"strconv"
	"strings"
)

// Cell returns text as a CSV cell that a spreadsheet will not run as a formula,
// by putting an apostrophe before it where needed. FromCell undoes it.
func Cell(text string) string {
	if needsGuard(text) {
		return "'" + text
	}
	return text
}

// FromCell returns the text that Cell was given.
func FromCell(cell string) string {
	if text, ok := strings.CutPrefix(cell, "'"); ok && needsGuard(text) {
		return text
	}
	return cell
}

func needsGuard(text string) bool {
	bare := strings.TrimLeft(text, "' ")
	if bare == "" || !strings.ContainsRune("=+-@\t\r", rune(bare[0])) {
		return false
	}
	_, err := strconv.ParseFloat(bare, 64)
	return err != nil || strings.Trim(bare, "+-.0123456789eE") != ""
}
