package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/mebcheck/mebcheck/internal/atomicfile"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// standardStream is the file name of standard input, and of standard output.
const standardStream = "-"

func inputName(path string) string {
	if path == standardStream {
		return "standard input"
	}
	return path
}

// readInput reads a file or standard input, and names it in any error.
func readInput[T any](a *app, path string, read func(io.Reader) (T, error)) (value T, err error) {
	defer func() {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = fmt.Errorf("cannot read %s: %w", inputName(path), pathErr.Err)
		} else if err != nil {
			err = fmt.Errorf("%s: %w", inputName(path), err)
		}
	}()
	if path == standardStream {
		return read(a.stdin)
	}
	f, err := os.Open(path)
	if err != nil {
		return value, err
	}
	defer func() { _ = f.Close() }() // It was only read.
	return read(f)
}

func (a *app) readNodes(path, _ string) (*network.Network, error) {
	return readInput(a, path, func(io.Reader) (*network.Network, error) { return nil, errors.ErrUnsupported })
}

func (a *app) readMatrix(path string) (network.Density, error) {
	return readInput(a, path, func(io.Reader) (network.Density, error) { return network.Density{}, errors.ErrUnsupported })
}

// An output is the file of --out, or standard output.
type output struct {
	path   string
	stream io.Writer
}

// prepareOutput refuses, before long work, a file that cannot be written.
// If the data takes standard output, the command's answer moves to standard error.
func (a *app) prepareOutput(path string) (output, error) {
	switch {
	case path != standardStream:
		return output{path: path}, atomicfile.Check(path)
	case a.json:
		return output{}, errors.New("--out - and --json both need standard output: give --out a file")
	}
	out := output{"standard output", a.stdout}
	a.stdout = a.stderr
	return out, nil
}

func (o output) write(fill func(io.Writer) error) error {
	if o.stream != nil {
		return fill(o.stream)
	}
	return atomicfile.Write(o.path, fill)
}
