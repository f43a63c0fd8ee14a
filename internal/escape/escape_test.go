package escape

import (
	"fmt"
	"testing"
)

func TestCell(t *testing.T) {
	for _, c := range [][2]string{
		{"a", "a"}, {"", ""}, {"-3", "-3"}, {"'a", "'a"}, {"=A1", "'=A1"}, {"'=A1", "''=A1"},
		{"-1+2", "'-1+2"}, {" @x", "' @x"}, {"-inf", "'-inf"},
	} {
		text, want := c[0], c[1]
		if got := Cell(text); got != want || FromCell(got) != text {
			t.Errorf("Cell(%q) = %q, back %q; want %q", text, got, FromCell(got), want)
		}
	}
}

func Example() {
	fmt.Println(Shell("it's"), Cell("=A1"), Markdown("*a*"), LaTeX("50% of ε"))
	// Output: 'it'\''s' '=A1 \*a\* 50\% of \ensuremath{\varepsilon}
}
