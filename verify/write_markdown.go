package verify

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"
)

func (a *Audit) writeMarkdown(b *bytes.Buffer) {
	b.WriteString("# Audit\n\n")
	for _, line := range a.conclusion() {
		b.WriteString(markdownText(line) + "\n")
	}
	if len(a.Findings) > 0 {
		b.WriteString("\n## Findings\n\n")
		for _, f := range a.Findings {
			fmt.Fprintf(b, "- **%s**: %s (%s)\n", markdownText(string(f.Kind)), markdownText(f.Text), markdownText(f.basis()))
		}
	}
	for _, part := range a.parts() {
		markdownTable(b, cmp.Or(part[0].Part, "Claims"), "Source", "Id", "Claim", "Verdict")
		shown := map[string]string{}
		for _, r := range part {
			verdict := "**" + markdownText(string(r.Verdict)) + "**<br>" + markdownText(r.how())
			markdownRow(b, markdownText(r.Source), markdownText(r.ID), markdownDetails(r.details(shown)), verdict)
		}
	}
	if errata := a.Errata(); len(errata) > 0 {
		markdownTable(b, "Errata", "Source", "As printed", "Corrected", "Effect", "Claim")
		for _, r := range errata {
			x := r.Erratum
			markdownRow(b, markdownText(r.Source), markdownText(x.Printed), markdownText(x.Corrected), markdownText(x.Effect),
				markdownText(r.ID+": "+r.standing()))
		}
	}
}

func markdownTable(b *bytes.Buffer, title string, heads ...string) {
	fmt.Fprintf(b, "\n## %s\n\n", markdownText(title))
	markdownRow(b, heads...)
	b.WriteString(strings.Repeat("| --- ", len(heads)) + "|\n")
}

func markdownRow(b *bytes.Buffer, cells ...string) {
	b.WriteString("| " + strings.Join(cells, " | ") + " |\n")
}

func markdownDetails(details []detail) string {
	lines := make([]string, len(details))
	for i, d := range details {
		// A code span has no escapes, so text that could end it, or end the cell, is set as plain text.
		if d.formula && !strings.ContainsAny(d.text, "`|\\") {
			lines[i] = d.lead() + "`" + d.text + "`"
		} else {
			lines[i] = d.lead() + markdownText(d.text)
		}
	}
	return strings.Join(lines, "<br>")
}

// markdownText escapes what could start markup, HTML or mathematics within a line.
func markdownText(text string) string {
	var b strings.Builder
	for _, c := range text {
		switch {
		case c == '<':
			b.WriteString("&lt;")
		case c == '&':
			b.WriteString("&amp;")
		case strings.ContainsRune("\\`*_[]|~$#^@", c):
			b.WriteString("\\" + string(c))
		default:
			b.WriteRune(c)
		}
	}
	return b.String()
}
