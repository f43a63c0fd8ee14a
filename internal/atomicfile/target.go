package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
)

// A target is what a path leads to, once links are followed. It need not exist.
type target struct {
	path       string
	descriptor int  // of this process, if the path names one, and otherwise −1
	direct     bool // it cannot be replaced: an open descriptor, a device or a pipe
}

// descriptorPath matches the names of open descriptors on Linux, and on macOS and the BSDs.
var descriptorPath = regexp.MustCompile(`^/(?:dev|proc/(\d+)(?:/task/\d+)?)/fd/(\d+)$`)

// resolve follows the links one by one, since the last may dangle, and since
// a descriptor's link leads on to a file whose name must not be taken over.
func resolve(path string) (target, error) {
	if path == "" {
		return target{}, errors.New("the file name is empty")
	}
	const maxLinks = 40
	for range maxLinks {
		folder, name := filepath.Split(path)
		if followed, err := filepath.EvalSymlinks(folder + "."); err == nil {
			folder = followed + string(filepath.Separator)
		}
		if t, ok := descriptorAt(folder + name); ok {
			return t, nil
		}
		link, err := os.Readlink(path)
		if err != nil {
			info, err := os.Stat(path)
			if err == nil && info.IsDir() {
				return target{}, errors.New("it is a folder")
			}
			return target{path, -1, err == nil && !info.Mode().IsRegular()}, nil
		}
		// Not Join, which would cancel a ".." against a link before it.
		if path = link; !filepath.IsAbs(link) {
			path = folder + link
		}
	}
	return target{}, errors.New("its symbolic links form a loop")
}

func descriptorAt(path string) (target, bool) {
	path, _ = filepath.Abs(path)
	match := descriptorPath.FindStringSubmatch(path)
	if match == nil {
		return target{}, false
	}
	self, _ := os.Readlink("/proc/self")
	number, err := strconv.Atoi(match[2])
	if err != nil || match[1] != "" && match[1] != self {
		number = -1
	}
	return target{path, number, true}, true
}

// open opens a direct target. A copy of a descriptor shares its position, so
// that what others write through it, before and after, stays.
func (t target) open() (*os.File, error) {
	if t.descriptor >= 0 {
		return duplicate(t.descriptor, t.path)
	}
	flag := os.O_WRONLY
	if info, err := os.Stat(t.path); err == nil && info.Mode().IsRegular() {
		flag |= os.O_APPEND
	}
	return os.OpenFile(t.path, flag, 0)
}
