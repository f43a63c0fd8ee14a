package bounds_test

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/bounds/expr"
)

// These tests read what a certificate states. That Coq accepts it is checked by .ci/coq-test.

func statedNumber(t *testing.T, text, pattern string) float64 {
	t.Helper()
	found := regexp.MustCompile(pattern).FindStringSubmatch(text)
	if found == nil {
		t.Fatalf("no %s in\n%s", pattern, text)
	}
	x, err := strconv.ParseFloat(found[1], 64)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func TestACertificateStatesTheBoundThatIsPrinted(t *testing.T) {
	for _, c := range []struct {
		n, eps, l, pMin, pMax string
		notes                 int
		has                   string
	}{
		{"1e4", "0.1", "10", "0.5", "0.5", 0, "points m = 10000 -> (forall i, 0.5 <= p i <= 0.5) ->\n  Pr p 0.1 10 <="},
		{"1000", "1/3", "3*sqrt(2)", "0.4", "1", 1, "points m = 1024 -> (forall i, 0.4 <= p i <= 1) ->\n  Pr p (1 / 3) (sqrt 18) <="},
		{"1e6", "2/pi", "e", "1/e", "1/e", 4, "0.36787944117144232159 <= p i <= 0.3678794411714423216) ->\n  Pr p 0.63661977236758134307 2.7182818284590452353 <="},
		{"16", "0.5", "2", "0.5", "0.5", 0, "sum_of_no_disc"},
		{"100", "0.5", "2", "0.5", "0.5", 0, "sum_of_head "},
		{"1e20", "0.1", "1e4", "0.5", "0.5", 0, "sum_of_tail"},
	} {
		q := bounds.Question{N: expr.MustParse(c.n), Eps: expr.MustParse(c.eps), L: expr.MustParse(c.l), PMin: expr.MustParse(c.pMin), PMax: expr.MustParse(c.pMax)}
		file, err := bounds.BoundInCoq(t.Context(), q)
		b, errBound := bounds.Bound(t.Context(), q, 20)
		if err := errors.Join(err, errBound); err != nil {
			t.Fatal(err)
		}
		share := statedNumber(t, file.Text, `Rpower 2 \((\S+)\)`) / b.Of(b.Best).Log2Probability.Float64()
		if share > 1 || share < 0.9999 || len(file.Notes) != c.notes || !strings.Contains(file.Text, c.has) {
			t.Errorf("%v: the exponent is %g of the bound's, in\n%s", c, share, file.Text)
		}
	}
}

func TestACertificateStatesTheFloorThatIsPrinted(t *testing.T) {
	for _, c := range [][2]string{{"1e6", "10"}, {"100", "2"}, {"36", "3"}, {"25", "5"}, {"1e5", "1"}} {
		half := expr.MustParse("0.5")
		q := bounds.FloorQuestion{N: expr.MustParse(c[0]), L: expr.MustParse(c[1]), PMin: half, PMax: half, Failure: expr.MustParse("1e-6")}
		file, err := bounds.FloorInCoq(t.Context(), q)
		floor, errFloor := bounds.Floor(t.Context(), q, 20)
		if err := errors.Join(err, errFloor); err != nil {
			t.Fatal(err)
		}
		share := statedNumber(t, file.Text, `cover_cost C <= (\S+) \* points m / PI\) <= 0.000001\.`) / floor.Ratio.Float64()
		if math.Abs(share-0.9995) > 0.0005 {
			t.Errorf("%v: the ratio is %g of the floor's, in\n%s", c, share, file.Text)
		}
	}
}
