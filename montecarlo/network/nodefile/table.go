package nodefile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/mebcheck/mebcheck/internal/escape"
	"github.com/mebcheck/mebcheck/internal/table"
)

func (c *collector) readTable(lines *table.Lines, choices []string) error {
	t, err := table.New(lines, func(name string) bool {
		return isCoordinate(name) || slices.ContainsFunc(choices, func(choice string) bool {
			_, choice = splitChoice(choice)
			return !table.IsNumber(choice) && table.Key(name) != "" && table.Key(choice) == table.Key(name)
		})
	})
	if err != nil {
		return err
	}
	var at columns
	if choices != nil {
		at, err = chosen(t, choices)
	} else {
		at, err = c.detect(t)
	}
	if err != nil {
		return err
	}
	at.id = idColumn(t, at)
	if t.Header != nil && !at.degrees {
		if x, y := table.Unit(t.Header[at.x]), table.Unit(t.Header[at.y]); x != "" && y != "" && !strings.EqualFold(x, y) {
			return fmt.Errorf("%s and %s have different units", t.Name(at.x), t.Name(at.y))
		}
	}
	for _, z := range withRole(t.Header, roleZ) {
		if z != at.x && z != at.y {
			c.warnHeights(t.Name(z))
		}
	}
	if err := c.readRows(t, at); err != nil {
		return err
	}
	c.Warnings = slices.Concat(t.Warnings(), c.Warnings)
	if at.degrees {
		return c.project()
	}
	c.warnOfDegrees(t, at)
	return nil
}

func (c *collector) warnHeights(where string) {
	c.warnf("%s is ignored: distances are taken in the plane, so nodes above one another are at distance 0", where)
}

func (c *collector) readRows(t *table.Reader, at columns) error {
	var id string
	var line int
	for t.Next() {
		x, errX := t.Float(at.x)
		y, errY := t.Float(at.y)
		if err := cmp.Or(errX, errY); err != nil {
			return err
		}
		if line = t.Line(); at.id >= 0 {
			id = escape.FromCell(t.Cells()[at.id])
		}
		var err error
		if at.degrees {
			err = checkDegrees(x, y)
		}
		if err = cmp.Or(err, c.add(id, x, y)); err != nil {
			return t.Errorf("%w", err)
		}
	}
	return cmp.Or(table.RefuseSummary(line, id), t.Err())
}
