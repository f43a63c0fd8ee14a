package journal

import (
	"errors"
	"os"
	"time"
)

// syncEvery is about the most work that a power cut can undo. What the
// process has written outlives the process itself at once.
const syncEvery = 5 * time.Second

// A Writer is a journal that this process alone may add to.
type Writer struct {
	*Journal
	// Unlocked is a warning, if the file system could not lock the journal.
	Unlocked error

	synced time.Time
	failed error
	isNew  bool // this writer wrote the header
}

// Lock opens a journal for writing. Where there is none yet, it starts one for
// the campaign and the plan. An existing one, of any campaign, is not changed
// before Resume.
func Lock(path, program string, campaign []byte, plan Plan) (*Writer, error) {
	first, err := HeaderLine(program, campaign, plan)
	if err != nil {
		return nil, err
	}
	if len(first) > maxHeader {
		return nil, (&Journal{Path: path}).errorf("the configuration is above the limit of %d MiB", maxHeader>>20)
	}
	j, err := open(path, os.O_RDWR|os.O_CREATE)
	if err != nil {
		return nil, err
	}
	w := &Writer{Journal: j, synced: time.Now()}
	if err := w.begin(first); err != nil {
		return nil, errors.Join(err, j.Close())
	}
	return w, nil
}

func (w *Writer) begin(first []byte) error {
	if err := lock(w.file.File); errors.Is(err, errLocked) {
		return w.errorf("%w", err)
	} else if err != nil {
		w.Unlocked = w.errorf("its file system cannot lock it (%w), so take care that no other process writes to it", err)
	}
	if err := w.readHeader(); !errors.Is(err, ErrNoHeader) {
		return err
	}
	w.end, w.isNew, w.file.wide = 0, true, nil
	w.check(w.file.Truncate(0))
	if err := w.Append(first); err != nil {
		return err
	}
	return w.readHeader()
}

// Resume cuts off a torn last line and records the plan, if it is new.
// It must follow a Scan that succeeded, and come before Append.
func (w *Writer) Resume(plan Plan) error {
	w.check(w.file.Truncate(w.end))
	var last [1]byte
	_, err := w.file.ReadAt(last[:], w.end-1)
	w.check(err)
	var lines []byte
	if last[0] != '\n' {
		lines = append(lines, '\n')
	}
	if plan.Trials > w.Trials || plan.Shard != w.Plan.Shard || plan.Shards != w.Plan.Shards {
		line, err := sealed(w.seal, plan)
		w.check(err)
		lines = append(lines, line...)
		w.adopt(plan)
	}
	return w.Append(lines)
}

// Append adds whole lines. After one failure it adds nothing more, so that a
// torn line stays the last.
func (w *Writer) Append(lines []byte) error {
	if w.failed != nil {
		return w.failed
	}
	n, err := w.file.WriteAt(lines, w.end)
	w.end += int64(n)
	w.check(err)
	if time.Since(w.synced) > syncEvery {
		return w.Sync()
	}
	return w.failed
}

// Sync waits until the lines are on the disk.
func (w *Writer) Sync() error {
	w.check(w.file.Sync())
	w.synced = time.Now()
	return w.failed
}

// Close syncs the journal and unlocks it.
func (w *Writer) Close() error {
	w.check(w.file.Sync())
	w.check(w.Journal.Close())
	return w.failed
}

// Abandon is Close, but removes a journal that this writer started and put no line in.
// A configuration that cannot run then does not stand in the way of its correction.
func (w *Writer) Abandon() error {
	if w.isNew && w.end == w.start {
		if info, err := os.Lstat(w.Path); err == nil && !info.Mode().IsRegular() {
			// A link is not ours to remove, and an empty file serves as none.
			w.check(w.file.Truncate(0))
		} else if os.Remove(w.Path) != nil {
			// Some systems remove no file that is open.
			defer func() { _ = os.Remove(w.Path) }()
		}
	}
	return w.Close()
}

func (w *Writer) check(err error) {
	if err != nil && w.failed == nil {
		w.failed = w.errorf("cannot write: %w; the trials in it are safe, and the same command goes on from them", cause(err))
	}
}
