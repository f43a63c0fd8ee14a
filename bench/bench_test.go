package main

import (
	"strings"
	"testing"

	"github.com/mebcheck/mebcheck/bounds/interval"
)

func TestAgree(t *testing.T) {
	for a, want := range map[answer]bool{
		{Lo: "3.14159265358979", Hi: "3.1415926535898"}:  true,
		{Lo: "3p0", Hi: "13p-2"}:                         false, // too wide
		{Lo: "3.14159265358978", Hi: "3.14159265358979"}: false, // close, but apart
		{Lo: "", Hi: ""}:                                 false,
	} {
		if err := agree(interval.Pi(64), a, 40); (err == nil) != want {
			t.Errorf("%+v: got %v", a, err)
		}
	}
}

func TestAMissedTargetIsShown(t *testing.T) {
	var out strings.Builder
	b := &bench{out: &out}
	b.compare(comparison{"exp", "wall", "Arb", 2e-6, 0.0125, 5})
	b.compare(comparison{"ln", "wall", "Arb", 1, 4.9, 5})
	const want = "| exp | wall | 2.00 µs | Arb | 12.5 ms | 6250 | 5, met |\n| ln | wall | 1.00 s | Arb | 4.90 s | 4.90 | 5, **missed** |\n"
	if out.String() != want {
		t.Errorf("got\n%s", &out)
	}
}
