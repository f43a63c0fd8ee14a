package octagons

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

func Example() {
	pieces, _ := OfGrid(1000, 2)
	fmt.Println(pieces.Counts())
	// Output: [4 8 28 80 244 728] 4372
}

func outline(p Piece) []Point {
	if p.Leaf() {
		return p.Corners()
	}
	return p.Octagon().Corners()
}

// inPolygon is the oracle: the point is on one side of every edge.
func inPolygon(corners []Point, q Point) bool {
	left := 0
	for i, a := range corners {
		b := corners[(i+1)%len(corners)]
		if (b.X-a.X)*(q.Y-a.Y) > (b.Y-a.Y)*(q.X-a.X) {
			left++
		}
	}
	return left == 0 || left == len(corners)
}

func TestEveryPointIsInOnePiece(t *testing.T) {
	pieces, err := New(Point{-3, 7}, 100, 1.5)
	if err != nil {
		t.Fatal(err)
	}
	if len(pieces) != cap(pieces) {
		t.Errorf("%d pieces, but %d were foreseen", len(pieces), cap(pieces))
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		q := Point{-3 + 100*random.Float64(), 7 + 100*random.Float64()}
		holders := 0
		for i, p := range pieces {
			meets := p.Meets(Box{q, q}, 0)
			if !p.Leaf() {
				meets = p.Octagon().Meets(Box{q, q}, 0)
			}
			if meets != inPolygon(outline(p), q) {
				t.Fatalf("piece %d, point %v: Meets is %v", i, q, meets)
			}
			if meets {
				holders++
			}
		}
		if holders != 1 {
			t.Fatalf("%v is in %d pieces", q, holders)
		}
	}
}

func TestHypotenuseLiesOnTheFacingOctagon(t *testing.T) {
	pieces, _ := New(Point{}, 100, 1)
	for i, p := range pieces[1:] {
		facing := pieces[p.Facing].Octagon()
		for _, q := range p.Corners()[1:] {
			if !facing.Meets(Box{q, q}, 1e-9) || facing.Meets(Box{q, q}, -1e-9) {
				t.Fatalf("piece %d: %v is not on the border of %v", i+1, q, facing)
			}
		}
	}
}

func TestRadiusReachesTheCorners(t *testing.T) {
	o := Octagon{Point{1, 2}, 3}
	for _, q := range o.Corners() {
		if d := math.Hypot(q.X-1, q.Y-2); math.Abs(d-o.Radius()) > 1e-12 {
			t.Errorf("corner at %g, radius %g", d, o.Radius())
		}
	}
}

func TestRefusals(t *testing.T) {
	for s, want := range map[float64]string{1e-300: "limit", 0: "positive", -1: "positive"} {
		if _, err := OfGrid(10, s); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("s = %g: %v", s, err)
		}
	}
}
