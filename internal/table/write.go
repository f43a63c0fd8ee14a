package table

import (
	"context"
	"encoding/csv"
	"io"

	"github.com/mebcheck/mebcheck/internal/escape"
	"github.com/mebcheck/mebcheck/internal/numeral"
)

// A Column is a name and a number for each node.
type Column struct {
	Name   string
	Values []float64
}

// WriteNodes writes a CSV row for each node: the column id and then the others, with the source in the first row.
func WriteNodes(ctx context.Context, w io.Writer, source int, id func(node int) string, columns ...Column) error {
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
		record[0] = escape.Cell(id(node))
		for i, c := range columns {
			record[i+1] = numeral.Shortest(c.Values[node])
		}
		if err := out.Write(record); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}
