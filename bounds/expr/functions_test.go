package expr

import (
	"errors"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/mebcheck/mebcheck/bounds/interval"
)

// testdata/reference.py wrote the values, with Arb and mpmath.
func TestAgainstArb(t *testing.T) {
	data, err := os.ReadFile("testdata/reference.tsv")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		digits, _ := strconv.Atoi(fields[1])
		got := mustEval(t, fields[0]+"/1e"+fields[3], digits).String()
		if head, tail, _ := strings.Cut(fields[2], "…"); !strings.HasPrefix(got, head) || !strings.HasSuffix(got, tail) {
			t.Errorf("%s: got %s, want %s", fields[0], got, fields[2])
		}
		if digits < 100 {
			if err := CrossCheck(t.Context(), MustParse(fields[0]), mustEval(t, fields[0], digits)); err != nil {
				t.Errorf("%s: %v", fields[0], err)
			}
		}
	}
}

func TestExactFunctions(t *testing.T) {
	for text, want := range map[string]string{
		"sin(pi)": "0", "cos(1e30*pi)": "1", "sin(-7*pi/6)": "1/2", "cos(pi/4)^2": "1/2", "tan(pi/8) - √2": "-1", "tan(-pi/4)": "-1",
		"4*atan(1) - pi": "0", "asin(-1/2)/pi": "-1/6", "acos(-1)/pi": "1", "acos(1)": "0", "sin(pi/3 + pi/6)": "1", "atan(0)": "0",
		"factorial(0)": "1", "factorial(20)": "2432902008176640000", "lngamma(2)": "0", "exp(lngamma(6))": "120",
		"prod(k, 1, 0, k)": "1", "prod(k, 2, 50, 1 - 1/k^2)": "51/100", "prod(k, 1, 300, k)/factorial(300)": "1",
	} {
		if got, ok := MustParse(text).Exact(); !ok || got.RatString() != want {
			t.Errorf("%s: got %v, %v; want %s", text, got, ok, want)
		}
	}
	// The tables of exact values are held against the interval core, at every angle of two turns.
	for n := -48; n <= 48; n++ {
		for _, pattern := range []string{"sin(x)", "cos(x)", "tan(x)", "asin(sin(x))", "acos(cos(x))", "atan(tan(x))"} {
			angle := MustParse(strconv.Itoa(n) + "*pi/24")
			x, _ := angle.Enclose(t.Context(), nil, 200)
			got, err := MustParse(pattern).Substitute(Vars{"x": angle}).Enclose(t.Context(), nil, 400)
			want, errWant := MustParse(pattern).Enclose(t.Context(), Box{"x": x}, 100)
			if apart, _ := got.Sub(want, 100).Sign(); apart != 0 || (err == nil) != (errWant == nil) {
				t.Errorf("%s at %v: got %v, %v; want %v, %v", pattern, angle, got, err, want, errWant)
			}
		}
	}
}

// The values are mpmath's.
func TestLargeCounts(t *testing.T) {
	for text, want := range map[string]string{
		"ln(factorial(1e12))":                  "26631021115943.3",
		"ln(binomial(1e12, 1e6))":              "14815502.2312707",
		"log2(binomial(1e30, 5e29)) - 1e30":    "-50.1546694880466",
		"binomial(1e12, 5e11)/2^1e12":          "7.97884560802666e-7",
		"factorial(1e12)/(1e12/e)^1e12":        "2506628.27463121",
		"factorial(1e6)":                       "8.26393168833124e5565708",
		"binomial(-5/2, 3000001)":              "-3908824492.64676",
		"ln(sqrt(factorial(1e12))*exp(-1e13))": "3315510557971.64",
		"ln(1/exp(-1e10*pi))":                  "31415926535.8979",
		"exp(-1e10)/exp(-1e10 - pi)":           "23.1406926327793",
		"polygamma(3, 0.1)":                    "60004.5128767903",
		"polygamma(200, 77)":                   "-0.0000557301746774390",
		"ln(prod(k, 1, 9, 2^(1e9 + k)))":       "6238324656.23113",
	} {
		value, opinion, err := Calculate(t.Context(), MustParse(text), nil, 15)
		if err != nil || value.String() != want || opinion.Err != nil && !errors.Is(opinion.Err, ErrNoOpinion) {
			t.Errorf("%s: got %v, %v, %v; want %s", text, value, opinion.Err, err, want)
		}
	}
}

func TestDomainsOfFunctions(t *testing.T) {
	for text, want := range map[string]error{
		"tan(pi/2)": interval.ErrDomain, "0*tan(-7*pi/2)": interval.ErrDomain, "tan(sqrt(pi)^2/2)": interval.ErrMaybeDomain,
		"asin(1 + 1e-99)": interval.ErrDomain, "acos(-2)": interval.ErrDomain, "factorial(-1)": interval.ErrDomain,
		"factorial(1/2)": interval.ErrDomain, "lngamma(0)": interval.ErrDomain, "lngamma(-1/2)": interval.ErrDomain,
		"polygamma(-1, 1)": interval.ErrDomain, "prod(k, 0, 2, 1/k)": interval.ErrDomain, "ln(-factorial(1e12))": interval.ErrDomain,
		"factorial(1e12)": ErrLimit, "polygamma(1e9, 1)": ErrLimit, "prod(k, 1, 1e9, k)": ErrLimit,
	} {
		if _, err := Eval(t.Context(), MustParse(text), 10); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", text, err, want)
		}
	}
	if _, err := Eval(t.Context(), MustParse("lngamma(1/3)"), MaxDigits); !errors.Is(err, ErrLimit) {
		t.Errorf("got %v", err)
	}
}

func TestExtremaInsideRanges(t *testing.T) {
	for text, want := range map[string]string{
		"sin(x)": "[0.84147, 1]", "cos(2*x)": "[-1, -0.41614]", "lngamma(x)": "[-0.12149, 0]", "acos(x - 1)": "[0, 1.5708]",
	} {
		value, _, err := Calculate(t.Context(), MustParse(text), map[string]Range{"x": {Int(1), Int(2)}}, 5)
		if err != nil || value.String() != want {
			t.Errorf("%s: got %v, %v; want %s", text, value, err, want)
		}
	}
	if _, _, err := Calculate(t.Context(), MustParse("tan(x)"), map[string]Range{"x": {Int(1), Int(2)}}, 5); !errors.Is(err, interval.ErrMaybeDomain) {
		t.Errorf("across a pole: got %v", err)
	}
}
