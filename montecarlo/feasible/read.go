package feasible

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mebcheck/mebcheck/internal/escape"
	"github.com/mebcheck/mebcheck/internal/table"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// ReadTable reads an assignment: a row for every node, with the columns id, x, y and range2, the
// squared range. With a header they may come in any order and among others, and id may be missing.
// Encodings, separators and decimal commas are as in a table of nodes.
func ReadTable(ctx context.Context, r io.Reader) (*Table, error) { return assignments.read(ctx, r) }

// A format is a table with a row for every node, whose last column is a number from 0 up.
type format struct {
	column   string
	advice   string
	negative string // what to say of a number below 0
}

var assignments = format{
	"range2", "an assignment has the columns id, x, y and range2, the squared range", "the squared range %g is negative; a silent node has 0",
}

// read keeps the last column as the table's range2.
func (f format) read(ctx context.Context, r io.Reader) (*Table, error) {
	capacity, tooMany := table.Capacity()
	expected, err := table.CountRows(r, capacity, tooMany)
	if err != nil {
		return nil, err
	}
	rows, err := table.NewReader(r)
	if err != nil {
		return nil, err
	}
	at, err := f.locateColumns(rows)
	if err != nil {
		return nil, err
	}
	t := new(Table)
	for _, c := range []*column{&t.x, &t.y, &t.range2} {
		c.values = slices.Grow(c.values, expected)
	}
	var ids []string
	if at.id >= 0 {
		ids = slices.Grow(ids, expected)
	}
	var id string
	var line int
	for rows.Next() {
		if len(t.x.values)%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if len(t.x.values) == capacity {
			return nil, tooMany
		}
		if err := f.addRow(t, rows, at); err != nil {
			return nil, err
		}
		if line = rows.Line(); at.id >= 0 {
			if id = strings.Clone(escape.FromCell(rows.Cells()[at.id])); id == "" {
				id = strconv.Itoa(len(ids) + 1)
			}
			ids = append(ids, id)
		}
	}
	if err := rows.Err(); err != nil {
		return nil, err
	}
	// The name alone will not do: a node may have it, and come last once the source is moved to the top.
	if err := table.RefuseSummary(line, id); err != nil && endsInSummary(t.range2.values) {
		return nil, err
	}
	if rows.Header == nil && len(ids) == 0 {
		return nil, errors.New("there are no rows, and " + f.advice)
	}
	if t.net, err = network.New(t.x.values, t.y.values, ids); err != nil {
		return nil, err
	}
	t.warnings = append(rows.Warnings(), rows.NameWarnings(ids)...)
	return t, nil
}

// endsInSummary reports whether the last of some values is about the sum or the mean of the others.
func endsInSummary(values []float64) bool {
	others, last := values[:len(values)-1], values[len(values)-1]
	var sum float64
	for _, v := range others {
		sum += v
	}
	return min(math.Abs(last-sum), math.Abs(last*float64(len(others))-sum)) < sum/100
}

// Warnings returns what the reader guessed or passed over.
func (t *Table) Warnings() []string { return t.warnings }

// A layout is the position of each column. That of id may be -1.
type layout struct{ id, x, y, range2 int }

func (f format) locateColumns(rows *table.Reader) (layout, error) {
	at := layout{0, 1, 2, 3}
	if rows.Header == nil {
		return at, nil
	}
	for _, c := range []struct {
		name string
		at   *int
	}{{"id", &at.id}, {"x", &at.x}, {"y", &at.y}, {f.column, &at.range2}} {
		var found bool
		if *c.at, found = rows.Column(c.name); found {
			continue
		}
		if *c.at = -1; c.name != "id" {
			return at, fmt.Errorf("there must be one column named %s among %.200q: %s", c.name, strings.Join(rows.Header, ", "), f.advice)
		}
	}
	return at, nil
}

func (f format) addRow(t *Table, rows *table.Reader, at layout) error {
	if rows.Header == nil && len(rows.Cells()) != 4 {
		return fmt.Errorf("line %d has %d columns and there is no header: %s", rows.Line(), len(rows.Cells()), f.advice)
	}
	for _, c := range []struct {
		*column
		at int
	}{{&t.x, at.x}, {&t.y, at.y}, {&t.range2, at.range2}} {
		text, err := rows.Decimal(c.at)
		if err != nil {
			return err
		}
		if err := c.add(text); err != nil {
			return rows.Errorf("%w", err)
		}
	}
	if r2 := t.range2.values[len(t.range2.values)-1]; r2 < 0 {
		return rows.Errorf(f.negative, r2)
	}
	return nil
}

// Range2 returns the nearest float64 to the squared range of each node.
func (t *Table) Range2() []float64 { return slices.Clone(t.range2.values) }
