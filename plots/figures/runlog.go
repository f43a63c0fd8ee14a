package figures

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync"

	"github.com/mebcheck/mebcheck/internal/atomicfile"
	"github.com/mebcheck/mebcheck/internal/textfile"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// runLog is the journal of the figures whose simulations are not those of simulate.
// Each run stands under a description of all that it depends on, so no other experiment can take it.
type runLog[T any] struct {
	Figure  string       `json:"figure"`
	Version int          `json:"version"`
	Runs    map[string]T `json:"runs"`

	mutex sync.Mutex
	grown bool
}

const runLogVersion, maxRunLogBytes = 1, 1 << 26

// withRunLog calls draw with the runs in the file, and then saves those that it has added,
// even if it has failed. The file need not exist. Without a path nothing is read or saved.
func withRunLog[T any](path, figure string, draw func(*runLog[T]) (Result, error)) (Result, error) {
	log := &runLog[T]{Figure: figure, Version: runLogVersion, Runs: map[string]T{}}
	if path == "" {
		return draw(log)
	}
	if err := log.read(path); err != nil {
		return Result{}, err
	}
	r, err := draw(log)
	if log.grown {
		err = cmp.Or(err, atomicfile.Write(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(log) }))
	}
	return r, err
}

func (l *runLog[T]) read(path string) error {
	f, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return atomicfile.Check(path)
	} else if err != nil {
		return err
	}
	text, err := textfile.ReadAll(f, maxRunLogBytes)
	if err := errors.Join(err, f.Close()); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	var saved runLog[T]
	switch {
	case json.Unmarshal([]byte(text), &saved) != nil || saved.Figure != l.Figure || saved.Runs == nil:
		return fmt.Errorf("%s is not a journal of the figure %s: name one, or a new file", path, l.Figure)
	case saved.Version != l.Version:
		return fmt.Errorf("%s has the format version %d, and this program knows %d", path, saved.Version, l.Version)
	}
	l.Runs = saved.Runs
	return nil
}

// get returns the recorded run of an experiment, or makes and records it.
func (l *runLog[T]) get(experiment string, run func() (T, error)) (T, error) {
	l.mutex.Lock()
	v, known := l.Runs[experiment]
	l.mutex.Unlock()
	if known {
		return v, nil
	}
	v, err := run()
	if err == nil {
		l.mutex.Lock()
		defer l.mutex.Unlock()
		l.Runs[experiment], l.grown = v, true
	}
	return v, err
}

// densityKey is equal for equal densities, and short for a matrix too.
func densityKey(d network.Density) string {
	key := fmt.Sprint(d.PMin, d.PMax, " ", d.Profile)
	if d.Matrix != nil {
		key = fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, d.Matrix)))
	}
	return strings.TrimSpace(key)
}
