package verify

import (
	"fmt"
	"strings"
)

// maxListed is the most names that a message lists.
const maxListed = 20

// unknown is the error for a name that is not among the known ones. It
// suggests the nearest, or else lists them if they are few.
func unknown(what, name string, known []string) error {
	if near := nearest(name, known); near != "" {
		return fmt.Errorf("unknown %s %q; did you mean %q?", what, name, near)
	}
	if len(known) == 0 || len(known) > maxListed {
		return fmt.Errorf("unknown %s %q", what, name)
	}
	return fmt.Errorf("unknown %s %q; the choices are %s", what, name, strings.Join(known, ", "))
}

// oneOf returns the choice that word spells, in any letter case.
func oneOf[T ~string](what, word string, choices []T) (T, error) {
	names := make([]string, len(choices))
	for i, c := range choices {
		if names[i] = string(c); strings.EqualFold(word, names[i]) {
			return c, nil
		}
	}
	return "", unknown(what, word, names)
}

// nearest returns the known name that a few slips of typing turn into name, or "".
func nearest(name string, known []string) string {
	typed := []rune(strings.ToLower(name))
	if len(typed) > maxNameLength {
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
