package protocol

import (
	"fmt"
	"math"

	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// A layout is a network sorted by cell. It never changes.
type layout struct {
	plan
	net      *network.Network
	start    []int32   // the stations of cell c are start[c] up to start[c+1]
	stations []station // by cell
	source   int32     // a station
}

// A station is where a node stands.
type station struct {
	x, y  int32
	index int32 // in the network
}

func newLayout(net *network.Network, c Config) (*layout, error) {
	if net.Len() == 0 {
		return nil, network.ErrEmpty
	}
	if c.Source < 0 || c.Source >= net.Len() {
		return nil, fmt.Errorf("the source is node %d, but the nodes are 0 to %d", c.Source, net.Len()-1)
	}
	side, density, err := gridOf(net)
	if err != nil {
		return nil, err
	}
	l := &layout{net: net}
	if l.plan, err = newPlan(c, side, density); err != nil {
		return nil, err
	}

	// A counting sort, from the back so that it leaves each cell's start behind.
	l.start, l.stations = make([]int32, l.across*l.across+1), make([]station, net.Len())
	at := func(i int) station {
		x, y := net.At(i)
		return station{int32(x), int32(y), int32(i)}
	}
	for i := range net.Len() {
		l.start[l.cellOf(at(i))]++
	}
	for cell := 1; cell < len(l.start); cell++ {
		l.start[cell] += l.start[cell-1]
	}
	for i := net.Len() - 1; i >= 0; i-- {
		place := &l.start[l.cellOf(at(i))]
		*place--
		if l.stations[*place] = at(i); i == c.Source {
			l.source = *place
		}
	}
	return l, nil
}

// gridOf returns the side and the density of a grid, or of the least grid from (0, 0) that holds given nodes.
func gridOf(net *network.Network) (side int, density float64, err error) {
	if grid := net.Grid(); grid != nil {
		side = grid.Side()
		density, _ = grid.Density().Bounds()
		return side, density, nil
	}
	seen := make(map[[2]int32]bool, net.Len())
	for i := range net.Len() {
		x, y := net.At(i)
		if x != math.Trunc(x) || y != math.Trunc(y) || min(x, y) < 0 || max(x, y) >= network.MaxStoredSide {
			return 0, 0, fmt.Errorf("the protocol labels nodes by their places on a grid, and node %s at (%g, %g) is on none: "+
				"coordinates must be whole numbers from 0 to %d", net.ID(i), x, y, network.MaxStoredSide-1)
		}
		point := [2]int32{int32(x), int32(y)}
		if seen[point] {
			return 0, 0, fmt.Errorf("two nodes stand at (%g, %g), and the protocol would give them one label", x, y)
		}
		seen[point], side = true, max(side, int(x)+1, int(y)+1)
	}
	return side, float64(net.Len()) / float64(side*side), nil
}

func (l *layout) cellOf(s station) int {
	return l.cells.Of(int(s.y))*l.across + l.cells.Of(int(s.x))
}

// place gives the column and the row of a cell.
func (l *layout) place(cell int) [2]int { return [2]int{cell % l.across, cell / l.across} }

// size is the number of nodes in a cell.
func (l *layout) size(cell int) int32 { return l.start[cell+1] - l.start[cell] }

// span gives the least and the greatest coordinate in a column or a row of cells.
func (l *layout) span(i int) [2]int { return [2]int{l.cells.First(i), l.cells.Last(i)} }

// label numbers the points of a cell from 1, row by row.
func (l *layout) label(x, y int) int32 {
	columns := l.span(l.cells.Of(x))
	return int32((y-l.cells.First(l.cells.Of(y)))*(columns[1]-columns[0]+1) + x - columns[0] + 1)
}

func (l *layout) lastLabel(cell int) int32 {
	at := l.place(cell)
	return l.label(l.cells.Last(at[0]), l.cells.Last(at[1]))
}
