package report

import (
	"bytes"
	_ "embed" // for the template and its style
	"html"
	"html/template"
	"regexp"
	"strings"

	"github.com/mebcheck/mebcheck/verify"
)

var (
	//go:embed page.html
	pageTemplate string
	//go:embed page.css
	pageStyle string
)

// page is what the template shows.
type page struct {
	Version  string
	Seed     uint64
	Style    template.CSS
	Lead     string
	Alarms   []finding
	Findings []findingGroup
	Sections []section
	Remake   remake
}

type section struct {
	ID, Title string
	Blocks    []block
}

// block is a part of a section. Those of its fields that are set are shown, in this order.
type block struct {
	Heading string
	Text    string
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
}

// remake gives the commands that compute a part of the page again, and the files that hold it.
type remake struct {
	Commands []command
	Links    []link
}

type link struct{ Label, File string }

// command is a command line, as words that are quoted for a shell.
type command []string

var plainWord = regexp.MustCompile(`^[\w.,:/=+-]+$`)

// mebcheck returns a command line. In the format, each %s stands for the next value, as one word.
func mebcheck(format string, values ...string) command {
	words := strings.Fields("mebcheck " + format)
	for i, word := range words {
		if word != "%s" {
			continue
		}
		if words[i], values = values[0], values[1:]; !plainWord.MatchString(words[i]) {
			words[i] = "'" + strings.ReplaceAll(words[i], "'", `'\''`) + "'"
		}
	}
	return words
}

func commands(lines ...command) *remake { return &remake{Commands: lines} }

var (
	exponent  = regexp.MustCompile(`\^([-−]?\d+(?:\.\d+)?)\b`)
	subscript = regexp.MustCompile(`\b([a-zA-Z])_(min|max|[a-z0-9])\b`)
)

// prose escapes plain text, and sets exponents and subscripts such as those of 10^-6 and p_min.
// What follows a line break is set apart, as an aside.
func prose(text string) template.HTML {
	s := exponent.ReplaceAllStringFunc(html.EscapeString(text), func(m string) string {
		return "<sup>" + strings.Replace(m[1:], "-", "−", 1) + "</sup>"
	})
	s = subscript.ReplaceAllString(s, "$1<sub>$2</sub>")
	if first, rest, found := strings.Cut(s, "\n"); found {
		s = first + ` <span class="aside">` + rest + "</span>"
	}
	return template.HTML(s)
}

func (p page) render() ([]byte, error) {
	t, err := template.New("page").Funcs(template.FuncMap{"prose": prose}).Parse(pageTemplate)
	if err != nil {
		return nil, err
	}
	p.Style = template.CSS(pageStyle)
	var b bytes.Buffer
	err = t.Execute(&b, p)
	return b.Bytes(), err
}
