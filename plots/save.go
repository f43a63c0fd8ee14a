package plots

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mebcheck/mebcheck/internal/atomicfile"
	"github.com/mebcheck/mebcheck/plots/internal/sheet"
)

// Format is a file format, named by its extension.
type Format string

// The formats.
const (
	PDF Format = "pdf"
	SVG Format = "svg"
	PNG Format = "png" // at 300 dpi
	EPS Format = "eps"
	TeX Format = "tex" // a pgfpicture for \input, with its text in the document's font
	CSV Format = "csv" // the numbers behind the figure
)

// maxTeXMarks is maxMarks for TeX, which runs out of memory on larger drawings.
const maxTeXMarks = 15_000

// FormatOf returns the format that a file's extension names.
func FormatOf(path string) (Format, error) {
	format := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")))
	if !slices.Contains([]Format{PDF, SVG, PNG, EPS, TeX, CSV}, format) {
		return "", fmt.Errorf("cannot tell the format of %q: end its name in .pdf, .svg, .png, .eps, .tex or .csv", path)
	}
	return format, nil
}

// Encode returns the figure as a file's contents.
func (f Figure) Encode(format Format, size Size) ([]byte, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	if format == CSV {
		return f.csv()
	}
	encode, known := map[Format]func(*sheet.Sheet) ([]byte, error){
		PDF: (*sheet.Sheet).PDF, SVG: (*sheet.Sheet).SVG, PNG: (*sheet.Sheet).PNG, EPS: (*sheet.Sheet).EPS, TeX: (*sheet.Sheet).TeX,
	}[format]
	if !known {
		return nil, fmt.Errorf("%q is not a format", format)
	}
	if marks := f.marks(); format == TeX && marks > maxTeXMarks {
		return nil, fmt.Errorf("the figure has %d points and shapes, above the limit of %d for TeX: use PDF", marks, maxTeXMarks)
	}
	s, err := f.draw(size, format == TeX)
	if err != nil {
		return nil, err
	}
	return encode(s)
}

// Save writes the figure to a file, in the format that its extension names. After an error the file is as it was.
func (f Figure) Save(path string, size Size) error {
	format, err := FormatOf(path)
	if err != nil {
		return err
	}
	data, err := f.Encode(format, size)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}
