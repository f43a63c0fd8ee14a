package wording

import (
	"fmt"
	"regexp"
	"strings"
)

// maxLength is the longest name, in characters, that gets a suggestion.
const maxLength = 200

// Nearest returns the known name that a few slips of typing turn into name, or "".
func Nearest(name string, known []string) string {
	typed := []rune(strings.ToLower(name))
	if len(typed) > maxLength {
		return ""
	}
	best, least := "", (len(typed)+4)/3+1
	for _, candidate := range known {
		meant := []rune(strings.ToLower(candidate))
		if d := editDistance(typed, meant); d < least && d < max(len(typed), len(meant)) {
			best, least = candidate, d
		}
	}
	return best
}

// NoNumber is the error for a name without a value that is meant as infinity or NaN, where the
// advice to give it one would mislead. It is nil for any other name.
func NoNumber(name string) error {
	switch strings.ToLower(name) {
	case "inf", "infty", "infinity", "oo", "nan":
		return fmt.Errorf("%s is not a number: formulas take finite values, and only the upper limit of a sum, or an end of a range of the prover, can be inf", name)
	}
	return nil
}

// eaten matches what is left of a LaTeX command whose backslash was read as the start of an escape, such as \f or \t.
var eaten = regexp.MustCompile(`(?:\frac|\x08(?:inom|eta)|\t(?:imes|frac|heta)|\r(?:ight|floor|ceil))(?:[^A-Za-z]|$)`)

// LostBackslash reports whether text is LaTeX that has stood in double quotes.
func LostBackslash(text string) bool { return eaten.MatchString(text) }

// editDistance counts the insertions, deletions and replacements that turn a into b.
func editDistance(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
