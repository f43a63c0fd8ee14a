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
// After a failure, path is as it was. A symbolic link is followed, and an existing file keeps
// its permissions. A device or a pipe, such as /dev/stdout, cannot be replaced and is written to directly.
func Write(path string, fill func(io.Writer) error) error {
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() && !old.IsDir() {
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return describe(path, err)
		}
		return describe(path, errors.Join(buffered(f, fill), f.Close()))
	}
	return describe(path, replace(path, fill))
}

// Check reports whether Write could create path, so that a command can refuse before long work.
func Check(path string) error {
	if old, err := os.Stat(path); err == nil && !old.Mode().IsRegular() && !old.IsDir() {
		return nil
	}
	f, _, err := createBeside(path)
	if err != nil {
		return describe(path, err)
	}
	return describe(path, errors.Join(f.Close(), os.Remove(f.Name())))
}

func replace(path string, fill func(io.Writer) error) error {
	f, target, err := createBeside(path)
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

// createBeside opens a new file in the folder of target, the file that path leads to.
func createBeside(path string) (f *os.File, target string, err error) {
	if path == "" {
		return nil, "", errors.New("the file name is empty")
	}
	if target, err = filepath.EvalSymlinks(path); err != nil {
		target = path
	}
	if old, err := os.Stat(target); err == nil && old.IsDir() {
		return nil, "", errors.New("it is a folder")
	}
	name := filepath.Join(filepath.Dir(target), ".mebcheck-"+rand.Text())
	f, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("there is no writable folder %s", filepath.Dir(target))
	}
	return f, target, err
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
