// Package memory finds how much memory the process may still take.
package memory

import (
	"cmp"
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
	return min(installed(), fromLinux(os.DirFS("/")), fromSlurm(os.Getenv), debug.SetMemoryLimit(-1))
}

// fromSlurm is the job's allocation on this node, which a cluster may enforce by polling, with no
// control group. Slurm states it in megabytes for the node, for each CPU or for each GPU.
func fromSlurm(getenv func(string) string) int64 {
	// count is the first of the variables that is set, or 0.
	count := func(names ...string) int64 {
		for _, name := range names {
			if n, err := strconv.ParseInt(getenv(name), 10, 32); err == nil && n > 0 {
				return n
			}
		}
		return 0
	}
	megabytes := cmp.Or(count("SLURM_MEM_PER_NODE"),
		count("SLURM_MEM_PER_CPU")*max(1, count("SLURM_CPUS_ON_NODE", "SLURM_CPUS_PER_TASK")),
		count("SLURM_MEM_PER_GPU")*count("SLURM_GPUS_ON_NODE"))
	if megabytes == 0 || megabytes > Unknown>>20 {
		return Unknown
	}
	return megabytes << 20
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
