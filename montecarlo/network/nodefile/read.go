package nodefile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"hash/maphash"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/mebcheck/mebcheck/internal/table"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// MaxNodes is a number of nodes that a file may always have, given the memory.
// The limit is ten times as high: the points of the largest stored grid.
const MaxNodes = 10_000_000

// Options says how to read a file.
type Options struct {
	// Columns, if not nil, gives the columns of x and y in a table, each by its name or its position from 1.
	// A prefix, as in "lat=2" and "lon=3", marks degrees where the header does not,
	// and "x=2" and "y=3" mark values that only look like degrees.
	Columns []string
}

// Nodes is the content of a file, in the file's order.
type Nodes struct {
	X, Y     []float64 // in metres, if the file gave latitude and longitude
	IDs      []string  // nil if the nodes have no names, or are named 1, 2, 3 and so on
	Warnings []string
}

// Network returns the network of the nodes, which keeps their slices.
func (n Nodes) Network() (*network.Network, error) { return network.New(n.X, n.Y, n.IDs) }

// Read reads a node file, and tells its format from its content.
func Read(ctx context.Context, r io.Reader, options Options) (Nodes, error) {
	if options.Columns != nil && len(options.Columns) != 2 {
		return Nodes{}, errors.New("--columns takes two names or positions, as in --columns 2,3")
	}
	c := &collector{ctx: ctx}
	c.capacity, c.tooMany = table.Capacity()
	rows, err := table.CountRows(r, c.capacity, c.tooMany)
	if err != nil {
		return Nodes{}, err
	}
	c.X, c.Y = make([]float64, 0, rows), make([]float64, 0, rows)
	lines := table.NewLines(r)
	tsplib, ns2 := isTSPLIB(lines.Head()), isNS2(lines.Head())
	switch {
	case (tsplib || ns2) && options.Columns != nil:
		err = errors.New("--columns is for tables, and this is a TSPLIB or ns-2 file")
	case tsplib:
		err = c.readTSPLIB(lines)
	case ns2:
		err = c.readNS2(lines)
	default:
		err = c.readTable(lines, options.Columns)
	}
	if err = cmp.Or(lines.Err(), err); err != nil {
		return Nodes{}, err
	}
	if id, ok := repeated(c.IDs); ok {
		c.warnf("several nodes are named %.40q; each row is a node of its own", id)
	}
	c.Warnings = append(c.Warnings, lines.NameWarnings(c.IDs)...)
	return c.Nodes, nil
}

// collector gathers nodes.
type collector struct {
	Nodes
	ctx   context.Context
	names strings.Builder // holds many IDs, to save allocations

	capacity int // the most nodes
	tooMany  error
}

func (c *collector) warnf(format string, args ...any) {
	c.Warnings = append(c.Warnings, fmt.Sprintf(format, args...))
}

// add appends a node. One without an id is named by its place.
func (c *collector) add(id string, x, y float64) error {
	n := len(c.X)
	switch {
	case n == c.capacity:
		return c.tooMany
	case n%4096 == 0 && c.ctx.Err() != nil:
		return c.ctx.Err()
	case max(math.Abs(x), math.Abs(y)) > network.MaxCoordinate:
		return fmt.Errorf("a coordinate is beyond the limit of %g", network.MaxCoordinate)
	}
	var digits [20]byte
	place := strconv.AppendInt(digits[:0], int64(n+1), 10)
	if id == "" {
		id = string(place)
	}
	if c.IDs == nil && id != string(place) {
		c.IDs = make([]string, n, max(n+1, cap(c.X)))
		for i := range c.IDs {
			c.IDs[i] = c.keep(strconv.Itoa(i + 1))
		}
	}
	if c.IDs != nil {
		c.IDs = append(c.IDs, c.keep(id))
	}
	c.X, c.Y = append(c.X, x), append(c.Y, y)
	return nil
}

// keep returns a copy of id.
func (c *collector) keep(id string) string {
	if c.names.Cap()-c.names.Len() < len(id) {
		c.names = strings.Builder{}
		c.names.Grow(max(1<<12, len(id)))
	}
	start := c.names.Len()
	c.names.WriteString(id)
	return c.names.String()[start:]
}

// repeated returns the first name that an earlier node has too.
func repeated(ids []string) (string, bool) {
	// Two passes through a bit set leave few suspects, so the map stays small.
	bits := uint64(64 * (len(ids)/2 + 1))
	once, twice, seed := make([]uint64, bits/64), make([]uint64, bits/64), maphash.MakeSeed()
	for _, id := range ids {
		h := maphash.String(seed, id) % bits
		twice[h/64] |= once[h/64] & (1 << (h % 64))
		once[h/64] |= 1 << (h % 64)
	}
	seen := map[string]bool{}
	for _, id := range ids {
		if h := maphash.String(seed, id) % bits; twice[h/64]>>(h%64)&1 == 1 {
			if seen[id] {
				return id, true
			}
			seen[id] = true
		}
	}
	return "", false
}
