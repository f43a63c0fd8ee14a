package nodefile

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

const (
	// tangentRadius is how far, in metres, nodes may be from their centre to be projected straight
	// onto the tangent plane. Within it, that shortens no distance by more than 0.4%.
	tangentRadius = 500_000
	// maxDistortion limits the share by which the projection of a wider span may change a distance.
	maxDistortion = 0.02
)

// The WGS 84 ellipsoid.
const (
	equatorialRadius = 6378137.0
	flattening       = 1 / 298.257223563
	eccentricity2    = flattening * (2 - flattening)
	meanRadius       = equatorialRadius * (1 - flattening/3)
)

func checkDegrees(longitude, latitude float64) error {
	if math.Abs(latitude) > 90 {
		return fmt.Errorf("the latitude %v is not from -90 to 90; are the columns swapped, or not in degrees?", latitude)
	}
	if longitude < -180 || longitude > 360 {
		return fmt.Errorf("the longitude %v is not from -180 to 360", longitude)
	}
	return nil
}

// upward returns the unit vector that is vertical at a place.
func upward(longitude, latitude float64) r3.Vec {
	sinLon, cosLon := math.Sincos(longitude * (math.Pi / 180))
	sinLat, cosLat := math.Sincos(latitude * (math.Pi / 180))
	return r3.Vec{X: cosLat * cosLon, Y: cosLat * sinLon, Z: sinLat}
}

// surface returns the point of the ellipsoid whose vertical is up.
func surface(up r3.Vec) r3.Vec {
	p := r3.Scale(equatorialRadius/math.Sqrt(1-eccentricity2*up.Z*up.Z), up)
	p.Z *= 1 - eccentricity2
	return p
}

// A plane touches the Earth at a place.
type plane struct {
	longitude, latitude     float64
	centre, east, north, up r3.Vec
}

// planeFacing returns the plane whose vertical has about the given direction.
func planeFacing(v r3.Vec) plane {
	degrees := func(y, x float64) float64 { return math.Round(math.Atan2(y, x)*(180e5/math.Pi)) / 1e5 }
	p := plane{longitude: degrees(v.Y, v.X), latitude: degrees(v.Z, math.Hypot(v.X, v.Y))}
	p.up, p.east = upward(p.longitude, p.latitude), upward(p.longitude+90, 0)
	p.north, p.centre = r3.Cross(p.up, p.east), surface(p.up)
	return p
}

// locate returns the point of the plane straight above a place, and the place's distance from the centre, through the Earth.
func (p plane) locate(longitude, latitude float64) (x, y, chord float64) {
	offset := r3.Sub(surface(upward(longitude, latitude)), p.centre)
	return r3.Dot(offset, p.east), r3.Dot(offset, p.north), r3.Norm(offset)
}

// arc is the angle at the Earth's centre over a chord.
func arc(chord float64) float64 { return 2 * math.Asin(min(1, chord/(2*meanRadius))) }

// farthest returns the node that is farthest from the centre of a plane, and its chord.
func (c *collector) farthest(p plane) (node int, chord float64) {
	for i := range c.X {
		if _, _, d := p.locate(c.X[i], c.Y[i]); d > chord {
			node, chord = i, d
		}
	}
	return node, chord
}

// middle moves a plane towards the centre of the least circle around the nodes, by Bădoiu and Clarkson's
// steps. Only the outermost node in each degree of direction takes part.
func (c *collector) middle(p plane) plane {
	var rim collector
	rim.X, rim.Y = slices.Repeat(c.X[:1], 361), slices.Repeat(c.Y[:1], 361)
	var chords [361]float64
	for i := range c.X {
		x, y, chord := p.locate(c.X[i], c.Y[i])
		if k := int(math.Round(math.Atan2(y, x)*(180/math.Pi))) + 180; chord > chords[k] {
			rim.X[k], rim.Y[k], chords[k] = c.X[i], c.Y[i], chord
		}
	}
	sum := p.up
	for range 200 {
		i, _ := rim.farthest(planeFacing(sum))
		sum = r3.Add(sum, upward(rim.X[i], rim.Y[i]))
	}
	return planeFacing(sum)
}

// project turns longitudes in X and latitudes in Y into metres east and north, on a plane that touches
// the Earth amid the nodes. That works across the date line and at the poles too. Over a wide span, each node
// keeps its direction and its distance from the centre: the azimuthal equidistant projection.
// It rounds to a tenth of a millimetre, which hides the last bits of the sines: they differ by processor.
func (c *collector) project() error {
	if len(c.X) == 0 {
		return nil
	}
	var sum r3.Vec
	for i := range c.X {
		sum = r3.Add(sum, upward(c.X[i], c.Y[i]))
	}
	p, caveat := planeFacing(sum), ""
	_, chord := c.farthest(p)
	wide := chord > tangentRadius
	if wide {
		p = c.middle(p)
		far, chord := c.farthest(p)
		// At the angle a from the centre, circles around it are stretched by a/sin a. The rest allows for the flattening.
		distortion := math.Ceil(1e4*(1.02*(arc(chord)/math.Sin(arc(chord))-1))) / 1e4
		if distortion > maxDistortion {
			return fmt.Errorf("the nodes span too much of the Earth for a plane: the one at latitude %v, longitude %v is %.0f km from their centre, "+
				"where distances would be off by more than the limit of %g%%", c.Y[far], c.X[far], arc(chord)*meanRadius/1000, 100*maxDistortion)
		}
		caveat = fmt.Sprintf("; over so wide a span, the largest distortion of a distance is %.2f%%", 100*distortion)
	}
	for i := range c.X {
		x, y, chord := p.locate(c.X[i], c.Y[i])
		if flat := math.Hypot(x, y); wide && flat > 0 {
			stretch := arc(chord) * meanRadius / flat
			x, y = x*stretch, y*stretch
		}
		c.X[i], c.Y[i] = math.Round(x*1e4)/1e4, math.Round(y*1e4)/1e4
	}
	c.warnf("latitude and longitude were projected to metres, east and north of latitude %v, longitude %v%s", p.latitude, p.longitude, caveat)
	return nil
}
