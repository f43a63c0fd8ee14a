package report

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// A graph has no cycle. Its nodes are numbered, and their heights are counted in rows.
type graph struct {
	heights []int
	needs   [][]int
}

// A slot is the place of a node, or of an edge on its way through a column.
type slot struct {
	node              int // -1 for an edge
	band, column, top int
	height            int
	left, right       []*slot
}

// middle is counted in half rows.
func (s *slot) middle() int { return 2*s.top + s.height }

// A drawing has a slot for each node, and for each edge its slots from left to right.
type drawing struct {
	nodes  []*slot
	routes [][]*slot
	rows   int
}

// layOut draws the graph in columns, by Sugiyama's method. An edge that other edges imply is left out.
// Each connected part has a band of rows to itself, and the nodes without edges share the last.
func (g graph) layOut() (d drawing) {
	for i, column := range g.columns() {
		d.nodes = append(d.nodes, &slot{node: i, band: -1, column: column, height: g.heights[i]})
	}
	for to, needs := range g.needs {
		for _, from := range needs {
			if !slices.ContainsFunc(needs, func(other int) bool { return g.restsOn(other, from) }) {
				d.join(d.nodes[from], d.nodes[to])
			}
		}
	}
	var alone []*slot
	widest := 1
	for i, s := range d.nodes {
		if s.left == nil && s.right == nil {
			alone = append(alone, s)
		} else if s.band < 0 {
			columns := gather(s, i, nil)
			untangle(columns)
			d.rows, widest = straighten(columns, d.rows)+1, max(widest, len(columns))
		}
	}
	for row := range slices.Chunk(alone, widest) {
		top := d.rows
		for column, s := range row {
			s.band, s.column, s.top = len(d.nodes)+top, column, top
			d.rows = max(d.rows, top+s.height)
		}
	}
	return d
}

func (g graph) restsOn(node, step int) bool {
	return slices.ContainsFunc(g.needs[node], func(n int) bool { return n == step || g.restsOn(n, step) })
}

// columns puts each node right of all that it needs, and then as near as it can be to those that need it.
func (g graph) columns() []int {
	columns := make([]int, len(g.needs))
	for range g.needs {
		for to, needs := range g.needs {
			for _, from := range needs {
				columns[to] = max(columns[to], columns[from]+1)
			}
		}
	}
	for range g.needs {
		for from := range g.needs {
			nearest := math.MaxInt
			for to, needs := range g.needs {
				if slices.Contains(needs, from) {
					nearest = min(nearest, columns[to])
				}
			}
			if nearest < math.MaxInt {
				columns[from] = nearest - 1
			}
		}
	}
	return columns
}

func (d *drawing) join(from, to *slot) {
	route := []*slot{from}
	for column := from.column + 1; column < to.column; column++ {
		route = append(route, &slot{node: -1, band: -1, column: column, height: 1})
	}
	route = append(route, to)
	for i, s := range route[1:] {
		route[i].right, s.left = append(route[i].right, s), append(s.left, route[i])
	}
	d.routes = append(d.routes, route)
}

// gather puts all that is connected to a slot into a band, and adds it to the columns.
func gather(s *slot, band int, columns [][]*slot) [][]*slot {
	if s.band >= 0 {
		return columns
	}
	for s.band = band; len(columns) <= s.column; {
		columns = append(columns, nil)
	}
	columns[s.column] = append(columns[s.column], s)
	for _, next := range slices.Concat(s.left, s.right) {
		columns = gather(next, band, columns)
	}
	return columns
}

// untangle orders the columns so that few edges cross. From several fixed shuffles it sorts each column
// by where the neighbours are, and keeps the best.
func untangle(columns [][]*slot) {
	const shuffles, sweeps = 60, 6
	random, fewest := rand.New(rand.NewPCG(1, 1)), math.MaxInt
	best := make([][]*slot, len(columns))
	for range shuffles {
		for sweep := range sweeps {
			for i := range columns {
				column, side := columns[i], func(s *slot) []*slot { return s.left }
				if sweep%2 == 1 {
					column, side = columns[len(columns)-1-i], func(s *slot) []*slot { return s.right }
				}
				stack(column)
				slices.SortStableFunc(column, func(s, t *slot) int { return cmp.Compare(s.pull(side(s)), t.pull(side(t))) })
				stack(column)
			}
			if n := crossings(columns); n < fewest {
				fewest = n
				for i, column := range columns {
					best[i] = slices.Clone(column)
				}
			}
		}
		for _, column := range columns {
			random.Shuffle(len(column), func(i, j int) { column[i], column[j] = column[j], column[i] })
		}
	}
	copy(columns, best)
}

// stack sets a column's slots one under another.
func stack(column []*slot) (rows int) {
	for _, s := range column {
		s.top, rows = rows, rows+s.height
	}
	return rows
}

// pull is the mean middle of some neighbours, or the slot's own if there are none.
func (s *slot) pull(neighbours []*slot) int {
	if len(neighbours) == 0 {
		return s.middle()
	}
	sum := 0
	for _, n := range neighbours {
		sum += n.middle()
	}
	return sum / len(neighbours)
}

func crossings(columns [][]*slot) (count int) {
	for _, column := range columns {
		for i, upper := range column {
			for _, lower := range column[i+1:] {
				for _, a := range upper.right {
					for _, b := range lower.right {
						if a.top > b.top {
							count++
						}
					}
				}
			}
		}
	}
	return count
}

// straighten moves the slots towards their neighbours, in their order and within the height of the fullest column.
// The band starts at the row first, and ends before the row returned.
func straighten(columns [][]*slot, first int) int {
	const rounds = 20
	rows := 0
	for _, column := range columns {
		rows = max(rows, stack(column))
	}
	for range rounds {
		for _, column := range columns {
			settle(column, rows)
		}
	}
	for _, s := range slices.Concat(columns...) {
		s.top += first
	}
	return first + rows
}

// settle shifts each slot of a stacked column as far down as its neighbours pull it. The shifts must not fall,
// or slots would overlap: so a run of slots that press on each other shares the mean of their wishes.
func settle(column []*slot, rows int) {
	type run struct{ wishes, count int }
	var runs []run
	above := 0
	for _, s := range column {
		r := run{s.pull(slices.Concat(s.left, s.right)) - s.height - 2*above, 1}
		for last := len(runs) - 1; last >= 0 && runs[last].wishes*r.count > r.wishes*runs[last].count; last-- {
			r, runs = run{r.wishes + runs[last].wishes, r.count + runs[last].count}, runs[:last]
		}
		runs, above = append(runs, r), above+s.height
	}
	spare := rows - stack(column)
	for _, r := range runs {
		for _, s := range column[:r.count] {
			s.top += min(max((r.wishes+r.count)/(2*r.count), 0), spare)
		}
		column = column[r.count:]
	}
}
