package table

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mebcheck/mebcheck/internal/textfile"
)

// MaxLineLength limits a line, in bytes.
const MaxLineLength = 1 << 20

// The head of a file, from which its layout is found, ends at whichever of these comes first.
const (
	headLines = 1000
	headBytes = 2 << 20
)

// Line is a line of text, and its number from 1.
type Line struct {
	Number int
	Text   string
}

// Errorf returns an error that names the line.
func (l Line) Errorf(format string, args ...any) error {
	return fmt.Errorf("line %d: %w", l.Number, fmt.Errorf(format, args...))
}

// Lines yields the lines of a text that are not blank. A line shares its memory with many others,
// so clone what is to be kept.
type Lines struct {
	source *textfile.Reader
	buffer []byte // the start of a line
	block  string // whole lines
	number int
	head   []Line // read ahead
	err    error
}

// NewLines decodes r, and reads its head.
func NewLines(r io.Reader) *Lines {
	l := &Lines{source: textfile.NewReader(r)}
	for size := 0; len(l.head) < headLines && size < headBytes; {
		line, ok := l.read()
		if !ok {
			break
		}
		l.head, size = append(l.head, line), size+len(line.Text)
	}
	return l
}

// Head returns the first lines that Next has yet to yield.
func (l *Lines) Head() []Line { return l.head }

// Next returns the next line, or false at the end or after an error.
func (l *Lines) Next() (Line, bool) {
	if len(l.head) == 0 {
		return l.read()
	}
	line := l.head[0]
	l.head = l.head[1:]
	return line, true
}

// Err returns the error that ended the reading, if there was one.
func (l *Lines) Err() error {
	if errors.Is(l.err, io.EOF) {
		return nil
	}
	return l.err
}

func (l *Lines) read() (Line, bool) {
	for l.block != "" || l.fill() {
		var text string
		text, l.block, _ = strings.Cut(l.block, "\n")
		if l.number++; strings.TrimSpace(text) != "" {
			return Line{l.number, text}, true
		}
	}
	return Line{}, false
}

// fill reads some whole lines into block.
func (l *Lines) fill() bool {
	const chunk = 1 << 16
	for l.err == nil {
		start := len(l.buffer)
		l.buffer = slices.Grow(l.buffer, chunk)[:start+chunk]
		n := 0
		for n < chunk && l.err == nil {
			var more int
			more, l.err = l.source.Read(l.buffer[start+n:])
			n += more
		}
		l.buffer = l.buffer[:start+n]
		end := bytes.LastIndexByte(l.buffer[start:], '\n')
		if first := bytes.IndexByte(l.buffer[start:], '\n'); start+first > MaxLineLength || first < 0 && len(l.buffer) > MaxLineLength {
			l.err = Line{Number: l.number + 1}.Errorf("it is longer than the limit of %d bytes", MaxLineLength)
			return false
		}
		if errors.Is(l.err, io.EOF) {
			end = n - 1
		} else if end < 0 {
			continue
		}
		end += start + 1
		l.block = string(l.buffer[:end])
		l.buffer = append(l.buffer[:0], l.buffer[end:]...)
		return l.block != ""
	}
	return false
}
