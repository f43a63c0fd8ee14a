package expr

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"
)

func TestNotation(t *testing.T) {
	for text, want := range map[string]string{
		"2**3 × π − ε·x ÷ 4": "2^3*pi - eps*x/4", "x²+10⁻³": "x^2 + 10^(-3)", "t₀ + δ_min + log₂(n)": "t_0 + delta_min + log2(n)",
		"64−45√2": "64 - 45*sqrt(2)", "2π": "2*pi", "5(1−ε)^(1/6)": "5*(1 - eps)^(1/6)", "√x²": "sqrt(x^2)", "1/√2*l": "1/sqrt(2)*l",
		"⌈x⌉-⌊y⌋": "ceil(x) - floor(y)", "2^{x+1}*[a-b]": "2^(x + 1)*(a - b)", "1e−3 + .5 + 5. + 1E2": "0.001 + 0.5 + 5 + 100",
		"\ufeff1\u00a0+\r\n2": "1 + 2", "-x^2": "-x^2", "(-x)^2": "(-x)^2", "a-(b-c)": "a - (b - c)", "a/(b*c)": "a/(b*c)",
		"(a^b)^c": "(a^b)^c", "a*-b": "a*(-b)", "min(a,b,c)": "min(min(a, b), c)", "0X1P4": "16", "007": "7", "1e5000": "1*10^5000",
	} {
		if e, err := Parse(text); err != nil || e.String() != want {
			t.Errorf("%s: got %v, %v; want %s", text, e, err, want)
		}
	}
	for base, want := range map[string]string{"2": "log2(x)", "10": "log10(x)", "e": "ln(x)", "3": "ln(x)/ln(3)"} {
		if e, err := (Syntax{LogBase: MustParse(base)}).Parse("log(x)"); err != nil || e.String() != want {
			t.Errorf("base %s: got %v, %v", base, e, err)
		}
	}
}

func TestSyntaxErrors(t *testing.T) {
	for text, want := range map[string]string{
		" ": "position 1: the formula is empty", "1 +": "position 4: the formula ends too early", "π*(1+2": `position 3: this "(" is never closed`,
		"1+2)": `position 4: unexpected ")"`, "(1]": `unexpected "]"`, "1 + * 2": `position 5: expected a number`, "1,5": "as in 1000.5",
		"(x)2": "write * to multiply", "1/2π": "(1/2)*pi or 1/(2*pi)", "2^3(4)": "2^3*4 or 2^(3*4)", "1 000": "operator is missing", "1e": "exponent is missing",
		"sqtr(2)": "did you mean sqrt?", "LN(2)": "did you mean ln?", "nCr(4,2)": "did you mean binomial?", "erf(1)": "the functions are",
		"x(1)": "write x*(...)", "ln 2": "write ln(...)", "exp(1,2)": "takes 1 argument", "log(8,2)": "ln(x)/ln(b)", "max(1)": "2 or more",
		"sum(1,2,3,4)": "sum(k, FROM, TO, TERM)", "sum(e,1,2,e)": "k is a variable", "1.2.3": "malformed number", "0x.p1": "malformed number",
		"1 < 2": "not a comparison", "x⁻": "malformed exponent", "1+\n2+$": "line 2, position 3",
		"\xff": "unexpected character", "x²³^2": `unexpected "^"`, "x¹⁻²": "malformed exponent", "1\x00": "unexpected character",
	} {
		var syntax *SyntaxError
		if _, err := Parse(text); !errors.As(err, &syntax) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestRelations(t *testing.T) {
	chain, err := Syntax{}.ParseChain("0 < x ≤ 1 = y ≠ 2")
	if err != nil || len(chain) != 4 || chain[1].String() != "x <= 1" || chain[2].Op != Equal || chain[3].Op != NotEqual {
		t.Errorf("got %v, %v", chain, err)
	}
	for text, want := range map[string]string{"x + 1": "comparison is missing", "x <": "ends too early", "x =< 1": "write <="} {
		if _, err := (Syntax{}).ParseChain(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
	for text, want := range map[string]string{" ε ": "eps", "x₁": "x_1", "pi": "", "ln": "", "2x": "", "a b": "", "": ""} {
		if got, err := Name(text); got != want || (err == nil) != (want != "") {
			t.Errorf("Name(%q): got %q, %v", text, got, err)
		}
	}
}

func TestSubstituteAvoidsCapture(t *testing.T) {
	e := MustParse("k + sum(k, 1, 3, k*x)").Substitute(Vars{"x": MustParse("k + k_"), "k": Int(100)})
	if got, ok := e.Substitute(Vars{"k": Int(2), "k_": Int(5)}).Exact(); !ok || got.RatString() != "142" {
		t.Errorf("%v: got %v", e, got)
	}
}

// FuzzParse requires that nothing panics, that a printed formula keeps its value, and that the two evaluators agree.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"-2^2", "sum(k, 1, 9, binomial(9, k)/k)", "π/(2√2)", "0x1.8p-3 ≤ x²", "⌈log₂(1e−3)⌉", "min(e, ln(7), abs(-1))^0.5", "exp(-1e10)*10^10^9",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := (Syntax{}).ParseChain(text); err != nil && err.Error() == "" {
			t.Fatal("an error without a message")
		}
		e, err := Parse(text)
		if err != nil || len(text) > 200 {
			return
		}
		again, err := Parse(e.String())
		if err != nil {
			t.Fatalf("%v does not parse: %v", e, err)
		}
		ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond) // a slow formula is skipped
		defer cancel()
		value, err := Eval(ctx, e, 10)
		if err != nil {
			return
		}
		if disagreement, ok := errors.AsType[*Disagreement](CrossCheck(ctx, again, value)); ok {
			t.Fatal(disagreement)
		}
	})
}
