package journal

import (
	"errors"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestFileSystemWithoutLocks(t *testing.T) {
	t.Cleanup(func() { lock = systemLock })
	// Cray's DVS answers 524, and some network paths on Windows 1.
	for _, answer := range []syscall.Errno{524, 1, syscall.ENOLCK, syscall.EINVAL} {
		lock = func(*os.File) error { return answer }
		w, err := Lock(filepath.Join(t.TempDir(), "j"), "test", []byte("{}"), Plan{Trials: 1, Shards: 1})
		if err != nil {
			t.Fatal(err)
		}
		if !errors.Is(w.Unlocked, answer) || InUse(w.Path) {
			t.Errorf("errno %d: the warning is %v", answer, w.Unlocked)
		}
		if err := w.Close(); err != nil {
			t.Error(err)
		}
	}
}

func TestAbandonKeepsALink(t *testing.T) {
	link := filepath.Join(t.TempDir(), "link")
	if err := os.Symlink("target", link); err != nil {
		t.Skip("no symbolic links here:", err)
	}
	w, err := Lock(link, "test", []byte("{}"), Plan{Trials: 1, Shards: 1})
	if err != nil {
		t.Fatal(err)
	}
	if !InUse(link) || w.Unlocked != nil {
		t.Errorf("the journal is not locked: %v", w.Unlocked)
	}
	if err := w.Abandon(); err != nil {
		t.Fatal(err)
	}
	if info, err := os.Stat(link); err != nil || info.Size() != 0 {
		t.Errorf("got %v, %v; want a link to an empty file", info, err)
	}
}
