package main

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// These tests hold a program to what the release did, as recorded in testdata/release.
var (
	program = flag.String("program", "mebcheck", "the command that runs mebcheck, such as an emulator and a binary")
	slow    = flag.Bool("slow", false, "also run the commands that take seconds")
	record  = flag.Bool("record", false, "write the baselines from -program, which must be the release")
)

const releaseFolder = "testdata/release"

func runProgram(t *testing.T, dir string, args ...string) (stdout []byte, stderr string, status int) {
	command := append(strings.Fields(*program), args...)
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	var messages strings.Builder
	cmd.Dir, cmd.Stderr = dir, &messages
	stdout, err := cmd.Output()
	if cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return stdout, messages.String(), cmd.ProcessState.ExitCode()
}

// A section of a baseline is a command line, and the indented facts below it.
type section struct {
	head  string
	facts []string
}

// holdTo demands that each recorded fact is still among those of its section. More may have come.
func holdTo(t *testing.T, name string, facts func(head string) []string) {
	path := filepath.Join(releaseFolder, name)
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var sections []section
	for line := range strings.Lines(string(text)) {
		if fact, ok := strings.CutPrefix(strings.TrimRight(line, "\r\n"), "\t"); ok {
			sections[len(sections)-1].facts = append(sections[len(sections)-1].facts, fact)
		} else {
			sections = append(sections, section{head: fact})
		}
	}
	var recorded bytes.Buffer
	for _, s := range sections {
		if strings.HasPrefix(s.head, "slow") && !*slow && !*record {
			continue
		}
		now := facts(s.head)
		fmt.Fprintln(&recorded, strings.Join(append([]string{s.head}, now...), "\n\t"))
		for _, fact := range s.facts {
			// A field that was null or empty may have been filled, and a flag may have gained a letter.
			kept := func(f string) bool {
				rest, ok := strings.CutPrefix(f, fact)
				return ok && (rest == "" || strings.ContainsAny(rest[:1], " .["))
			}
			if !*record && !slices.ContainsFunc(now, kept) {
				t.Errorf("%s: the release had %q", s.head, fact)
			}
		}
	}
	if *record {
		if err := os.WriteFile(path, recorded.Bytes(), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

var flagHelp = regexp.MustCompile(`(?m)^  (?:(-\w), |    )(--[\w-]+)( \S)?`)

func TestReleasedCommandsAndFlags(t *testing.T) {
	holdTo(t, "flags.txt", func(command string) []string {
		help, _, _ := runProgram(t, "", append(strings.Fields(command)[1:], "--help")...)
		_, usage, _ := strings.Cut(string(help), "Usage:\n")
		if !strings.HasPrefix(strings.TrimSpace(usage), command) {
			t.Errorf("the command %s has gone", command)
		}
		var facts []string
		for _, m := range flagHelp.FindAllStringSubmatch(usage, -1) {
			fact := m[2] + map[bool]string{true: "=VALUE"}[m[3] != ""]
			facts = append(facts, strings.TrimSpace(fact+" "+m[1]))
		}
		return facts
	})
}

// TestReleasedAnswers runs the commands in order, among files that the release wrote. A line
// gives what must stay, "fields" or "values", then the exit status, and then the arguments.
// With "slow" the fields must stay, and the line runs only under -slow.
func TestReleasedAnswers(t *testing.T) {
	dir, stored := t.TempDir(), os.DirFS(filepath.Join(releaseFolder, "files"))
	if err := os.CopyFS(dir, stored); err != nil {
		t.Fatal(err)
	}
	holdTo(t, "answers.txt", func(line string) []string {
		words := strings.Fields(line)
		stdout, stderr, status := runProgram(t, dir, append(words[2:], "--json")...)
		decoder := json.NewDecoder(bytes.NewReader(stdout))
		decoder.UseNumber()
		var answer any
		if err := decoder.Decode(&answer); err != nil || fmt.Sprint(status) != words[1] {
			t.Errorf("%s: exit status %d, %v\n%s", line, status, err, stderr)
		}
		facts := leaves("", answer, words[0] == "values")
		slices.Sort(facts)
		return slices.Compact(facts)
	})
	// A figure that did not recognise its stored runs would have added them again.
	for _, name := range []string{"covers.json", "protocol.json"} {
		before, _ := os.ReadFile(filepath.Join(releaseFolder, "files", name))
		if after, err := os.ReadFile(filepath.Join(dir, name)); err != nil || !bytes.Equal(before, after) {
			t.Errorf("%s has changed: %v", name, err)
		}
	}
}

// leaves lists the paths in a JSON value, each with its value or else its type.
func leaves(path string, value any, withValues bool) (facts []string) {
	switch v := value.(type) {
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(v)) {
			facts = append(facts, leaves(path+"."+key, v[key], withValues)...)
		}
	case []any:
		for i, item := range v {
			facts = append(facts, leaves(path+"["+map[bool]string{true: fmt.Sprint(i)}[withValues]+"]", item, withValues)...)
		}
	case nil:
	default:
		if withValues {
			return []string{fmt.Sprintf("%s %#v", path, v)}
		}
		return []string{fmt.Sprintf("%s %s", path, strings.TrimPrefix(fmt.Sprintf("%T", v), "json."))}
	}
	if facts == nil {
		return []string{path}
	}
	return facts
}
