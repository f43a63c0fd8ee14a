package nodefile_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// Each message's first advice must read the file as its twin with a clear header is read.
func TestAdviceForDegrees(t *testing.T) {
	const rome, tokyo = "lat,lon\n41.9028,12.4964\n41.8902,12.4922\n", "lat,lon\n35.68,139.69\n35.71,139.81\n"
	for _, c := range []struct {
		text, columns, advice, twin string
		refused                     bool
	}{
		{"X,Y\n12.4964,41.9028\n12.4922,41.8902\n", "", "lon=X,lat=Y", rome, false},
		{"Y;X\n41,9028;12,4964\n41,8902;12,4922\n", "", "lon=X,lat=Y", rome, false},
		{"x pos,y pos\n12.4964,41.9028\n12.4922,41.8902\n", "", "lon=1,lat=2", rome, false},
		{"x,y\n35.68,139.69\n35.71,139.81\n", "", "lat=x,lon=y", tokyo, false},
		{"41.9028 12.4964\n41.8902 12.4922\n", "", "lat=1,lon=2", rome, false},
		{"139.69 35.68\n139.81 35.71\n", "", "lon=1,lat=2", tokyo, false},
		{"71,41.9028,12.4964\n75,41.8902,12.4922\n", "", "lat=2,lon=3", rome, true},
		{"71;41,9028;12,4964;3\n75;41,8902;12,4922;4\n", "", "lat=2,lon=3", rome, true},
		{"71,41.9028,12.4964\n75,41.8902,12.4922\n", "2,3", "lat=2,lon=3", rome, false},
	} {
		nodes, err := read(t, c.text, c.columns)
		said := fmt.Sprint(err, nodes.Warnings)
		advice := regexp.MustCompile(`--columns (\w+=\w+,\w+=\w+)`).FindStringSubmatch(said)
		if (err != nil) != c.refused || advice == nil || advice[1] != c.advice {
			t.Errorf("%q: got %s, want the advice %s", c.text, said, c.advice)
			continue
		}
		got, err := read(t, c.text, c.advice)
		if want, _ := read(t, c.twin, ""); err != nil || !slices.Equal(got.X, want.X) || !slices.Equal(got.Y, want.Y) {
			t.Errorf("%q with %s: got %s, %v", c.text, c.advice, list(got), err)
		}
	}
}

func TestPlanarValuesGetNoWarning(t *testing.T) {
	for _, c := range [][2]string{
		{"X,Y\n12.4964,41.9028\n12.4922,41.8902\n", "x=X,y=Y"},
		{"x [m],y [m]\n12.4964,41.9028\n12.4922,41.8902\n"},
		{"x,y\n0.1234,0.5678\n0.9876,0.4321\n"},
		{"x,y\n1.2345,70.1234\n65.4321,2.3456\n"},
		{"x,y\n10,10\n13,14\n"},
		{"x,y\n21.25,23.75\n24.55,20.15\n"},
	} {
		if nodes, err := read(t, c[0], c[1]); err != nil || nodes.Warnings != nil {
			t.Errorf("%q: got %q, %v", c[0], nodes.Warnings, err)
		}
	}
}

// lambert is the distance on the WGS 84 ellipsoid by Lambert's formula, which is good to about 10 m.
func lambert(a, b [2]float64) float64 {
	const f, radian = 1 / 298.257223563, math.Pi / 180
	square := func(v float64) float64 { return v * v }
	u, v := math.Atan((1-f)*math.Tan(a[0]*radian)), math.Atan((1-f)*math.Tan(b[0]*radian))
	p, q := (u+v)/2, (v-u)/2
	s := 2 * math.Asin(math.Sqrt(square(math.Sin(q))+math.Cos(u)*math.Cos(v)*square(math.Sin((a[1]-b[1])*radian/2))))
	x := (s - math.Sin(s)) * square(math.Sin(p)*math.Cos(q)/math.Cos(s/2))
	y := (s + math.Sin(s)) * square(math.Cos(p)*math.Sin(q)/math.Sin(s/2))
	return 6378137 * (s - f/2*(x+y))
}

func TestWideSpansKeepTheStatedDistortion(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	// South, north, west and east. The first two are the spans of TSPLIB's burma14 and ulysses16.
	for _, box := range [][4]float64{{14, 25.4, 92.9, 98.3}, {33.8, 41.4, -5.4, 26.3}, {-13, 13, 167, 193}, {72, 90, -180, 180}, {-18, 18, 0, 1}} {
		text, places := "lat,lon\n", [][2]float64{}
		for i := range 300 {
			// Most lie near one corner, so that their mean is far from their middle.
			share := func() float64 { return math.Pow(random.Float64(), float64(1+i%2*5)) }
			places = append(places, [2]float64{box[0] + share()*(box[1]-box[0]), box[2] + share()*(box[3]-box[2])})
			text += fmt.Sprintf("%v,%v\n", places[i][0], places[i][1])
		}
		n, err := read(t, text, "")
		if err != nil {
			t.Fatalf("%v: %v", box, err)
		}
		_, figure, _ := strings.Cut(n.Warnings[0], "distortion of a distance is ")
		stated, _ := strconv.ParseFloat(strings.TrimSuffix(figure, "%"), 64)
		var worst float64
		for i := range places {
			for j := range i {
				if want := lambert(places[i], places[j]); want > 1000 {
					worst = max(worst, 100*math.Abs(math.Hypot(n.X[i]-n.X[j], n.Y[i]-n.Y[j])/want-1))
				}
			}
		}
		if worst > stated || worst < stated/2 {
			t.Errorf("%v: distances are off by up to %.3f%%, and the warning is %q", box, worst, n.Warnings)
		}
	}
}
