package coq

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"time"
	"unicode"
)

// ErrMissing is the error where Coq, or a library of it that mebcheck uses, is not installed.
var ErrMissing = errors.New("on Debian or Ubuntu, this installs Coq and its libraries:\n" +
	"  sudo apt-get install coq libcoq-interval libcoq-coquelicot libcoq-mathcomp-algebra libcoq-mathcomp-zify")

// tools is an installation of Coq.
type tools struct {
	version string
	where   string // the folder of its libraries
}

func findTools(ctx context.Context) (tools, error) {
	for _, name := range []string{"coqc", "coqtop", "coqdep"} {
		if _, err := exec.LookPath(name); err != nil {
			return tools{}, fmt.Errorf("this needs Coq, and %s is not on the PATH; %w", name, ErrMissing)
		}
	}
	version, errVersion := command(ctx, "", "coqc", "-print-version").Output()
	where, errWhere := command(ctx, "", "coqc", "-where").Output()
	if ctx.Err() != nil {
		return tools{}, ctx.Err()
	}
	words := strings.Fields(string(version))
	if errVersion != nil || errWhere != nil || len(words) == 0 {
		return tools{}, fmt.Errorf("the coqc on the PATH does not work; %w", ErrMissing)
	}
	return tools{words[0], strings.TrimSpace(string(where))}, nil
}

func command(ctx context.Context, dir, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Dir, cmd.WaitDelay = dir, time.Second
	return cmd
}

// quiet are the flags of every coqc and coqtop. -q leaves out the user's start-up file.
var quiet = []string{"-q", "-quiet", "-w", "-all", "-color", "no"}

// compile runs coqc. It returns Coq's complaint, which is empty exactly if the file compiled.
func compile(ctx context.Context, dir string, args ...string) (complaint string, err error) {
	var stderr tail
	cmd := command(ctx, dir, "coqc", append(args, quiet...)...)
	cmd.Stderr = &stderr
	err = cmd.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); !exited || ctx.Err() != nil {
		return "", err
	}
	complaint = stderr.lastError(err)
	if found := missingLibrary.FindStringSubmatch(complaint); found != nil {
		return "", fmt.Errorf("this needs Coq's library %s (%s); %w", found[1], complaint, ErrMissing)
	}
	return complaint, nil
}

var missingLibrary = regexp.MustCompile(`(?:Cannot find a physical path|Unable to locate library).*\b(mathcomp|Interval|Coquelicot|Flocq|Bignums)\b`)

// A tail keeps the end of what is written to it.
type tail struct{ text []byte }

func (t *tail) Write(p []byte) (int, error) {
	const kept = 1 << 16
	if t.text = append(t.text, p...); len(t.text) > 2*kept {
		t.text = append(t.text[:0], t.text[len(t.text)-kept:]...)
	}
	return len(p), nil
}

var errorPlace = regexp.MustCompile(`File "[^"]*", (line \d+), characters -?\d+--?\d+:\s+Error:`)

// lastError is Coq's last error message in a line, or else how the process ended.
func (t *tail) lastError(ended error) string {
	const most = 600 // characters
	text := string(t.text)
	if places := errorPlace.FindAllStringSubmatchIndex(text, -1); places != nil {
		at := places[len(places)-1]
		text = text[at[2]:at[3]] + ": " + text[at[1]:]
	} else if at := strings.LastIndex(text, "Error:"); at >= 0 {
		text = text[at+len("Error:"):]
	} else {
		text = fmt.Sprintf("Coq stopped (%v)", ended)
	}
	if runes := []rune(oneLine(text)); len(runes) > most {
		return string(runes[:most/2]) + " … " + string(runes[len(runes)-most/2:])
	}
	return strings.TrimSuffix(oneLine(text), ".")
}

// oneLine evens out spaces, and replaces what could steer a terminal or reorder a line.
func oneLine(text string) string {
	return strings.Map(func(c rune) rune {
		if !unicode.IsPrint(c) {
			return unicode.ReplacementChar
		}
		return c
	}, strings.Join(strings.Fields(text), " "))
}
