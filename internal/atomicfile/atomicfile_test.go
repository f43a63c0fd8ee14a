package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func text(s string, fail error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, s)
		return errors.Join(err, fail)
	}
}

func TestFailureKeepsTheOldFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a.txt")
	if err := Write(path, text("old", nil)); err != nil {
		t.Fatal(err)
	}
	broken := errors.New("broken")
	if err := Write(path, text(strings.Repeat("new", 1e5), broken)); !errors.Is(err, broken) {
		t.Fatalf("got %v, want the error of fill", err)
	}
	if err := Check(path); err != nil {
		t.Fatal(err)
	}
	got, _ := os.ReadFile(path)
	entries, _ := os.ReadDir(dir)
	if string(got) != "old" || len(entries) != 1 {
		t.Errorf("left %q and %d files", got, len(entries))
	}
}

func TestLinkIsFollowed(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	if err := errors.Join(os.WriteFile(target, nil, 0o600), os.Symlink(target, link)); err != nil {
		t.Skip("no symbolic links here:", err)
	}
	if err := Write(link, text("new", nil)); err != nil {
		t.Fatal(err)
	}
	got, _ := os.ReadFile(target)
	info, _ := os.Stat(target)
	if string(got) != "new" || info.Mode().Perm() != 0o600 {
		t.Errorf("target holds %q with mode %v", got, info.Mode())
	}
}

func TestDanglingLinkIsFollowed(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.MkdirAll("a/b", 0o700), os.Symlink("a/b", "short"), os.Symlink("../target", "a/b/link"),
		os.Symlink("short/link", "first"), os.Symlink("loop", "loop")); err != nil {
		t.Skip("no symbolic links here:", err)
	}
	if err := errors.Join(Check("first"), Write("first", text("new", nil))); err != nil {
		t.Fatal(err)
	}
	got, _ := os.ReadFile("a/target")
	if link, _ := os.Readlink("first"); string(got) != "new" || link != "short/link" {
		t.Errorf("the target holds %q, and the link leads to %q", got, link)
	}
	if err := Write("loop", text("new", nil)); err == nil || !strings.Contains(err.Error(), "form a loop") {
		t.Errorf("got %v for a loop", err)
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	dir := t.TempDir()
	for path, want := range map[string]string{
		dir:                             "it is a folder",
		filepath.Join(dir, "no", "a.x"): "there is no writable folder",
		"":                              "empty",
	} {
		for _, err := range []error{Check(path), Write(path, text("", nil))} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%q: got %v, want %q", path, err, want)
			}
		}
	}
}
