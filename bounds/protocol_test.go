package bounds

import (
	"math"
	"testing"

	"github.com/mebcheck/mebcheck/bounds/expr"
)

func TestAmortizedSteps(t *testing.T) {
	if got, err := AmortizedSteps(t.Context(), 30, 100, 4, 20); err != nil || got.Float64() != 787.5 {
		t.Errorf("%v, %v", got, err)
	}
	if _, err := AmortizedSteps(t.Context(), 30, 100, 0, 20); err == nil {
		t.Error("no error for 0 phases")
	}
}

func TestLifetime(t *testing.T) {
	half := expr.MustParse("1/2")
	q := FloorQuestion{N: expr.Int(1e6), L: expr.Int(10), PMin: half, PMax: half, Failure: expr.MustParse("1e-6")}
	// The floor is 0.945·n/π.
	if got, err := Lifetime(t.Context(), q, expr.Int(1e9), 20); err != nil || math.Abs(got.Float64()-1000*math.Pi/0.945) > 3 {
		t.Errorf("%v, %v", got, err)
	}
	q.N = expr.Int(4) // the empty set is too likely for a floor
	if got, err := Lifetime(t.Context(), q, expr.Int(1e9), 20); err != nil || got != nil {
		t.Errorf("%v, %v", got, err)
	}
}
