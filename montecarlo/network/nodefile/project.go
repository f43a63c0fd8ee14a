package nodefile

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// maxRadius limits how far, in metres, a node given by latitude and longitude may be from the centre of all.
// Within it, the plane shortens no distance by more than 0.4%.
const maxRadius = 500_000

// The WGS 84 ellipsoid.
const (
	equatorialRadius = 6378137.0
	flattening       = 1 / 298.257223563
	eccentricity2    = flattening * (2 - flattening)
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

// project turns longitudes in X and latitudes in Y into metres east and north, on the plane that touches
// the Earth at the nodes' centre. That works across the date line and at the poles too.
// It rounds to a tenth of a millimetre, which hides the last bits of the sines: they differ by processor.
func (c *collector) project() error {
	if len(c.X) == 0 {
		return nil
	}
	var sum r3.Vec
	for i := range c.X {
		sum = r3.Add(sum, upward(c.X[i], c.Y[i]))
	}
	degrees := func(y, x float64) float64 { return math.Round(math.Atan2(y, x)*(180e5/math.Pi)) / 1e5 }
	longitude, latitude := degrees(sum.Y, sum.X), degrees(sum.Z, math.Hypot(sum.X, sum.Y))
	up, east := upward(longitude, latitude), upward(longitude+90, 0)
	north, centre := r3.Cross(up, east), surface(up)
	for i := range c.X {
		offset := r3.Sub(surface(upward(c.X[i], c.Y[i])), centre)
		if distance := r3.Norm(offset); distance > maxRadius {
			return fmt.Errorf("the nodes span too much of the Earth for a plane: the one at latitude %v, longitude %v is over %.0f km "+
				"from their centre, and the limit is %d km", c.Y[i], c.X[i], math.Floor(distance/1000), maxRadius/1000)
		}
		c.X[i], c.Y[i] = math.Round(r3.Dot(offset, east)*1e4)/1e4, math.Round(r3.Dot(offset, north)*1e4)/1e4
	}
	c.warnf("latitude and longitude were projected to metres, east and north of latitude %v, longitude %v", latitude, longitude)
	return nil
}
