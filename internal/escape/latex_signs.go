package escape

const (
	subscripts   = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱʲᵏˡᵐⁿᵗˣ"
)

// mathematics has the signs that are set in math mode.
var mathematics = map[rune]string{
	'<': `<`, '>': `>`, '|': `|`, '\\': `\backslash`,
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ϵ': `\epsilon`, 'ζ': `\zeta`,
	'η': `\eta`, 'θ': `\theta`, 'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`,
	'ο': `o`, 'π': `\pi`, 'ρ': `\rho`, 'σ': `\sigma`, 'ς': `\varsigma`, 'τ': `\tau`, 'υ': `\upsilon`,
	'φ': `\varphi`, 'ϕ': `\phi`, 'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`,
	'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`, 'Ξ': `\Xi`, 'Π': `\Pi`, 'Σ': `\Sigma`,
	'Υ': `\Upsilon`, 'Φ': `\Phi`, 'Ψ': `\Psi`, 'Ω': `\Omega`,
	'≤': `\le`, '≥': `\ge`, '⩽': `\le`, '⩾': `\ge`, '≠': `\ne`, '≈': `\approx`, '≡': `\equiv`, '∼': `\sim`, '≪': `\ll`, '≫': `\gg`,
	'−': `-`, '±': `\pm`, '×': `\times`, '·': `\cdot`, '⋅': `\cdot`, '÷': `\div`, '√': `\surd`, '∞': `\infty`, '′': `{}'`,
	'⌈': `\lceil`, '⌉': `\rceil`, '⌊': `\lfloor`, '⌋': `\rfloor`, '⟨': `\langle`, '⟩': `\rangle`,
	'∈': `\in`, '∉': `\notin`, '⊂': `\subset`, '⊆': `\subseteq`, '∪': `\cup`, '∩': `\cap`, '∅': `\emptyset`,
	'∀': `\forall`, '∃': `\exists`, '¬': `\neg`, '∧': `\wedge`, '∨': `\vee`, '∂': `\partial`, '∇': `\nabla`,
	'∑': `\sum`, '∏': `\prod`, '∫': `\int`, '→': `\to`, '←': `\gets`, '⇒': `\Rightarrow`, '⇔': `\Leftrightarrow`,
	'ℝ': `\mathbb{R}`, 'ℕ': `\mathbb{N}`, 'ℤ': `\mathbb{Z}`, 'ℚ': `\mathbb{Q}`, 'ℂ': `\mathbb{C}`, 'ℓ': `\ell`,
	'°': `{}^\circ`, '½': `\frac12`, '§': `\mathsection`, '•': `\bullet`, '…': `\ldots`, '«': `\ll`, '»': `\gg`,
}

// letters has the other signs of the default text fonts.
var letters = map[rune]string{
	'“': "\\rmfamily``", '”': `\rmfamily''`, '‘': "`", '’': `'`, '–': `\rmfamily--`, '—': `\rmfamily---`,
	'ß': `\ss`, 'æ': `\ae`, 'Æ': `\AE`, 'œ': `\oe`, 'Œ': `\OE`, 'ø': `\o`, 'Ø': `\O`, 'ł': `\rmfamily\l`, 'Ł': `\rmfamily\L`, 'ı': `\i`,
}

// accents has the command for each combining mark.
var accents = map[rune]string{
	'\u0300': "\\`", '\u0301': `\'`, '\u0302': `\^`, '\u0303': `\~`, '\u0304': `\=`, '\u0306': `\u`, '\u0307': `\.`,
	'\u0308': `\"`, '\u030a': `\r`, '\u030b': `\H`, '\u030c': `\v`, '\u0323': `\d`, '\u0327': `\c`,
}

// Sign returns the character that a command of LaTeX, such as \pi, sets in mathematics.
func Sign(command string) (sign rune, ok bool) {
	if c, ok := map[string]rune{`\leq`: '≤', `\geq`: '≥', `\neq`: '≠', `\sqrt`: '√', `\epsilon`: 'ε', `\phi`: 'φ', `\ll`: '≪', `\gg`: '≫'}[command]; ok {
		return c, true
	}
	for c, code := range mathematics {
		if code == command && (!ok || c < sign) {
			sign, ok = c, true
		}
	}
	return sign, ok
}
