package typeset

import (
	"fmt"
	"strings"
	"unicode"

	"gonum.org/v1/plot/vg"
)

// mathSymbols are the characters that LaTeX sets in math mode, with no package.
var mathSymbols = map[rune]string{
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`, 'η': `\eta`, 'θ': `\theta`,
	'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`, 'π': `\pi`, 'ρ': `\rho`, 'σ': `\sigma`,
	'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`, 'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`,
	'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`, 'Π': `\Pi`, 'Σ': `\Sigma`, 'Φ': `\Phi`, 'Ω': `\Omega`,
	'−': `-`, '×': `\times`, '·': `\cdot`, '±': `\pm`, '≤': `\le`, '≥': `\ge`, '≈': `\approx`, '≠': `\ne`, '→': `\to`,
	'∞': `\infty`, '√': `\surd`, '…': `\ldots`, '<': `<`, '>': `>`, '|': `|`, '\\': `\backslash`, '{': `\{`, '}': `\}`, '~': `\sim`,
}

// textSymbols are the characters that need a command in text mode.
var textSymbols = map[rune]string{
	'#': `\#`, '$': `\$`, '%': `\%`, '&': `\&`, '_': `\_`, '^': `\^{}`, '"': `''`, '’': `'`, '–': `--`, '-': `{-}`, ' ': `\ `,
}

// TeX returns the line as LaTeX in plain ASCII, in the font of the document that takes it in.
// Exponents get a size of their own, since LaTeX would set them below MinSize.
func (t Text) TeX(size vg.Length) (string, error) {
	var b strings.Builder
	for _, run := range t.runs() {
		var body strings.Builder
		for i, c := range run {
			if c.r == '√' && c.math && i == len(run)-1 {
				continue // The radicand is the next run, and brings its own sign.
			}
			code, err := c.tex()
			if err != nil {
				return "", fmt.Errorf("in the label %q: %w", t, err)
			}
			body.WriteString(code)
		}
		own, rise := run[0].level.metrics(size)
		code := fmt.Sprintf(`{\fontsize{%g}{%[1]g}\selectfont %s}`, own, &body)
		switch {
		case run[0].radicand:
			code = fmt.Sprintf(`{\fontsize{%g}{%[1]g}\selectfont$\sqrt{\mbox{%s}}$}`, own, &body)
		case rise != 0:
			code = fmt.Sprintf(`\raisebox{%.2fpt}%s`, rise, code)
		}
		b.WriteString(code)
	}
	return b.String(), nil
}

func (c char) tex() (string, error) {
	if code, ok := mathSymbols[c.r]; ok {
		return "${" + code + "}$", nil
	}
	if code, ok := textSymbols[c.r]; ok {
		return code, nil
	}
	switch {
	case c.r > unicode.MaxASCII:
		return "", fmt.Errorf("%q (%U) cannot be written in TeX; PDF, SVG, EPS and PNG can show it", c.r, c.r)
	case c.italic:
		return "$" + string(c.r) + "$", nil
	}
	return string(c.r), nil
}
