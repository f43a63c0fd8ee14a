package expr

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// SyntaxError reports text that is no formula, and where.
type SyntaxError struct {
	Text    string // all that was parsed
	Offset  int    // the place of the fault, in bytes
	Message string // the cause, and often what would work

	cause error
}

// Error gives the position, counted in characters from 1, and the cause. Two more lines point at the place.
func (e *SyntaxError) Error() string {
	offset := min(max(e.Offset, 0), len(e.Text))
	before, after := e.Text[:offset], e.Text[offset:]
	place := "position"
	if line := strings.LastIndexByte(before, '\n'); line >= 0 {
		place = fmt.Sprintf("line %d, position", strings.Count(before, "\n")+1)
		before = before[line+1:]
	}
	position := utf8.RuneCountInString(before) + 1
	after, _, _ = strings.Cut(after, "\n")
	const margin = 48 // bytes shown on each side
	if len(before) > margin {
		before = "…" + before[len(before)-margin:]
	}
	if len(after) > margin {
		after = after[:margin] + "…"
	}
	before, after = printable(before), printable(after)
	return fmt.Sprintf("at %s %d: %s\n  %s\n  %s^", place, position, e.Message,
		strings.TrimRight(before+after, " "), strings.Repeat(" ", utf8.RuneCountInString(before)))
}

// Unwrap returns an error that wraps ErrLimit if the text is past a limit.
func (e *SyntaxError) Unwrap() error { return e.cause }

func printable(s string) string {
	return strings.Map(func(c rune) rune {
		if !unicode.IsPrint(c) {
			return ' '
		}
		return c
	}, strings.ToValidUTF8(s, ""))
}
