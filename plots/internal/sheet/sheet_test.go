package sheet

import (
	"fmt"
	"testing"

	"gonum.org/v1/plot/vg"
)

func ExampleRGB_Tint() {
	fmt.Println(RGB{R: 255, B: 55}.Tint(0.2))
	// Output: {255 204 215}
}

func TestPortablePaths(t *testing.T) {
	var path, want vg.Path
	path.Move(vg.Point{})
	path.QuadTo(vg.Point{X: 3, Y: 6}, vg.Point{X: 6})
	path.Close()
	want.Move(vg.Point{})
	want.CubeTo(vg.Point{X: 2, Y: 4}, vg.Point{X: 4, Y: 4}, vg.Point{X: 6})
	want.Line(vg.Point{})
	want.Close()
	if got := portable(path); fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
