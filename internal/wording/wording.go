// Package wording writes counts, lists, points and suggestions in the same way in every message and report.
package wording

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// The errors for an argument that is nil.
var (
	ErrNoNetwork = errors.New("no network was given")
	ErrNoGrid    = errors.New("no grid was given")
)

// Count writes a number with the singular or the plural that follows it.
func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// List joins phrases with commas and a last "and".
func List(phrases []string) string {
	if last := len(phrases) - 1; last > 0 {
		return strings.Join(phrases[:last], ", ") + " and " + phrases[last]
	}
	return strings.Join(phrases, "")
}

// Assignments writes a witness or a box as "x = 0.5, y = 2", in the order of the names.
func Assignments(values map[string]string) string {
	var parts []string
	for name, value := range values {
		parts = append(parts, name+" = "+value)
	}
	slices.Sort(parts)
	return strings.Join(parts, ", ")
}
