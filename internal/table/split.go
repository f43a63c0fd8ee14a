package table

import (
	"regexp"
	"strings"
	"unicode"
)

// separator is a byte that ends a cell, or one of the two below.
type separator byte

const (
	blanks separator = ' ' // any run of white space
	gaps   separator = 0   // a tab or two spaces, and any white space after them
)

// separators lists the candidates, in the order that settles a tie.
var separators = [...]separator{'\t', ';', '|', ',', blanks, gaps}

func (s separator) isSpace() bool { return s == blanks || s == gaps }

// index returns the place of the first separator in text, or -1.
func (s separator) index(text string) int {
	switch s {
	case blanks:
		return strings.IndexFunc(text, unicode.IsSpace)
	case gaps:
		for i := range len(text) {
			if text[i] == '\t' || strings.HasPrefix(text[i:], "  ") {
				return i
			}
		}
		return -1
	}
	return strings.IndexByte(text, byte(s))
}

// split appends the cells of a line, trimmed and unquoted. It reports whether the line ends inside quotes.
func (s separator) split(cells []string, line string) (_ []string, open bool) {
	for {
		if s.isSpace() {
			if line = strings.TrimLeftFunc(line, unicode.IsSpace); line == "" {
				return cells, false
			}
		}
		quoted := ""
		if rest := strings.TrimLeft(line, " ="); rest != "" && rest[0] == '"' {
			if quoted, line, open = unquote(rest[1:]); open {
				return append(cells, quoted), true
			}
		}
		end := s.index(line)
		if end < 0 {
			return append(cells, strings.TrimSpace(quoted+line)), false
		}
		cells = append(cells, strings.TrimSpace(quoted+line[:end]))
		if line = line[end:]; !s.isSpace() {
			line = line[1:]
		}
	}
}

// unquote reads up to the closing quote. Two quotes stand for one.
func unquote(text string) (cell, rest string, open bool) {
	for end := 0; ; end += 2 {
		i := strings.IndexByte(text[end:], '"')
		if i < 0 {
			return text, "", true
		}
		if end += i; !strings.HasPrefix(text[end:], `""`) {
			return strings.ReplaceAll(text[:end], `""`, `"`), text[end+1:], false
		}
	}
}

// failedFormula is what a spreadsheet saves for a cell that it could not compute, such as #DIV/0! or #N/A.
var failedFormula = regexp.MustCompile(`^#([A-Z][A-Z/0]+[!?]|N/A|NV)([,;|\s]|$)`)

// comment returns a line without its comment mark, and whether it had one.
func comment(line string) (string, bool) {
	line = strings.TrimLeft(line, " \t")
	if line != "" && (line[0] == '#' || line[0] == '%' || strings.HasPrefix(line, "//")) && !failedFormula.MatchString(line) {
		return strings.TrimLeft(line, "#%/"), true
	}
	return line, false
}

// isRule reports whether a line holds only separators, or is a ruled line such as ---+---.
func isRule(line string) bool {
	for _, c := range []byte(line) {
		if !strings.ContainsRune(" \t,;|\"-=+:_", rune(c)) {
			return false
		}
	}
	return !strings.ContainsAny(line, "-=+:_") || strings.Contains(line, "--") || strings.Contains(line, "==")
}

// trimmed returns cells without the empty ones at the end.
func trimmed(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}
