package nodefile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/mebcheck/mebcheck/internal/table"
)

const (
	coordinateSection = "NODE_COORD_SECTION"
	displaySection    = "DISPLAY_DATA_SECTION" // positions for drawing, which serve where there are no others
)

// keyword splits a TSPLIB line such as "DIMENSION : 52". The key is empty for a line of data.
func keyword(line table.Line) (key, value string) {
	text := strings.TrimSpace(line.Text)
	end := strings.IndexFunc(text+" ", func(r rune) bool { return r != '_' && !unicode.IsLetter(r) })
	return strings.ToUpper(text[:end]), strings.ToUpper(strings.Trim(text[end:], " \t:"))
}

func isTSPLIB(head []table.Line) bool {
	return slices.ContainsFunc(head, func(line table.Line) bool {
		key, _ := keyword(line)
		return key == coordinateSection || key == displaySection || key == "EDGE_WEIGHT_TYPE"
	})
}

func (c *collector) readTSPLIB(lines *table.Lines) error {
	var section, source, metric string // the nodes are those of the section named by source
	dimension, heights := -1, false
	for line, ok := lines.Next(); ok; line, ok = lines.Next() {
		var err error
		switch key, value := keyword(line); {
		case key == "EOF":
			section = key
		case section == "EOF":
			err = errors.New("there is more after EOF")
		case strings.HasSuffix(key, "_SECTION"):
			switch section = key; {
			case key == coordinateSection && source == displaySection:
				c.warnf("%s is ignored", displaySection)
				source, c.X, c.Y, c.IDs = key, c.X[:0], c.Y[:0], nil
			case key == coordinateSection, key == displaySection && source != coordinateSection:
				source = key
			default:
				c.warnf("%s, from line %d, is ignored", key, line.Number)
			}
		case key == "DIMENSION":
			if dimension, err = strconv.Atoi(value); err != nil || dimension < 0 {
				err = fmt.Errorf("the dimension %.40q is not a whole number", value)
			} else if dimension > c.capacity {
				err = c.tooMany
			}
		case key == "EDGE_WEIGHT_TYPE":
			metric = value
		case strings.HasPrefix(strings.TrimSpace(line.Text), "#"):
		case section == displaySection && source != coordinateSection:
			err = c.addTSPLIB(strings.Fields(line.Text), "")
		case section == coordinateSection:
			fields := strings.Fields(line.Text)
			heights = heights || len(fields) == 4
			err = c.addTSPLIB(fields, metric)
		case section == "" && key == "" && table.IsNumber(strings.Fields(line.Text)[0]):
			err = errors.New("numbers come before " + coordinateSection)
		}
		if err != nil {
			return line.Errorf("%w", err)
		}
	}
	switch {
	case len(c.X) == 0:
		return errors.New("this TSPLIB file gives no coordinates: it needs a " + coordinateSection + " or a " + displaySection + ", and a matrix of distances will not do")
	case dimension >= 0 && dimension != len(c.X):
		return fmt.Errorf("DIMENSION is %d, but there are %d nodes", dimension, len(c.X))
	case source == displaySection:
		c.warnf("the positions are those of %s, and distances are Euclidean between them: the matrix of distances is not used", displaySection)
		return nil
	case heights:
		c.warnHeights("the third coordinate")
	}
	switch metric {
	case "GEO", "GEOM":
		return c.project()
	case "", "EUC_2D", "EUC_3D", "CEIL_2D":
	default:
		c.warnf("EDGE_WEIGHT_TYPE %.40s is ignored: distances are Euclidean", metric)
	}
	return nil
}

func (c *collector) addTSPLIB(fields []string, metric string) error {
	if len(fields) != 3 && (len(fields) != 4 || !strings.HasSuffix(metric, "_3D")) {
		return fmt.Errorf("%.60q is not a node's number and its coordinates", strings.Join(fields, " "))
	}
	x, errX := coordinate(fields[1])
	y, errY := coordinate(fields[2])
	err := cmp.Or(errX, errY)
	if metric == "GEO" { // The digits after the point are minutes.
		degrees := func(v float64) float64 { return math.Trunc(v) + (v-math.Trunc(v))*5/3 }
		x, y = degrees(x), degrees(y)
	}
	if metric == "GEO" || metric == "GEOM" { // The latitude is first.
		x, y = y, x
		err = cmp.Or(err, checkDegrees(x, y))
	}
	if err != nil {
		return err
	}
	return c.add(fields[0], x, y)
}

func coordinate(text string) (float64, error) {
	v, ok := table.ParseFloat(text)
	if !ok {
		return 0, fmt.Errorf("%.40q is not a number, or is outside the limits 5e-324 and 1.7e308", text)
	}
	return v, nil
}
