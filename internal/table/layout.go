package table

import (
	"cmp"
	"errors"
	"slices"
	"strings"
)

// shape is how the head of a file looks under one separator.
type shape struct {
	separator
	width   int     // the commonest among the rows of numbers
	rows    int     // of that width
	numeric float64 // the share of their cells that are numbers
}

// shapeOf counts the lines that have at least the given count of numbers.
func shapeOf(texts []string, s separator, numbers int) shape {
	byWidth, best := map[int]shape{}, shape{separator: s}
	var cells []string
	for _, text := range texts {
		cells, _ = s.split(cells[:0], text)
		n, width := countNumbers(cells), len(trimmed(cells))
		if n < numbers {
			continue
		}
		sum := byWidth[width]
		sum = shape{s, width, sum.rows + 1, sum.numeric + float64(n)/float64(width)}
		if byWidth[width] = sum; sum.rows > best.rows {
			best = sum
		}
	}
	return best
}

// bestShape chooses the separator that gives the most rows of numbers. Commas and spaces are found inside cells
// too, so between them the one that leaves more numbers wins a tie.
func bestShape(texts []string) shape {
	var best shape
	for numbers := 2; numbers > 0 && best.rows == 0; numbers-- {
		for _, s := range separators {
			next := shapeOf(texts, s, numbers)
			if next.rows > best.rows || next.rows == best.rows && best.separator == ',' && next.numeric > best.numeric {
				best = next
			}
		}
	}
	return best
}

// findLayout sets the separator, the header and the width, and moves to the first row.
func (r *Reader) findLayout(known func(string) bool) error {
	head := r.lines.Head()
	if len(head) == 0 {
		return cmp.Or(r.lines.Err(), errors.New("the file is empty"))
	}
	if err := otherFormat(head[0].Text); err != nil {
		return err
	}
	s := r.findSeparator(known)
	r.separator, r.width = s.separator, s.width
	if head = r.lines.Head(); len(head) == 0 {
		return cmp.Or(r.lines.Err(), errors.New("the file is empty after the line that names its separator"))
	}

	// The rows start at the first line that has their shape, or at a damaged one before it.
	start := slices.IndexFunc(head, func(l Line) bool {
		cells, _ := s.split(nil, l.Text)
		return !r.isComment(l.Text) && len(trimmed(cells)) == s.width && countNumbers(cells) >= min(2, s.width)
	})
	if start < 0 || s.rows == 0 {
		start = len(head)
	}
	header := r.findHeader(head[:start], known)
	if header < 0 && start == len(head) {
		return cmp.Or(r.lines.Err(), head[0].Errorf("%.60q does not start a table: no line has numbers in columns", head[0].Text))
	}
	r.skipPreamble(head, start, header)
	r.takeSample()
	return nil
}

// skipPreamble passes the lines above the start of the rows, as far as they cannot be rows themselves.
func (r *Reader) skipPreamble(head []Line, start, header int) {
	if start < len(head) {
		cells, _ := r.split(nil, head[start].Text)
		r.named = cells[0] != "" && !IsNumber(cells[0])
	}
	var titles []Line
	for i, line := range head[:start] {
		cells, _ := r.split(nil, line.Text)
		cells = trimmed(cells)
		values := countNumbers(cells) + countMissing(cells)
		silent := r.isComment(line.Text) && (!r.named || !r.mayBeNamedRow(line.Text)) || isRule(line.Text) || header >= 0 && i > header && isUnits(cells)
		damaged := len(cells) > 1 && (2*values >= len(cells) || len(cells) == r.width && values > 0)
		if !silent && i > header && (header >= 0 || damaged) {
			break
		}
		switch r.lines.Next(); {
		case i == header:
		case silent:
			r.noteComment(line)
		default:
			titles = append(titles, line)
		}
	}
	if len(titles) == 1 {
		r.warnf("line %d was skipped as a title: %.60q", titles[0].Number, titles[0].Text)
	} else if len(titles) > 1 {
		r.warnf("%d lines above the table, from line %d, were skipped as a title", len(titles), titles[0].Number)
	}
}

func otherFormat(first string) error {
	switch first = strings.TrimSpace(first); {
	case first[0] == '{' || first[0] == '[' && !strings.HasSuffix(first, "]") || strings.HasPrefix(first, "[[") || strings.HasPrefix(first, "[{"):
		return errors.New("this looks like JSON, not a table; save it as CSV")
	case first[0] == '<':
		return errors.New("this looks like XML or HTML, not a table; save it as CSV")
	}
	return nil
}

func (r *Reader) findSeparator(known func(string) bool) shape {
	var texts, all []string
	head := r.lines.Head()
	for _, line := range head {
		if _, isComment := comment(line.Text); !isComment {
			texts = append(texts, line.Text)
		}
		all = append(all, line.Text)
	}
	// Excel reads the separator from a first line such as sep=;
	if declared, ok := strings.CutPrefix(strings.Trim(head[0].Text, `" `), "sep="); ok && len(declared) == 1 {
		r.lines.Next()
		return shapeOf(texts, separator(declared[0]), 1)
	}
	if best := bestShape(texts); best.rows > 0 && best.width > 1 {
		return best
	}
	// If every row starts with #, as in #1, that is a part of its name.
	if best := bestShape(all); best.width > 2 && !slices.ContainsFunc(all, func(t string) bool { return strings.HasPrefix(t, "# ") }) {
		r.hashNames = true
		return best
	}
	for _, text := range all {
		for _, s := range separators {
			text, _ := comment(text)
			if cells, _ := s.split(nil, text); len(cells) > 1 && slices.ContainsFunc(cells, known) {
				return shape{separator: s, width: len(trimmed(cells))}
			}
		}
	}
	return bestShape(texts)
}

// findHeader returns the place of the header among the lines above the rows, or -1. It is the last line that has
// a known name, and failing that the last that has a name for every column, unless that is a comment.
func (r *Reader) findHeader(above []Line, known func(string) bool) int {
	place, best := -1, 0
	for i, line := range above {
		cells, rank := names(line.Text, r.separator, r.width), 0
		_, isComment := comment(line.Text)
		switch {
		case slices.ContainsFunc(cells, known) && (len(cells) == r.width || !r.isSpace() || len(cells) == r.width-1):
			rank = 3
			if len(cells) >= r.width && !isComment {
				rank = 4
			}
		case cells != nil && len(cells) >= r.width && (len(cells) == r.width || !r.isSpace()) && !isComment && !isUnits(cells) && len(above) < len(r.lines.Head()):
			rank = 1
		}
		if rank > 0 && rank >= best {
			place, best, r.Header = i, rank, cells
		}
	}
	return place
}
