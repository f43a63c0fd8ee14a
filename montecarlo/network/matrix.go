package network

import (
	"fmt"
	"io"

	"github.com/mebcheck/mebcheck/internal/table"
)

// maxMatrixEntries limits the probabilities in a file.
const maxMatrixEntries = 4_000_000

// ReadMatrix reads a table of probabilities, whose first row is for y = 0. Encodings, separators and
// decimal commas are as in a table of nodes. The warnings say what was guessed or passed over.
func ReadMatrix(r io.Reader) (d Density, warnings []string, err error) {
	rows, err := table.NewReader(r)
	if err != nil {
		return Density{}, nil, err
	}
	d.Matrix = [][]float64{}
	for rows.Next() {
		row := make([]float64, len(rows.Cells()))
		if (len(d.Matrix)+1)*len(row) > maxMatrixEntries {
			return Density{}, nil, fmt.Errorf("the matrix has more probabilities than the limit of %d", maxMatrixEntries)
		}
		for i := range row {
			if row[i], err = rows.Float(i); err != nil {
				return Density{}, nil, err
			}
			if !isProbability(row[i]) {
				return Density{}, nil, fmt.Errorf("line %d, column %d: %g is not a probability from 0 to 1", rows.Line(), i+1, row[i])
			}
		}
		d.Matrix = append(d.Matrix, row)
	}
	if err := rows.Err(); err != nil {
		return Density{}, nil, err
	}
	if warnings = rows.Warnings(); rows.Header != nil {
		warnings = append(warnings, fmt.Sprintf("the row that starts with %.20q is taken as a header, not as probabilities", rows.Header[0]))
	}
	d.PMin, d.PMax = d.Bounds()
	return d, warnings, d.Validate()
}
