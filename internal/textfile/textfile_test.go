package textfile

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestEverySavedFormReadsAlike(t *testing.T) {
	want := strings.Repeat("id;x;y\nTür;1,5;2 €\n\n", 1000)
	for name, enc := range map[string]encoding.Encoding{
		"UTF-8":        unicode.UTF8,
		"UTF-8 marked": unicode.UTF8BOM,
		"UTF-16 LE":    unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16 BE":    unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"unmarked LE":  unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"unmarked BE":  unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32":       utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"Windows":      charmap.Windows1252,
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			saved, err := enc.NewEncoder().String(strings.ReplaceAll(want, "\n", end))
			if err != nil {
				t.Fatal(err)
			}
			r := NewReader(iotest.OneByteReader(strings.NewReader(saved)))
			got, err := io.ReadAll(r)
			if err != nil || string(got) != want || r.Guessed() != (name == "Windows") {
				t.Errorf("%s, %q: got %.30q, guessed %v, error %v", name, end, got, r.Guessed(), err)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, saved := range []string{"PK\x03\x04abc", "\x1f\x8b\x08", "a,b\n\x00\x00\x00"} {
		if _, err := ReadAll(strings.NewReader(saved), 100); !errors.Is(err, ErrBinary) {
			t.Errorf("%q: got %v", saved, err)
		}
	}
	if _, err := ReadAll(strings.NewReader("12345"), 4); err == nil {
		t.Error("read past the limit")
	}
}
