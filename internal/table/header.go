package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

var (
	bracketed = regexp.MustCompile(`\s*[(\[]([^)\]]*)[)\]]`)
	unit      = regexp.MustCompile(`^(|-|°|[kcm]?m(²|\^?2)?|ft|feet|(kilo)?met(er|re)s?|deg(rees?)?|grad|s|px|[(\[].*[)\]])$`)
)

// Key returns a column's name in lower case, without a unit in brackets, and with only its letters and digits.
func Key(name string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '²':
			return '2'
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			return unicode.ToLower(r)
		}
		return -1
	}, bracketed.ReplaceAllString(name, ""))
}

// Unit returns what a column's name has in brackets.
func Unit(name string) string {
	if match := bracketed.FindStringSubmatch(name); match != nil {
		return strings.TrimSpace(match[1])
	}
	return ""
}

// Column returns the place of the only column of a name. If none has it exactly, it compares their Keys.
func (r *Reader) Column(name string) (int, bool) {
	for _, key := range []func(string) string{strings.TrimSpace, Key} {
		matches := func(h string) bool { return key(h) == key(name) && key(h) != "" }
		if i := slices.IndexFunc(r.Header, matches); i >= 0 {
			return i, !slices.ContainsFunc(r.Header[i+1:], matches)
		}
	}
	return 0, false
}

// names returns the cells of a line if it may be a header, which has two names or more, and no number.
// It prefers a split into width names, since a comment may not use the separator of the rows.
func names(text string, s separator, width int) []string {
	text, isComment := comment(text)
	var first []string
	for _, candidate := range append([]separator{s}, separators[:]...) {
		var cells []string
		parts, _ := candidate.split(nil, text)
		for _, part := range trimmed(parts) {
			if last := len(cells) - 1; candidate == blanks && last >= 0 && bracketed.ReplaceAllString(part, "") == "" {
				cells[last] += " " + part // x [m]
			} else {
				cells = append(cells, part)
			}
		}
		if isComment && len(cells) == width+1 && strings.HasSuffix(cells[0], ":") {
			cells = cells[1:] // # columns: x y
		}
		if len(slices.DeleteFunc(slices.Clone(cells), func(c string) bool { return Key(c) == "" })) < 2 || countNumbers(cells)+countMissing(cells) > 0 {
			continue
		}
		if len(cells) == width && (isComment || candidate == s || candidate.isSpace() && s.isSpace()) {
			return cells
		}
		if first == nil && !isComment && candidate == s {
			first = cells
		}
	}
	return first
}

// isUnits reports whether a row gives only the units of its columns.
func isUnits(cells []string) bool {
	return len(cells) > 1 && !slices.ContainsFunc(cells[1:], func(c string) bool { return !unit.MatchString(strings.ToLower(c)) }) &&
		!IsNumber(cells[0]) && slices.ContainsFunc(cells[1:], func(c string) bool { return c != "" && c != "-" })
}
