package journal

import (
	"encoding/binary"
	"io"
	"os"
	"unicode/utf8"
)

// A text is a journal's file, addressed by character. Journals are ASCII, but Windows
// PowerShell saves whatever passes through it as UTF-16, and such a file stays so.
type text struct {
	*os.File
	wide binary.ByteOrder // nil unless a character takes two bytes
}

func textOf(f *os.File) text {
	var head [2]byte
	n, _ := f.ReadAt(head[:], 0) // A failure shows again on the next read.
	switch string(head[:n]) {
	case "\xff\xfe", "{\x00":
		return text{f, binary.LittleEndian}
	case "\xfe\xff", "\x00{":
		return text{f, binary.BigEndian}
	}
	return text{File: f}
}

// width is the bytes of a character.
func (t text) width() int64 {
	if t.wide != nil {
		return 2
	}
	return 1
}

func (t text) length() (int64, error) {
	info, err := t.Stat()
	if err != nil {
		return 0, err
	}
	return info.Size() / t.width(), nil
}

// section reads the characters from start up to end.
func (t text) section(start, end int64) io.Reader { return io.NewSectionReader(t, start, end-start) }

func (t text) ReadAt(p []byte, offset int64) (int, error) {
	if t.wide == nil {
		return t.File.ReadAt(p, offset)
	}
	raw := make([]byte, 2*len(p))
	n, err := t.File.ReadAt(raw, 2*offset)
	for i := range n / 2 {
		if c := t.wide.Uint16(raw[2*i:]); c == '\ufeff' {
			p[i] = ' '
		} else {
			p[i] = byte(min(c, utf8.RuneSelf)) // What is not ASCII fails its checksum.
		}
	}
	return n / 2, err
}

func (t text) WriteAt(p []byte, offset int64) (int, error) {
	if t.wide == nil {
		return t.File.WriteAt(p, offset)
	}
	raw := make([]byte, 2*len(p))
	for i, c := range p {
		t.wide.PutUint16(raw[2*i:], uint16(c))
	}
	n, err := t.File.WriteAt(raw, 2*offset)
	return n / 2, err
}

func (t text) Truncate(length int64) error { return t.File.Truncate(length * t.width()) }
