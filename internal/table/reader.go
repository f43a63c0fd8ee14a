package table

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// maxQuotedLines limits the lines of one quoted cell.
const maxQuotedLines = 100

// Reader yields the rows of a table.
type Reader struct {
	Header []string // nil if the table has none

	lines *Lines
	separator
	width     int
	needed    int        // a row may end here, since only text follows
	mark      byte       // the decimal mark, or 0 if the first rows do not tell
	named     bool       // the rows start with names
	hashNames bool       // a row may start with #
	sample    [][]string // the first rows

	line     Line
	cells    []string
	err      error
	warnings []string
	warned   map[string]bool
}

// NewReader starts to read a table whose header, if it has one, names a column x or range2.
func NewReader(r io.Reader) (*Reader, error) {
	return New(NewLines(r), func(name string) bool { return Key(name) == "x" || Key(name) == "range2" })
}

// New starts to read a table. A line with a name that known accepts is preferred as the header.
func New(lines *Lines, known func(name string) bool) (*Reader, error) {
	r := &Reader{lines: lines, warned: map[string]bool{}}
	return r, r.findLayout(known)
}

// Width returns the number of cells in every row.
func (r *Reader) Width() int { return r.width }

// Name describes a column for a message.
func (r *Reader) Name(column int) string {
	if column < len(r.Header) && r.Header[column] != "" {
		return fmt.Sprintf("column %d (%.40s)", column+1, r.Header[column])
	}
	return fmt.Sprintf("column %d", column+1)
}

// Line returns the number of the line on which the row starts.
func (r *Reader) Line() int { return r.line.Number }

// Cells returns the row, trimmed and unquoted. The slice is reused, and its strings hold on to much memory.
func (r *Reader) Cells() []string { return r.cells }

// Errorf returns an error that names the row's line.
func (r *Reader) Errorf(format string, args ...any) error { return r.line.Errorf(format, args...) }

// Err returns the error that ended the rows, if there was one.
func (r *Reader) Err() error {
	if r.err != nil {
		return r.err
	}
	return r.lines.Err()
}

// Warnings returns what was skipped or guessed so far.
func (r *Reader) Warnings() []string { return r.warnings }

// warnf adds a warning, unless there has been one of the same format.
func (r *Reader) warnf(format string, args ...any) {
	if !r.warned[format] {
		r.warned[format], r.warnings = true, append(r.warnings, fmt.Sprintf(format, args...))
	}
}

// Next moves to the next row. It reports false at the end, and after an error.
func (r *Reader) Next() bool {
	for r.err == nil {
		var ok bool
		if r.line, ok = r.lines.Next(); !ok {
			return false
		}
		if isRule(r.line.Text) {
			continue
		}
		if r.isComment(r.line.Text) && !r.isNamedRow(r.line) {
			r.noteComment(r.line)
			continue
		}
		if r.err = r.splitRow(); r.err != nil {
			return false
		}
		if r.Header == nil || !slices.Equal(r.cells, r.Header) {
			return true
		}
		r.warnf("line %d repeats the header, and was skipped", r.line.Number)
	}
	return false
}

func (r *Reader) splitRow() error {
	text, open := r.line.Text, false
	for joined := 0; ; joined++ {
		if r.cells, open = r.split(r.cells[:0], text); !open {
			break
		}
		next, ok := r.lines.Next()
		if !ok || joined == maxQuotedLines || len(text) > MaxLineLength {
			return r.Errorf("a quotation mark is never closed")
		}
		if text += "\n" + next.Text; r.looksLikeRow(next.Text) && !strings.Contains(next.Text, `"`) {
			return r.Errorf("a quotation mark is not closed before the next row")
		}
	}
	if extra := r.cells[min(r.width, len(r.cells)):]; len(trimmed(extra)) > 0 && !strings.HasPrefix(extra[0], "#") || len(r.cells) < r.needed {
		return r.Errorf("%.60q does not have the table's %d columns, but %d", r.line.Text, r.width, len(trimmed(r.cells)))
	}
	for len(r.cells) < r.width {
		r.cells = append(r.cells, "")
	}
	r.cells = r.cells[:r.width]
	return nil
}

func (r *Reader) isComment(text string) bool {
	_, is := comment(text)
	return is && (!r.hashNames || !r.looksLikeRow(text))
}

func (r *Reader) looksLikeRow(text string) bool {
	cells, _ := r.split(nil, text)
	n := len(trimmed(cells))
	return n <= r.width && (n == r.width || !r.isSpace()) && countNumbers(cells) >= min(2, r.width)
}

func (r *Reader) mayBeNamedRow(text string) bool {
	rest, _ := comment(text)
	return !strings.HasPrefix(rest, " ") && r.looksLikeRow(text)
}

// isNamedRow reports whether a line that starts as a comment does is a row named like #1, among other names.
func (r *Reader) isNamedRow(line Line) bool {
	named := r.named && r.mayBeNamedRow(line.Text)
	if named {
		r.warnf("line %d starts like a comment, but was read as a row; for a comment, put a space after the mark", line.Number)
	}
	return named
}

func (r *Reader) noteComment(line Line) {
	if text, is := comment(line.Text); is && r.looksLikeRow(text) {
		r.warnf("line %d looks like a row, but was skipped as a comment, as are any others like it", line.Number)
	}
}

// Decimal returns a cell of the row exactly, as a decimal with a point and no groups of digits.
func (r *Reader) Decimal(column int) (string, error) {
	cell := r.cells[column]
	if r.mark != ',' && plain(cell) {
		return cell, nil
	}
	switch point, comma := readings(cell); {
	case cell == "":
		return "", r.Errorf("%s is empty", r.Name(column))
	case point == "" && comma == "":
		return "", r.Errorf("%s is %.40q, which is not a number", r.Name(column), cell)
	case point == comma || comma == "":
		return point, nil
	case point == "" || r.mark == ',' && !plain(cell):
		return comma, nil
	case r.mark == '.':
		r.warnf("line %d: %s was read as %s, since other numbers have a decimal point", r.line.Number, cell, point)
		return point, nil
	case r.mark == ',' || r.separator == ';':
		r.warnf("line %d: %s was read as %s, since the table seems to use decimal commas", r.line.Number, cell, comma)
		return comma, nil
	default:
		return "", r.Errorf("%s is %s, which may be %s or %s; write the one that is meant", r.Name(column), cell, point, comma)
	}
}

// Float returns the nearest float64 to a cell of the row.
func (r *Reader) Float(column int) (float64, error) {
	text, err := r.Decimal(column)
	if err != nil {
		return 0, err
	}
	v, ok := ParseFloat(text)
	if !ok {
		return 0, r.Errorf("%s is %.40s, which is outside the limits 5e-324 and 1.7e308", r.Name(column), text)
	}
	return v, nil
}

// ParseFloat reads a plain decimal. It fails if that overflows, or underflows to 0.
func ParseFloat(text string) (float64, bool) {
	v, err := strconv.ParseFloat(text, 64)
	if v == 0 {
		digits, _, _ := strings.Cut(strings.ToLower(text), "e")
		return 0, plain(text) && strings.Trim(digits, "+-.0") == ""
	}
	return v, err == nil && plain(text)
}
