package coq

import (
	"bufio"
	"cmp"
	"context"
	"crypto/rand"
	"fmt"
	"io"
	"os/exec"
	"slices"
	"strings"
)

// maxAnswer limits what Coq may print for one question, in bytes.
const maxAnswer = 1 << 20

// A session is a conversation with coqtop. Answers come on its standard output and errors do not,
// so a command that fails has an empty answer. Once the session has broken, every answer is empty.
type session struct {
	cmd    *exec.Cmd
	in     io.Writer
	out    *bufio.Scanner
	stderr tail
	stop   context.CancelFunc
	secret string // a name that no file can have foreseen
	names  int    // how many were made from it
	broken bool
	full   map[string]string // what fullName has found
}

func startSession(ctx context.Context, dir string, loadPath ...string) (*session, error) {
	s := &session{secret: "mebcheck_" + rand.Text(), full: map[string]string{}}
	ctx, s.stop = context.WithCancel(ctx)
	s.cmd = command(ctx, dir, "coqtop", slices.Concat(quiet, loadPath)...)
	s.cmd.Stderr = &s.stderr
	in, errIn := s.cmd.StdinPipe()
	out, errOut := s.cmd.StdoutPipe()
	if err := cmp.Or(errIn, errOut, s.cmd.Start()); err != nil {
		s.stop()
		return nil, err
	}
	s.in, s.out = in, bufio.NewScanner(out)
	s.out.Buffer(nil, maxAnswer)
	return s, nil
}

// close ends the session. It returns why the session broke, or nothing if it did not.
func (s *session) close() string {
	s.stop()
	ended := s.cmd.Wait()
	if !s.broken {
		return ""
	}
	return "Coq could not be asked about the compiled file: " + s.stderr.lastError(ended)
}

// ask sends commands, and returns the lines that they print.
func (s *session) ask(format string, args ...any) (lines []string) {
	if s.broken {
		return nil
	}
	_, err := fmt.Fprintf(s.in, "%s\nLocate %s.\n", fmt.Sprintf(format, args...), s.secret)
	for size := 0; err == nil && size < maxAnswer && s.out.Scan(); size += len(s.out.Bytes()) + 1 {
		switch line := s.out.Text(); {
		case strings.HasSuffix(line, s.secret):
			return lines
		case strings.TrimSpace(line) != "":
			lines = append(lines, line)
		}
	}
	s.broken = true
	return nil
}

func (s *session) freshName() string {
	s.names++
	return fmt.Sprintf("%s_%d", s.secret, s.names)
}

// require loads a compiled file, and then undoes the settings by which it could hide part of a statement.
func (s *session) require(module string) {
	s.ask(`Require %s.
		Set Silent. Unset Default Timeout. Set Printing Width %[2]d. Set Printing Depth %[2]d.
		Unset Printing All. Unset Printing Implicit. Set Printing Notations. Unset Printing Use Implicit Types.`, module, maxAnswer)
	if !slices.ContainsFunc(s.ask("Locate Module %s.", module), func(line string) bool { return strings.HasPrefix(line, "Module "+module) }) {
		s.broken = true
	}
}

// fullName is the name, from its library's root, of what a name stands for. It is empty if there is no such thing.
func (s *session) fullName(name string) string {
	if full, known := s.full[name]; known || !IsName(name) {
		return full
	}
	// A string in a type could imitate this line, but the true one comes last.
	if lines := s.ask("About %s.", name); len(lines) > 0 {
		if words := strings.Fields(lines[len(lines)-1]); len(words) == 4 && words[0] == "Expands" && words[2] != "Notation" {
			s.full[name] = words[3]
		}
	}
	return s.full[name]
}

// isProof reports whether the type of a constant is a proposition.
func (s *session) isProof(constant string) bool {
	return len(s.ask("Check (fun (%[1]s : Prop) (_ : %[1]s) => Prop) _ (@%[2]s).", s.freshName(), constant)) > 0
}

// statement is the type of a constant, or empty.
func (s *session) statement(constant string) string {
	_, statement, _ := strings.Cut(oneLine(strings.Join(s.ask("Check @%s.", constant), " ")), " : ")
	return statement
}

// faithful returns the printed statement of a constant if it reads back as that constant's type. If it does not,
// arguments may be missing that a file has declared implicit, and the statement is printed again with all of them.
func (s *session) faithful(constant, statement string) string {
	readBack := s.freshName()
	s.ask("Definition %s := (%s).", readBack, statement)
	if len(s.ask("Check (@%s : %s).", constant, readBack)) > 0 {
		return statement
	}
	s.ask("Set Printing Implicit.")
	defer s.ask("Unset Printing Implicit.")
	return s.statement(constant)
}
