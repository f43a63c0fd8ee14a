package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/mebcheck/mebcheck/cmd/mebcheck/internal/cli"
)

var (
	codeBlock = regexp.MustCompile("(?ms)^```(\\w*)(?: file=(\\S+))?\n(.*?)^```$")
	link      = regexp.MustCompile(`\]\(([^):#]+)(?:#[^)]*)?\)`)
	// A shell word is quoted parts and plain characters. Anything else ends the command.
	shellWord = regexp.MustCompile(`^\s*((?:'[^']*'|"[^"]*"|[^\s'"|&;<>#])+)`)
	quoted    = regexp.MustCompile(`'([^']*)'|"([^"]*)"`)
)

// TestDocs runs the examples of the manual. In a console block, each "$ mebcheck" line is run, and must
// print the lines below it, where "..." stands for anything. A block with "file=NAME" is written to that
// file first. The commands of a sh block are slow, and only their flags are checked.
func TestDocs(t *testing.T) {
	pages, err := filepath.Glob("../../docs/*.md")
	if err != nil || len(pages) == 0 {
		t.Fatal("no pages", err)
	}
	for _, page := range append(pages, "../../README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			manual := strings.ReplaceAll(string(text), "\r\n", "\n")
			for _, m := range link.FindAllStringSubmatch(codeBlock.ReplaceAllString(manual, ""), -1) {
				if _, err := os.Stat(filepath.Join(filepath.Dir(page), m[1])); err != nil {
					t.Errorf("broken link: %v", err)
				}
			}
			dir := t.TempDir()
			for _, m := range codeBlock.FindAllStringSubmatch(manual, -1) {
				switch language, file, body := m[1], m[2], m[3]; {
				case file != "":
					if err := os.WriteFile(filepath.Join(dir, file), []byte(body), 0o600); err != nil {
						t.Fatal(err)
					}
				case language == "console":
					runSession(t, dir, body)
				case language == "sh":
					checkFlags(t, body)
				}
			}
		})
	}
}

func words(line string) (args []string) {
	for m := shellWord.FindStringSubmatch(line); m != nil; m = shellWord.FindStringSubmatch(line) {
		args, line = append(args, quoted.ReplaceAllString(m[1], "$1$2")), line[len(m[0]):]
	}
	return args
}

func joinLines(script string) string { return strings.ReplaceAll(script, " \\\n", " ") }

func runSession(t *testing.T, dir, session string) {
	for _, step := range strings.Split("\n"+joinLines(session), "\n$ ")[1:] {
		line, want, _ := strings.Cut(step, "\n")
		args := words(line)
		if len(args) == 0 || args[0] != "mebcheck" {
			t.Errorf("cannot run %q", line)
			continue
		}
		cmd := exec.CommandContext(t.Context(), args[0], args[1:]...)
		cmd.Dir = dir
		got, err := cmd.CombinedOutput()
		if exit := new(*exec.ExitError); err != nil && !errors.As(err, exit) {
			t.Fatal(err)
		}
		pattern := regexp.QuoteMeta(strings.TrimRight(want, "\n") + "\n")
		pattern = regexp.MustCompile(`(?m)^ *\\\.\\\.\\\.\n`).ReplaceAllLiteralString(pattern, `(?:.*\n)*`)
		pattern = strings.ReplaceAll(pattern, `\.\.\.`, `.*`)
		refused := cmd.ProcessState.ExitCode() == 2 && !strings.Contains(want, "mebcheck: ")
		if refused || !regexp.MustCompile(`\A`+pattern+`\z`).MatchString(strings.TrimRight(string(got), "\n")+"\n") {
			t.Errorf("$ %s\nprints\n%s\nand the page says\n%s", line, got, want)
		}
	}
}

func checkFlags(t *testing.T, script string) {
	for line := range strings.Lines(joinLines(script)) {
		args := words(strings.Replace(line, "go run ./cmd/mebcheck", "mebcheck", 1))
		if len(args) == 0 || args[0] != "mebcheck" {
			continue
		}
		root := cli.Root()
		root.InitDefaultCompletionCmd()
		root.InitDefaultVersionFlag()
		cmd, flags, err := root.Find(args[1:])
		if err == nil {
			cmd.InitDefaultHelpFlag()
			err = cmd.ParseFlags(flags)
		}
		if err != nil {
			t.Errorf("%s: %v", strings.TrimSpace(line), err)
		}
	}
}

func TestEveryHelpHasAGroupAndAnExample(t *testing.T) {
	root := cli.Root()
	for _, cmd := range append([]*cobra.Command{root}, root.Commands()...) {
		if !strings.Contains(cmd.Example, cmd.CommandPath()) || cmd != root && cmd.GroupID == "" {
			t.Errorf("%s has the group %q and the example %q", cmd.Name(), cmd.GroupID, cmd.Example)
		}
		checkFlags(t, cmd.Example)
	}
}
