package nodefile

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/mebcheck/mebcheck/internal/table"
)

// role is what a column holds.
type role int

const (
	roleNone role = iota
	roleX
	roleY
	roleZ
	roleLongitude
	roleLatitude
	roleID
)

// patterns match the table.Key of a column's name. The first of a role's groups holds its core.
var patterns = sync.OnceValue(func() map[role]*regexp.Regexp {
	const filler = `(?:pos|position|loc|location|[ck]oord|[ck]oordinates?|node|sensor|point|utm|gps|geo|decimal|wgs84|in|k?m|meters?|metres?|deg|degrees|dd)*`
	with := func(core string) *regexp.Regexp {
		return regexp.MustCompile(`^` + filler + `(` + core + `)` + filler + `$`)
	}
	return map[role]*regexp.Regexp{
		roleX:         with(`x|east|easting|rechtswert`),
		roleY:         with(`y|north|northing|hochwert`),
		roleZ:         with(`z|alt|altitude|elevation|height|höhe`),
		roleLongitude: with(`lon|lng|long|longitude|longitud|längengrad`),
		roleLatitude:  with(`lat|latitude|latitud|breitengrad`),
		roleID: regexp.MustCompile(
			`^(?:(id|name|label|node|mote|sensor|station|device|site|mac|knoten)|(?:node|mote|sensor|station|device|site|point|object|knoten|[fgu])(?:id|name|no|nr|number)|index|idx|no|nr|number)$`),
	}
})

func roleOf(name string) role {
	for r := roleX; r <= roleID; r++ {
		if patterns()[r].MatchString(table.Key(name)) {
			return r
		}
	}
	return roleNone
}

func isCoordinate(name string) bool {
	return !slices.Contains([]role{roleNone, roleZ, roleID}, roleOf(name))
}

// columns is where a table has its values. With degrees, x is the longitude and y the latitude.
type columns struct {
	x, y, id int // id is -1 if there is none
	degrees  bool
	planar   bool // the user has said that they are not degrees
}

// withRole returns the columns of a role. Bare names such as x hide longer ones such as x_utm.
func withRole(header []string, r role) []int {
	var bare, all []int
	for i, name := range header {
		if roleOf(name) == r {
			if all = append(all, i); patterns()[r].FindStringSubmatch(table.Key(name))[1] == table.Key(name) {
				bare = append(bare, i)
			}
		}
	}
	if bare != nil {
		return bare
	}
	return all
}

// chosen finds the columns that the user has named.
func chosen(t *table.Reader, choices []string) (columns, error) {
	var places [2]int
	var roles [2]role
	planar := true
	for i, choice := range choices {
		roles[i], choice = splitChoice(choice)
		planar = planar && roles[i] != roleNone
		var ok bool
		if places[i], ok = t.Column(choice); !ok {
			n, err := strconv.Atoi(choice)
			if places[i] = n - 1; err != nil || n < 1 || n > t.Width() {
				return columns{}, unclear(t, fmt.Sprintf("the table has no single column %.40q", choice))
			}
		}
		if roles[i] == roleNone && t.Header != nil {
			roles[i] = roleOf(t.Header[places[i]])
		}
	}
	switch {
	case places[0] == places[1]:
		return columns{}, unclear(t, "x and y cannot be the same column")
	case roles == [2]role{roleLatitude, roleLongitude}:
		return columns{x: places[1], y: places[0], degrees: true}, nil
	case roles == [2]role{roleLongitude, roleLatitude}:
		return columns{x: places[0], y: places[1], degrees: true}, nil
	case planar && roles == [2]role{roleY, roleX}:
		return columns{x: places[1], y: places[0], planar: true}, nil
	case slices.Contains(roles[:], roleLatitude) || slices.Contains(roles[:], roleLongitude):
		return columns{}, unclear(t, "a latitude goes with a longitude")
	}
	return columns{x: places[0], y: places[1], planar: planar}, nil
}

// splitChoice takes a prefix such as "lat=" off the name of a column.
func splitChoice(choice string) (role, string) {
	choice = strings.TrimSpace(choice)
	if prefix, rest, ok := strings.Cut(choice, "="); ok && isCoordinate(prefix) {
		return roleOf(prefix), rest
	}
	return roleNone, choice
}

// detect finds the columns by their names, and otherwise if only two hold numbers that do not name the rows.
func (c *collector) detect(t *table.Reader) (columns, error) {
	for _, pair := range [][2]role{{roleX, roleY}, {roleLongitude, roleLatitude}} {
		xs, ys := withRole(t.Header, pair[0]), withRole(t.Header, pair[1])
		if len(xs) == 1 && len(ys) == 1 {
			return columns{x: xs[0], y: ys[0], degrees: pair[0] == roleLongitude}, nil
		}
		if len(xs) > 0 && len(ys) > 0 {
			return columns{}, unclear(t, "several columns are named like a coordinate")
		}
	}
	if slices.ContainsFunc(t.Header, isCoordinate) {
		return columns{}, unclear(t, "the header names only one of the two coordinates")
	}
	var numeric []int
	for i := range t.Width() {
		if t.HasNumbers(i) && (t.Header == nil || roleOf(t.Header[i]) == roleNone) {
			numeric = append(numeric, i)
		}
	}
	guess := t.Header != nil
	if len(numeric) == 3 && (t.Counts(numeric[0]) || t.HasText(numeric[0])) {
		numeric, guess = numeric[1:], true
	}
	if len(numeric) < 2 {
		return columns{}, fmt.Errorf("a node file needs two columns of numbers, for x and y, and this has:%s", t.Describe())
	}
	if len(numeric) > 2 {
		return columns{}, unclear(t, "it is not clear which columns are the coordinates")
	}
	if guess {
		c.warnf("%s and %s were taken as x and y; --columns chooses others", t.Name(numeric[0]), t.Name(numeric[1]))
	}
	return columns{x: numeric[0], y: numeric[1]}, nil
}

// idColumn returns the column that names the nodes: by its own name, or else the first, if it precedes the coordinates.
func idColumn(t *table.Reader, at columns) int {
	best, bestRank := -1, 0
	for i, name := range t.Header {
		rank := 2
		switch key := table.Key(name); {
		case roleOf(name) != roleID || i == at.x || i == at.y:
			continue
		case key == "id":
			rank = 4
		case strings.HasSuffix(key, "id"):
			rank = 3
		case key == "index" || key == "idx":
			rank = 1
		}
		if rank > bestRank {
			best, bestRank = i, rank
		}
	}
	for i := 0; best < 0 && i < min(at.x, at.y); i++ {
		if t.HasText(i) || t.HasNumbers(i) {
			if t.HasText(i) || t.Header == nil || t.Counts(i) {
				best = i
			}
			break
		}
	}
	return best
}
