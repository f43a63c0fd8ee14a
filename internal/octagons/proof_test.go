package octagons

import (
	"fmt"
	"math"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// An exactPiece is a line of the list that Coq checks against its own definition of the partition.
type exactPiece struct {
	leaf        bool
	place       Point   // the right angle, or the centre
	size        float64 // the leg, or the apothem
	east, north bool    // where the legs of a leaf run
}

func readExactPieces(t *testing.T) []exactPiece {
	text, err := os.ReadFile("../../verify/proofs/coq/oct/Example.v")
	if err != nil {
		t.Fatal(err)
	}
	list := regexp.MustCompile(`(?s)Definition listed : list exact_piece := \[::(.*?)\]%Z\.\s+` +
		`Example partition_at_100 : oct_partition 100 5 = map real_piece listed\.`).FindSubmatch(text)
	if list == nil {
		t.Fatal("Example.v does not state the pieces at the side 100 with s = 5")
	}
	var pieces []exactPiece
	for _, line := range strings.Split(string(list[1]), ";") {
		var kind string
		var whole, roots [3]float64
		var p exactPiece
		fields := []any{&kind, &whole[0], &roots[0], &whole[1], &roots[1], &whole[2], &roots[2]}
		if p.leaf = strings.Contains(line, "Tri"); p.leaf {
			fields = append(fields, &p.east, &p.north)
		}
		if _, err := fmt.Sscan(strings.NewReplacer("(", "", ")", "", ",", "").Replace(line), fields...); err != nil {
			t.Fatalf("%q: %v", line, err)
		}
		value := func(i int) float64 { return whole[i] + roots[i]*math.Sqrt2 }
		p.place, p.size = Point{value(0) - 0.5, value(1) - 0.5}, value(2)
		pieces = append(pieces, p)
	}
	return pieces
}

func (e exactPiece) is(p Piece) bool {
	near := func(a, b Point) bool { return math.Hypot(a.X-b.X, a.Y-b.Y) < 1e-11 }
	if !p.Leaf() {
		o := p.Octagon()
		return !e.leaf && near(o.Centre, e.place) && math.Abs(o.Apothem-e.size) < 1e-11
	}
	leg := map[bool]float64{true: e.size, false: -e.size}
	return e.leaf && near(p.Corner, e.place) && near(p.Legs, Point{leg[e.east], leg[e.north]})
}

// The theorems on OCT speak of the partition that Coq defines. It has to be the one that is built here.
func TestPiecesAreThoseOfTheProofs(t *testing.T) {
	exact := readExactPieces(t)
	pieces, err := OfGrid(100, 5)
	if err != nil {
		t.Fatal(err)
	}
	if len(exact) != len(pieces) {
		t.Fatalf("Coq has %d pieces, and Go %d", len(exact), len(pieces))
	}
	for _, e := range exact {
		i := slices.IndexFunc(pieces, e.is)
		if i < 0 {
			t.Fatalf("Go has no piece %+v", e)
		}
		pieces = slices.Delete(pieces, i, i+1)
	}
}
