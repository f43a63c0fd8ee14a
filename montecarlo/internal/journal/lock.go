package journal

import (
	"errors"
	"os"
)

var errLocked = errors.New("it is in use by another process; wait for that to end, or name another journal")

// lock claims the file until it is closed or the process ends, however that happens. It returns errLocked
// if another has the file. File systems without locks each answer with another error of their own.
var lock = systemLock

// InUse reports whether a process holds the journal's lock.
func InUse(path string) bool {
	f, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return false
	}
	defer func() { _ = f.Close() }() // Nothing was written.
	return errors.Is(lock(f), errLocked)
}
