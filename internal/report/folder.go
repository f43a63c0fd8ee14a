package report

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

const indexName = "index.html"

// signature stands in the head of every report, so that one may replace another but nothing else.
const signature = `<meta name="generator" content="mebcheck`

// file is a file of the report.
type file struct {
	name string
	data []byte
}

// checkFolder reports whether a report could be written to dir. It leaves nothing behind.
func checkFolder(dir string) error {
	return inStage(dir, func(string) error { return nil })
}

// writeFolder writes all files to a hidden folder first, and then moves them into dir in their order.
func writeFolder(dir string, files []file) error {
	return inStage(dir, func(stage string) error {
		for _, f := range files {
			if old, err := os.Stat(filepath.Join(dir, f.name)); err == nil && old.IsDir() {
				return fmt.Errorf("%s in it is a folder", f.name)
			}
			if err := os.WriteFile(filepath.Join(stage, f.name), f.data, 0o666); err != nil {
				return err
			}
		}
		for _, f := range files {
			if err := os.Rename(filepath.Join(stage, f.name), filepath.Join(dir, f.name)); err != nil {
				return err
			}
		}
		return nil
	})
}

// inStage makes dir and a hidden folder in it, and calls work. It then removes the hidden folder,
// and those that it made on the way if they are still empty.
func inStage(dir string, work func(stage string) error) (err error) {
	defer func() {
		var pathErr *fs.PathError
		if errors.As(err, &pathErr) {
			err = pathErr.Err
		}
		if err != nil {
			err = fmt.Errorf("cannot write a report to the folder %q: %w", dir, err)
		}
	}()
	if dir == "" {
		return errors.New("its name is empty")
	}
	var made []string
	for d := filepath.Clean(dir); d != filepath.Dir(d); d = filepath.Dir(d) {
		if _, err := os.Lstat(d); errors.Is(err, fs.ErrNotExist) {
			made = append(made, d)
		}
	}
	defer func() {
		for _, d := range made {
			_ = os.Remove(d) // This fails where the folder holds the report.
		}
	}()
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	if err := checkIndex(filepath.Join(dir, indexName)); err != nil {
		return err
	}
	stage, err := os.MkdirTemp(dir, ".mebcheck-")
	if err != nil {
		return err
	}
	return errors.Join(work(stage), os.RemoveAll(stage))
}

// checkIndex refuses to overwrite a page that is not a report.
func checkIndex(path string) error {
	f, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	head, _ := io.ReadAll(io.LimitReader(f, 1024)) // What cannot be read is no report.
	if !bytes.Contains(head, []byte(signature)) {
		err = fmt.Errorf("it holds an %s that is not a report; move that away, or choose another folder", indexName)
	}
	return errors.Join(err, f.Close())
}
