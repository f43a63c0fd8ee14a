package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// ErrBinary is the error for input that is not text.
var ErrBinary = errors.New("this is not a text file")

// Reader yields UTF-8 text with "\n" line ends and no byte-order mark.
type Reader struct {
	io.Reader
	clean *cleaner
}

// NewReader decodes r as it is read. It knows UTF-8, UTF-16 and UTF-32 by their byte-order marks,
// and unmarked UTF-16 by its zero bytes. Bytes that are not UTF-8 are taken as Windows-1252.
// Reading fails with ErrBinary on an archive, a workbook, or a zero byte.
func NewReader(r io.Reader) *Reader {
	b := bufio.NewReaderSize(r, 1<<16)
	head, _ := b.Peek(64) // A failure shows again on the first read.
	clean := &cleaner{refusal: refusal(head)}
	if enc := wideEncoding(head); enc != nil {
		return &Reader{transform.NewReader(b, transform.Chain(enc.NewDecoder(), clean)), clean}
	}
	return &Reader{transform.NewReader(b, clean), clean}
}

// Guessed reports whether any of the text read so far was not Unicode, and was taken as Windows-1252.
// Numbers are the same in every such code page, but names may not be.
func (r *Reader) Guessed() bool { return r.clean.guessed }

// ReadAll decodes all of r, and refuses more than limit bytes of text.
func ReadAll(r io.Reader, limit int64) (string, error) {
	text, err := io.ReadAll(io.LimitReader(NewReader(r), limit+1))
	if err != nil {
		return "", err
	}
	if int64(len(text)) > limit {
		return "", fmt.Errorf("the text is longer than the limit of %d bytes", limit)
	}
	return string(text), nil
}

func wideEncoding(head []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(head, []byte("\xff\xfe\x00\x00")):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(head, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(head, []byte("\xff\xfe")), zerosOnlyAt(head, 1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bytes.HasPrefix(head, []byte("\xfe\xff")), zerosOnlyAt(head, 0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// zerosOnlyAt reports whether most bytes at offsets of one parity are zero, and none of the others.
func zerosOnlyAt(head []byte, parity int) bool {
	var zeros [2]int
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	return zeros[1-parity] == 0 && 4*zeros[parity] > len(head)
}

// refusal recognises the files that people bring by mistake.
func refusal(head []byte) error {
	for _, kind := range []struct{ magic, advice string }{
		{"PK\x03\x04", "it is a workbook or a zip archive; save the sheet as CSV, or unpack it"},
		{"\xd0\xcf\x11\xe0", "it is an Excel workbook; save the sheet as CSV"},
		{"\x1f\x8b", "it is compressed with gzip; unpack it first"},
		{"%PDF-", "it is a PDF"},
		{"\x89PNG", "it is a picture"},
	} {
		if bytes.HasPrefix(head, []byte(kind.magic)) {
			return fmt.Errorf("%w: %s", ErrBinary, kind.advice)
		}
	}
	return nil
}

// cleaner repairs encoding and line ends, and drops byte-order marks and the DOS end-of-file mark.
type cleaner struct {
	transform.NopResetter
	refusal error
	afterCR bool
	guessed bool
}

func (c *cleaner) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if c.refusal != nil {
		return 0, 0, c.refusal
	}
	for nSrc < len(src) {
		if len(dst)-nDst < utf8.UTFMax {
			return nDst, nSrc, transform.ErrShortDst
		}
		r, size := rune(src[nSrc]), 1
		if r >= utf8.RuneSelf {
			if !atEOF && !utf8.FullRune(src[nSrc:]) {
				return nDst, nSrc, transform.ErrShortSrc
			}
			if r, size = utf8.DecodeRune(src[nSrc:]); size == 1 {
				r, c.guessed = charmap.Windows1252.DecodeByte(src[nSrc]), true
			}
		}
		switch {
		case r == 0:
			return nDst, nSrc, fmt.Errorf("%w: it holds a zero byte", ErrBinary)
		case r == '\ufeff', r == '\x1a', r == '\n' && c.afterCR:
		case r == '\r':
			nDst += utf8.EncodeRune(dst[nDst:], '\n')
		default:
			nDst += utf8.EncodeRune(dst[nDst:], r)
		}
		c.afterCR = r == '\r'
		nSrc += size
	}
	return nDst, nSrc, nil
}
