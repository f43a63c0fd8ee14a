package nodefile

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mebcheck/mebcheck/internal/table"
)

// placement reads a line such as "$node_(7) set X_ 10.5". The axis is 0, 1 or 2, or -1 for any other line.
func placement(line table.Line) (id string, axis int, value string) {
	text, _, _ := strings.Cut(line.Text, ";")
	fields := strings.Fields(text)
	if len(fields) < 3 || fields[0][0] != '$' || fields[1] != "set" {
		return "", -1, ""
	}
	id = fields[0][1:]
	if _, index, ok := strings.Cut(id, "("); ok {
		id = strings.TrimSuffix(index, ")")
	}
	return id, slices.Index([]string{"X_", "Y_", "Z_"}, strings.ToUpper(fields[2])), strings.Join(fields[3:], " ")
}

func isNS2(head []table.Line) bool {
	return slices.ContainsFunc(head, func(line table.Line) bool {
		_, axis, _ := placement(line)
		return axis >= 0 || strings.HasPrefix(line.Text, "$ns_ ") || strings.HasPrefix(line.Text, "$god_ ")
	})
}

// readNS2 takes the starting positions. A coordinate is NaN until it is set.
func (c *collector) readNS2(lines *table.Lines) error {
	places := map[string]int{}
	var firstLines []int
	var moves, heights, others int // the first line of each
	note := func(first *int, line table.Line) {
		if *first == 0 {
			*first = line.Number
		}
	}
	for line, ok := lines.Next(); ok; line, ok = lines.Next() {
		id, axis, value := placement(line)
		if axis < 0 {
			switch text := strings.TrimSpace(line.Text); {
			case text[0] == '#' || strings.HasPrefix(text, "$god_ ") || strings.Contains(text, `"$god_ `):
			case strings.HasPrefix(text, "$ns") && strings.Contains(text, " at "):
				note(&moves, line)
			case strings.Contains(text, "X_") || strings.Contains(text, "Y_"):
				return line.Errorf("%.60q is not of the form $node_(0) set X_ 1.5", text)
			default:
				note(&others, line)
			}
			continue
		}
		v, err := coordinate(value)
		i, known := places[id]
		if err == nil && !known {
			i, firstLines = len(c.X), append(firstLines, line.Number)
			places[c.keep(id)], err = i, c.add(id, math.NaN(), math.NaN())
		}
		if err != nil {
			return line.Errorf("%w", err)
		}
		if axis == 2 {
			if v != 0 {
				note(&heights, line)
			}
			continue
		}
		old := &[][]float64{c.X, c.Y}[axis][i]
		if !math.IsNaN(*old) && *old != v {
			return line.Errorf("node %.40s already has this coordinate, as %v", id, *old)
		}
		*old = v
	}
	if len(c.X) == 0 {
		return fmt.Errorf("this ns-2 file sets no starting position, as in $node_(0) set X_ 1.5")
	}
	for i, number := range firstLines {
		if math.IsNaN(c.X[i]) || math.IsNaN(c.Y[i]) {
			return table.Line{Number: number}.Errorf("this node needs both X_ and Y_")
		}
	}
	if moves > 0 {
		c.warnf("movement, from line %d, is ignored: the nodes stay at their starting positions", moves)
	}
	if heights > 0 {
		c.warnHeights("Z_")
	}
	if others > 0 {
		c.warnf("commands that set no position, from line %d, are ignored", others)
	}
	return nil
}
