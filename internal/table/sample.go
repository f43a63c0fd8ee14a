package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// takeSample splits the rows of the head, and finds from them the width and the decimal mark.
func (r *Reader) takeSample() {
	for _, line := range r.lines.Head() {
		if cells, open := r.split(nil, line.Text); !open && !r.isComment(line.Text) && countNumbers(cells) > 0 {
			r.sample = append(r.sample, cells)
		}
	}
	if len(r.Header) == r.width-1 && r.Header != nil && r.Counts(0) {
		r.Header = append([]string{""}, r.Header...) // R leaves the column of row numbers without a name.
	}
	if r.Header != nil {
		r.width = len(r.Header)
	}
	for i := range r.width {
		if r.HasNumbers(i) {
			r.needed = i + 1
		}
	}
	r.mark = decimalMark(r.sample)
}

// HasNumbers reports whether a column has a number in one of the first rows.
func (r *Reader) HasNumbers(column int) bool {
	return slices.ContainsFunc(r.sample, func(cells []string) bool { return column < len(cells) && IsNumber(cells[column]) })
}

// Numbers returns the numbers of a column in the first rows, each with whichever decimal mark reads it.
func (r *Reader) Numbers(column int) []float64 {
	var values []float64
	for _, cells := range r.sample {
		if column < len(cells) {
			if v, err := strconv.ParseFloat(cmp.Or(readings(cells[column])), 64); err == nil {
				values = append(values, v)
			}
		}
	}
	return values
}

// HasText reports whether a column has something else than a number in one of the first rows.
func (r *Reader) HasText(column int) bool {
	return slices.ContainsFunc(r.sample, func(cells []string) bool {
		return column < len(cells) && cells[column] != "" && !IsNumber(cells[column])
	})
}

// Counts reports whether a column numbers the first rows in order, from 0 or from 1.
func (r *Reader) Counts(column int) bool {
	first := -1
	for i, cells := range r.sample {
		if column >= len(cells) {
			return false
		}
		n, err := strconv.Atoi(cells[column])
		if i == 0 {
			first = n
		}
		if err != nil || n != first+i {
			return false
		}
	}
	return first == 0 || first == 1
}

// Describe lists the columns, with their names and first values, one a line.
func (r *Reader) Describe() string {
	const maxColumns, maxValues = 12, 4
	var text strings.Builder
	for i := range min(r.width, maxColumns) {
		var values []string
		for _, cells := range r.sample[:min(len(r.sample), maxValues)] {
			if i < len(cells) {
				values = append(values, fmt.Sprintf("%.20s", cells[i]))
			}
		}
		fmt.Fprintf(&text, "\n  %s: %s", r.Name(i), strings.Join(values, ", "))
	}
	if r.width > maxColumns {
		fmt.Fprintf(&text, "\n  and %d more", r.width-maxColumns)
	}
	return text.String()
}
