package verify

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/mebcheck/mebcheck/internal/textfile"
	"github.com/mebcheck/mebcheck/verify/internal/tomltree"
)

// formatVersion is the newest version of the claim format.
const formatVersion = "1"

var claimKeys = []string{
	"id", "source", "says", "statement", "where", "given", "define", "reduction", "uses",
	"check", "assumed", "depends", "expect", "mutant", "erratum", "finding",
}

// readLimited reads enough of a file to tell whether its text, in any encoding, is over the limit.
func readLimited(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	return io.ReadAll(io.LimitReader(f, 8*maxFileBytes+16))
}

// parseFile reads the claims of one file.
func parseFile(name string, data []byte) ([]*entry, error) {
	text, err := textfile.ReadAll(bytes.NewReader(data), maxFileBytes)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	root, err := tomltree.Parse(text)
	if syntax, ok := errors.AsType[*tomltree.SyntaxError](err); ok {
		return nil, place{name, syntax.Line}.wrap(fmt.Errorf("this is not valid TOML: %s", syntax.Cause))
	}
	r := &reader{file: name}
	r.version(root)
	top := r.fields(root, "version", "title", "define", "where", "claim")
	title := r.text(top["title"])
	var entries []*entry
	for _, n := range list(top["claim"]) {
		e := r.claim(n)
		e.Part = title
		entries = append(entries, e)
	}
	if len(entries) == 0 {
		r.fail(root, errors.New("the file has no claim; start each one with the line [[claim]]"))
	}
	return entries, r.err
}

// version comes before the keys are looked at, since a newer format may have other keys.
func (r *reader) version(root *tomltree.Node) {
	for _, n := range root.Items {
		if strings.EqualFold(n.Key, "version") && r.text(n) != formatVersion {
			r.fail(n, fmt.Errorf("the format version is %.20q, but this release reads version %s", n.Value, formatVersion))
		}
	}
}

func (r *reader) claim(n *tomltree.Node) *entry {
	f := r.fields(n, claimKeys...)
	e := &entry{at: r.at(n), Claim: Claim{
		ID:        r.required(n, f, "id"),
		Source:    r.text(f["source"]),
		Says:      r.text(f["says"]),
		Statement: r.text(f["statement"]),
		Reduction: r.text(f["reduction"]),
		Check:     r.text(f["check"]),
		Assumed:   r.text(f["assumed"]),
		Expected:  Proved,
	}}
	for _, item := range list(f["depends"]) {
		e.dependOn(r.text(item), r.at(item))
	}
	switch {
	case e.Check != "":
		if _, ok := checks[e.Check]; !ok {
			r.fail(f["check"], unknown("check", e.Check, slices.Sorted(maps.Keys(checks))))
		}
		e.mutantText = checks[e.Check].mutant
		if e.sampled() {
			e.Expected = Supported
		}
	case e.Assumed != "":
		e.Expected = Assumed
	default:
		r.fail(n, errors.New("this claim needs a check or a reason to be assumed"))
	}
	if f["expect"] != nil {
		e.Expected = choice(r, f["expect"], "verdict", verdicts)
	}
	r.erratum(e, f["erratum"])
	r.finding(e, f["finding"])
	return e
}

func (e *entry) dependOn(id string, at place) {
	if !slices.Contains(e.Depends, id) {
		e.Depends, e.dependsAt = append(e.Depends, id), append(e.dependsAt, at)
	}
}

func (r *reader) erratum(e *entry, n *tomltree.Node) {
	if n == nil {
		return
	}
	f := r.fields(n, "printed", "corrected", "effect", "correction")
	e.Erratum = &Erratum{
		Printed:    r.required(n, f, "printed"),
		Corrected:  r.required(n, f, "corrected"),
		Effect:     r.required(n, f, "effect"),
		Correction: r.text(f["correction"]),
	}
	if e.Erratum.Correction != "" {
		e.correctionAt = r.at(f["correction"])
	}
}

func (r *reader) finding(e *entry, n *tomltree.Node) {
	if n == nil {
		return
	}
	f := r.fields(n, "kind", "text")
	if r.required(n, f, "kind") != "" {
		kind := choice(r, f["kind"], "kind of finding", findingKinds)
		e.finding = &Finding{Kind: kind, Text: r.required(n, f, "text"), Claim: e.ID, Source: e.Source}
	}
}

// choice returns a value that must be one of a few words, in any letter case.
func choice[T ~string](r *reader, n *tomltree.Node, what string, choices []T) T {
	word := T(strings.ToLower(r.text(n)))
	if !slices.Contains(choices, word) {
		names := make([]string, len(choices))
		for i, c := range choices {
			names[i] = string(c)
		}
		r.fail(n, unknown(what, n.Value, names))
	}
	return word
}
