package expr

import (
	"math"
	"math/big"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/mebcheck/mebcheck/bounds/interval"
)

// The cases of the Interval Test Framework for IEEE 1788, by Marco Nehmeier and Oliver Heimlich,
// give the narrowest binary64 interval around each true range.
func TestITF1788(t *testing.T) {
	folder := os.Getenv("MEBCHECK_SHARED")
	if folder == "" {
		t.Skip("MEBCHECK_SHARED does not name the folder that holds itf1788/cases.tsv")
	}
	data, err := os.ReadFile(filepath.Join(folder, "itf1788", "cases.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimSpace(string(data)), "\n")[1:]
	if len(lines) < 298 {
		t.Fatalf("only %d cases", len(lines))
	}
	for _, line := range lines {
		fields := strings.Split(line, "\t")
		number := func(i int) float64 {
			f, err := strconv.ParseFloat(strings.TrimSpace(fields[i]), 64)
			if err != nil {
				t.Fatal(line, err)
			}
			return f
		}
		e, box, ranges := MustParse(fields[0]), Box{}, map[string]Range{}
		for i, name := range e.Vars() {
			ranges[name] = Range{MustParse(fields[1+2*i]), MustParse(fields[2+2*i])}
			if box[name], err = interval.FromFloat64(number(1+2*i), number(2+2*i)); err != nil {
				t.Fatal(line, err)
			}
		}
		check := func(x interval.Interval, err error) {
			lo, hi := x.Float64s()
			wantLo, wantHi := number(5), number(6)
			if err != nil || lo > wantLo || hi < wantHi || lo < math.Nextafter(wantLo, math.Inf(-1)) || hi > math.Nextafter(wantHi, math.Inf(1)) {
				t.Errorf("%s: got [%x, %x], %v", line, lo, hi, err)
			}
		}
		check(e.Enclose(t.Context(), box, 128))

		// The same through the decimals that eval prints.
		value, opinion, err := Calculate(t.Context(), e, ranges, DefaultDigits)
		if err != nil || opinion.Err != nil {
			t.Errorf("%s: %v, %v", line, err, opinion.Err)
			continue
		}
		lo, hi := value.Decimal()
		check(mustEval(t, lo, 40).bounds.Hull(mustEval(t, hi, 40).bounds), nil)
	}
}

func mustEval(t testing.TB, text string, digits int) Enclosure {
	t.Helper()
	e, err := Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	value, err := Eval(t.Context(), e, digits)
	if err != nil {
		t.Fatalf("%.80s: %v", text, err)
	}
	return value
}

func ratOf(t testing.TB, text string) *big.Rat {
	t.Helper()
	r, ok := new(big.Rat).SetString(text)
	if !ok {
		t.Fatalf("%q is no number", text)
	}
	return r
}
