// Package atomicfile writes files whole or not at all.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write fills a temporary file beside path, and renames it to path once fill has succeeded.
// After a failure, path is as it was. A symbolic link is followed, even to a file that is yet to
// be made, and an existing file keeps its permissions. A device, a pipe or an open descriptor,
// such as /dev/stdout, cannot be replaced and is written to directly.
func Write(path string, fill func(io.Writer) error) error {
	t, err := resolve(path)
	if err != nil {
		return describe(path, err)
	}
	if !t.direct {
		return describe(path, replace(t.path, fill))
	}
	f, err := t.open()
	if err != nil {
		return describe(path, err)
	}
	return describe(path, errors.Join(buffered(f, fill), f.Close()))
}

// Check reports whether Write could create path, so that a command can refuse before long work.
func Check(path string) error {
	t, err := resolve(path)
	// Opening a pipe would wait for its reader, and closing it would end the reader's input.
	if err != nil || t.direct && t.descriptor < 0 {
		return describe(path, err)
	}
	if t.direct {
		return Write(path, func(io.Writer) error { return nil })
	}
	f, err := createBeside(t.path)
	if err != nil {
		return describe(path, err)
	}
	return describe(path, errors.Join(f.Close(), os.Remove(f.Name())))
}

func replace(target string, fill func(io.Writer) error) error {
	f, err := createBeside(target)
	if err != nil {
		return err
	}
	err = buffered(f, fill)
	if old, statErr := os.Stat(target); err == nil && statErr == nil {
		err = f.Chmod(old.Mode().Perm())
	}
	if err == nil {
		err = f.Sync()
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	if err == nil {
		err = os.Rename(f.Name(), target)
	}
	if err != nil {
		_ = os.Remove(f.Name()) // The first error is the one to report.
	}
	return err
}

// createBeside opens a new file in the folder of target.
func createBeside(target string) (*os.File, error) {
	folder, _ := filepath.Split(target)
	f, err := os.OpenFile(folder+".mebcheck-"+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("there is no writable folder %s", filepath.Dir(target))
	}
	return f, err
}

func buffered(w io.Writer, fill func(io.Writer) error) error {
	b := bufio.NewWriterSize(w, 1<<16)
	if err := fill(b); err != nil {
		return err
	}
	return b.Flush()
}

// describe names the user's path in place of the temporary one.
func describe(path string, err error) error {
	if err == nil {
		return nil
	}
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
