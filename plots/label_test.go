package plots

import "testing"

func TestLabelsAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string]string{
		"Coût à 50% & p_min #1 {x} ε": "Coût à 50% & p_min #1 {x} ε",
		"cafe\u0301\n  au\u00a0lait":  "café au lait",
		"cost in $":                   `cost in \$`,
		"from $5 to $10, or $5-$10":   `from \$5 to \$10, or \$5-\$10`,
		`C:\runs\a`:                   `C:\\runs\\a`,
		`\$x\$`:                       `\$x\$`,
		`$\input{x}$ $2^{2^2}$`:       `\$\\input{x}\$ \$2^{2^2}\$`,
		"$5 for $n^2$":                `\$5 for $n^2$`,
		"10⁻³ m², x₁":                 "10$^{−3}$ m$^{2}$, x$_{1}$",

		`$\epsilon \leq \sqrt{2\pi}\,p_{\min}$`: "$ε ≤ √{2π} p_{min}$",
	} {
		if got, err := Label(text); got != want || err != nil {
			t.Errorf("%q: got %q, %v, want %q", text, got, err, want)
		}
	}
	if _, err := Label("中"); err == nil {
		t.Error("a character that the font lacks is accepted")
	}
}
