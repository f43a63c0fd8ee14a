package journal

import (
	"errors"
	"os"

	"golang.org/x/sys/windows"
)

func systemLock(f *os.File) error {
	// A locked byte cannot be read by others, so take one far beyond the end.
	beyond := &windows.Overlapped{OffsetHigh: 1 << 30}
	const flags = windows.LOCKFILE_EXCLUSIVE_LOCK | windows.LOCKFILE_FAIL_IMMEDIATELY
	err := windows.LockFileEx(windows.Handle(f.Fd()), flags, 0, 1, 0, beyond)
	if errors.Is(err, windows.ERROR_LOCK_VIOLATION) {
		return errLocked
	}
	return err
}
