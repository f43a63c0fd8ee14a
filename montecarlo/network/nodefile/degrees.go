package nodefile

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/mebcheck/mebcheck/internal/table"
)

// lookLikeDegrees reports whether points may well be longitudes and latitudes: they are within
// those ranges, lie in a patch away from the origin, and are close together or have many decimals.
func lookLikeDegrees(longitudes, latitudes []float64) bool {
	if len(longitudes) < 2 || len(latitudes) < 2 {
		return false
	}
	west, east, south, north := slices.Min(longitudes), slices.Max(longitudes), slices.Min(latitudes), slices.Max(latitudes)
	extent := max(east-west, north-south)
	// Within 4° of the origin the Earth has only sea.
	if max(-west, east) > 180 || max(-south, north) > 90 || extent == 0 || max(west, -east, south, -north) < max(4, extent/2) {
		return false
	}
	return extent < 1 && hasDecimals(longitudes, 1) && hasDecimals(latitudes, 1) || hasDecimals(longitudes, 3) && hasDecimals(latitudes, 3)
}

// hasDecimals reports whether at least half of the values need so many decimals.
func hasDecimals(values []float64, places int) bool {
	count, scale := 0, math.Pow10(places-1)
	for _, v := range values {
		if math.Abs(v*scale-math.Round(v*scale)) > 1e-6 {
			count++
		}
	}
	return 2*count >= len(values)
}

// degreesAdvice names the flag that reads the columns i and j, with the given values, as degrees.
// It is empty if they do not look like degrees. By custom x is the longitude, and otherwise the latitude comes first.
func degreesAdvice(t *table.Reader, i, j int, first, second []float64) string {
	var flags []string
	if lookLikeDegrees(second, first) {
		flags = append(flags, fmt.Sprintf("--columns lat=%s,lon=%s", reference(t, i), reference(t, j)))
	}
	if lookLikeDegrees(first, second) {
		flags = append(flags, fmt.Sprintf("--columns lon=%s,lat=%s", reference(t, i), reference(t, j)))
	}
	switch {
	case len(flags) == 0:
		return ""
	case len(flags) == 1 || t.Header != nil && roleOf(t.Header[i]) == roleX:
		return flags[len(flags)-1]
	}
	return fmt.Sprintf("%s (or %s, if the longitude comes first)", flags[0], flags[1])
}

var plainName = regexp.MustCompile(`^\pL[\pL\d_.]*$`)

// reference is how --columns names a column, in a form that needs no quotes.
func reference(t *table.Reader, column int) string {
	if t.Header != nil && plainName.MatchString(t.Header[column]) {
		if found, ok := t.Column(t.Header[column]); ok && found == column {
			return t.Header[column]
		}
	}
	return strconv.Itoa(column + 1)
}

// warnOfDegrees warns if the nodes were read as planar, with no unit, and look like degrees.
func (c *collector) warnOfDegrees(t *table.Reader, at columns) {
	if at.planar || t.Header != nil && inLengths.MatchString(table.Unit(t.Header[at.x])) {
		return
	}
	if advice := degreesAdvice(t, at.x, at.y, c.X, c.Y); advice != "" {
		c.warnf("%s and %s were read as x and y in a plane, but look like degrees. If they are, the cost means nothing: give %s. "+
			"If they are not, --columns x=%s,y=%s says so", t.Name(at.x), t.Name(at.y), advice, reference(t, at.x), reference(t, at.y))
	}
}

var inLengths = regexp.MustCompile(`(?i)^\W*([kcm]?m|(kilo)?met(er|re)s?|ft|feet)\W*$`)

// unclear asks for --columns, in the form that suits the table's values.
func unclear(t *table.Reader, cause string) error {
	const searched = 50
	for i := range min(t.Width(), searched) - 1 {
		if advice := degreesAdvice(t, i, i+1, t.Numbers(i), t.Numbers(i+1)); advice != "" {
			return fmt.Errorf("%s; %s and %s look like degrees: give %s. For x and y in a plane, give --columns x=COLUMN,y=COLUMN:%s",
				cause, t.Name(i), t.Name(i+1), advice, t.Describe())
		}
	}
	return fmt.Errorf("%s; choose them by name or by position, with --columns X,Y, or for degrees --columns lat=A,lon=B:%s", cause, t.Describe())
}
