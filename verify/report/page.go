package report

import (
	"bytes"
	"crypto/sha256"
	_ "embed" // for the template, its style and its script
	"encoding/base64"
	"html"
	"html/template"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/mebcheck/mebcheck/internal/escape"
	"github.com/mebcheck/mebcheck/verify"
)

var (
	//go:embed page.html
	pageTemplate string
	//go:embed page.css
	pageStyle string
	//go:embed page.js
	pageScript string
)

// page is what the template shows.
type page struct {
	Version   string
	Seed      uint64
	Style     template.CSS
	Script    template.JS
	Policy    string // lets the page run its own script, and load nothing
	Lead      string
	Unchecked bool // there are Coq proofs that this run did not recheck
	Alarms    []finding
	Findings  []findingGroup
	Sections  []section
	Remake    remake
}

type section struct {
	ID, Title string
	Blocks    []block
}

// block is a part of a section. Those of its fields that are set are shown, in this order.
type block struct {
	Heading string
	Text    string
	Map     *proofMap
	Table   *table
	Figure  *figure
	Errata  []verify.Result
	Claims  []claim
	Remake  *remake
}

type table struct {
	Head    []string
	Rows    [][]string
	Numeric bool
	Claims  []string // if set, each row is that of a claim: it starts with its place and ends with its verdict
}

// remake gives the commands that compute a part of the page again, and the files that hold it.
type remake struct {
	Commands []command
	Links    []link
}

type link struct{ Label, File string }

// command is a command line, as words that are quoted for a shell.
type command []string

// mebcheck returns a command line. In the format, each %s stands for the next value, as one word.
func mebcheck(format string, values ...string) command {
	words := strings.Fields("mebcheck " + format)
	for i, word := range words {
		if word == "%s" {
			words[i], values = escape.Shell(values[0]), values[1:]
		}
	}
	return words
}

func commands(lines ...command) *remake { return &remake{Commands: lines} }

var (
	exponent  = regexp.MustCompile(`\^(?:([-−]?\d+(?:\.\d+)?|[a-z])\b|\(([^()^]+)\))`)
	subscript = regexp.MustCompile(`\b(\d*[a-zA-Z])_(?:(min|max|[a-z0-9])\b|\(([^()^]+)\))`)
	unbroken  = regexp.MustCompile(`(?:^|\s)√?\pL [=≤≥] \d[\d.]*|n/π`)
)

// prose escapes plain text, and sets exponents and subscripts such as those of 10^-6 and p_min.
// It keeps the likes of "n = 100" on one line. What follows a line break is set apart, as an aside.
func prose(text string) template.HTML {
	s := subscript.ReplaceAllString(html.EscapeString(text), "$1<sub>$2$3</sub>")
	s = strings.ReplaceAll(exponent.ReplaceAllString(s, "<sup>$1$2</sup>"), "<sup>-", "<sup>−")
	s = unbroken.ReplaceAllStringFunc(s, func(m string) string {
		body := strings.TrimSpace(m)
		return strings.TrimSuffix(m, body) + `<span class="whole">` + body + "</span>"
	})
	if first, rest, found := strings.Cut(s, "\n"); found {
		s = first + ` <span class="aside">` + rest + "</span>"
	}
	return template.HTML(s)
}

// brief reports whether a cell of a table is too short to break.
func brief(cell string) bool { return utf8.RuneCountInString(cell) <= 18 }

func (p page) render() ([]byte, error) {
	t, err := template.New("page").Funcs(template.FuncMap{"prose": prose, "brief": brief, "standing": standingOf}).Parse(pageTemplate)
	if err != nil {
		return nil, err
	}
	// A browser hashes the script after it has turned the line ends of a checkout on Windows into its own.
	script := strings.ReplaceAll(pageScript, "\r\n", "\n")
	hash := sha256.Sum256([]byte(script))
	p.Style, p.Script = template.CSS(pageStyle), template.JS(script)
	p.Policy = "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'; script-src 'sha256-" + base64.StdEncoding.EncodeToString(hash[:]) + "'"
	var b bytes.Buffer
	err = t.Execute(&b, p)
	return b.Bytes(), err
}
