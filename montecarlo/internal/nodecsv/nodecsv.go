// Package nodecsv writes the CSV files that have a row for each node: networks and assignments.
package nodecsv

import (
	"context"
	"encoding/csv"
	"io"
	"math"
	"strconv"

	"github.com/mebcheck/mebcheck/internal/textfile"
)

// A Column is a name and a number for each node.
type Column struct {
	Name   string
	Values []float64
}

// Write writes the column id and then the others, with the source in the first row.
func Write(ctx context.Context, w io.Writer, source int, id func(node int) string, columns ...Column) error {
	out, record := csv.NewWriter(w), []string{"id"}
	for _, c := range columns {
		record = append(record, c.Name)
	}
	if err := out.Write(record); err != nil {
		return err
	}
	for row := range columns[0].Values {
		if row%(1<<12) == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		node := row
		if row == 0 {
			node = source
		} else if row <= source {
			node = row - 1
		}
		record[0] = textfile.Guard(id(node))
		for i, c := range columns {
			record[i+1] = Number(c.Values[node])
		}
		if err := out.Write(record); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// Number is the shortest decimal that reads back as v, with an exponent only where that is far shorter.
func Number(v float64) string {
	switch size := math.Abs(v); {
	case size < 1e15 && v == math.Trunc(v):
		return strconv.FormatInt(int64(v), 10)
	case size < 1e-6 || size >= 1e16:
		return strconv.FormatFloat(v, 'e', -1, 64)
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}
