// Package memory finds how much memory the process may still take.
package memory

import (
	"io/fs"
	"math"
	"os"
	"path"
	"runtime/debug"
	"strconv"
	"strings"
)

// Unknown is what Available returns where the system does not say.
const Unknown = math.MaxInt64

// Available is the least, in bytes, of the machine's free memory, what the
// process's control groups have left, its ulimit -v, its Slurm allocation and GOMEMLIMIT.
func Available() int64 {
	least := min(installed(), fromLinux(os.DirFS("/")), debug.SetMemoryLimit(-1))
	// A cluster may enforce an allocation by polling, with no control group.
	if megabytes, err := strconv.ParseInt(os.Getenv("SLURM_MEM_PER_NODE"), 10, 32); err == nil && megabytes > 0 {
		least = min(least, megabytes<<20)
	}
	return least
}

func fromLinux(root fs.FS) int64 {
	least := int64(Unknown)
	if kilobytes, ok := number(root, "proc/meminfo", "MemAvailable:"); ok {
		least = kilobytes << 10
	}
	if limit, ok := number(root, "proc/self/limits", "Max address space"); ok {
		least = min(least, limit)
	}
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		switch {
		case len(fields) < 3:
		case fields[1] == "":
			v2 := hierarchy{"sys/fs/cgroup", "memory.max", "anon "}
			least = min(least, v2.room(root, fields[2]))
		case strings.Contains(fields[1], "memory"):
			v1 := hierarchy{"sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss "}
			least = min(least, v1.room(root, fields[2]))
		}
	}
	return least
}

// A hierarchy is one version of control groups: where it is mounted, the file
// of a group's limit, and the line of memory.stat for what cannot be reclaimed.
type hierarchy struct{ mount, limit, used string }

// room is the least that the group or one above it has left.
func (h hierarchy) room(root fs.FS, group string) int64 {
	least := int64(Unknown)
	for group = path.Clean("/" + group); ; group = path.Dir(group) {
		if limit, ok := number(root, path.Join(h.mount, group, h.limit), ""); ok {
			used, _ := number(root, path.Join(h.mount, group, "memory.stat"), h.used)
			least = min(least, max(0, limit-used))
		}
		if group == "/" {
			return least
		}
	}
}

// number reads the number that follows prefix at the start of a line of the file.
func number(root fs.FS, file, prefix string) (int64, bool) {
	text, _ := fs.ReadFile(root, file)
	for line := range strings.Lines(string(text)) {
		if rest, ok := strings.CutPrefix(line, prefix); ok {
			word, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
			n, err := strconv.ParseInt(word, 10, 64)
			return n, err == nil
		}
	}
	return 0, false
}
