package network

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

func TestRandomPointsAreUniform(t *testing.T) {
	const count = 40_000
	net := must(RandomPoints(count, 3))
	var cells [10][10]int
	for i := range count {
		x, y := net.At(i)
		cells[int(y/20)][int(x/20)]++
	}
	for i := range 100 {
		expectBinomial(t, cells[i/10][i%10], count, 0.01, fmt.Sprint("cell ", i))
	}
}

func errOf[T any](_ T, err error) error { return err }

func TestRefusals(t *testing.T) {
	named := must(New([]float64{0, 1, 2}, []float64{0, 0, 0}, []string{"a", "b", "b"}))
	for want, err := range map[string]error{
		"at least 1":             errOf(NewGrid(0, Uniform(0.5), 1)),
		"limit of 50000000":      errOf(NewGrid(math.MaxInt, Uniform(0.5), 1)),
		"limit of 10000 for":     errOf(must(NewGrid(MaxStoredSide+1, Uniform(0.5), 1)).Store()),
		"raise p":                errOf(must(NewGrid(1e7, Uniform(1e-30), 1)).Source()),
		"1.5 is not between":     Uniform(1.5).Validate(),
		"NaN is not between":     Uniform(math.NaN()).Validate(),
		"above p_max":            Density{PMin: 0.6, PMax: 0.5, Profile: Gradient}.Validate(),
		"a profile is needed":    Density{PMin: 0.4, PMax: 0.5}.Validate(),
		`no profile "waves"`:     Density{PMin: 0.4, PMax: 0.5, Profile: "waves"}.Validate(),
		"is empty":               Density{Matrix: [][]float64{}}.Validate(),
		"row 2 of the matrix":    Density{Matrix: [][]float64{{1, 1}, {1}}}.Validate(),
		"row 1, column 2":        Density{Matrix: [][]float64{{1, 50}}}.Validate(),
		"limit of 20000000":      errOf(RandomPoints(math.MaxInt, 1)),
		"2 y coordinates":        errOf(New([]float64{0}, []float64{0, 1}, nil)),
		"not a number":           errOf(New([]float64{math.NaN()}, []float64{0}, nil)),
		"costs overflow":         errOf(New([]float64{0}, []float64{-1e200}, nil)),
		"costs vanish":           errOf(New([]float64{0, 1e-200}, []float64{0, 0}, nil)),
		`first node's id is "a"`: errOf(named.Find("c")),
		"several nodes":          errOf(named.Find("b")),
		"ids are 1 to 3":         errOf(must(RandomPoints(3, 1)).Find("0")),
		"has no node":            errOf(must(RandomPoints(0, 1)).Find("1")),
		"from 0 to 8":            errOf(must(NewGrid(3, Uniform(1), 1)).Find("9")),
		"(1, 2) is not a node":   errOf(must(NewGrid(3, Uniform(0), 1)).Find("7")),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestReadMatrix(t *testing.T) {
	for _, text := range []string{"0.9,0.1\n0.5,1\n", "0,9;0,1\r\n\r\n0,5;1\r\n", "# by rows\n9e-1 0.1\n0.5 1", "west,east\n0.9,0.1\n0.5,1\n"} {
		d, _, err := ReadMatrix(strings.NewReader(text))
		if got := fmt.Sprint(d.Matrix, d.PMin, d.PMax); err != nil || got != "[[0.9 0.1] [0.5 1]] 0.1 1" {
			t.Errorf("%q: got %s, %v", text, got, err)
		}
	}
	for text, want := range map[string]string{"0.2\n0.8\n": "[[0.2] [0.8]]", "0.2 0.8\n": "[[0.2 0.8]]", "0.2\n": "[[0.2]]"} {
		if d, _, err := ReadMatrix(strings.NewReader(text)); err != nil || fmt.Sprint(d.Matrix) != want {
			t.Errorf("%q: got %v, %v", text, d.Matrix, err)
		}
	}
	for _, text := range []string{"", "0.5,0.5\n0.5\n", "0.5,-0.1\n", "a,b\n", "#DIV/0!,0.1\n0.5,1\n", "0.5,1\n#N/A,0.1\n"} {
		if d, _, err := ReadMatrix(strings.NewReader(text)); err == nil {
			t.Errorf("%q was read as %v", text, d.Matrix)
		}
	}
}

func TestWriteKeepsIDsText(t *testing.T) {
	net := must(New([]float64{0.1, 1e21, -3}, []float64{1e-7, 2.5, 0}, []string{"=1+1", `a,"b"`, "-7"}))
	var got strings.Builder
	if err := net.Write(t.Context(), &got); err != nil {
		t.Fatal(err)
	}
	if want := "id,x,y\n'=1+1,0.1,1e-07\n\"a,\"\"b\"\"\",1e+21,2.5\n-7,-3,0\n"; got.String() != want {
		t.Errorf("got\n%s\nwant\n%s", &got, want)
	}
}

func FuzzReadMatrix(f *testing.F) {
	for _, text := range []string{"0.9,0.1\n0.5,1\n", "west;east\r\n0,9;0,1\r\n", "# by rows\n9e-1 0\n", "1"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		d, _, err := ReadMatrix(strings.NewReader(text))
		if err != nil {
			return
		}
		if p := must(NewGrid(3, d, 1)).Probability(2, 2); !(p >= d.PMin && p <= d.PMax) {
			t.Errorf("%v is not from %v to %v", p, d.PMin, d.PMax)
		}
	})
}
