//go:build cgo

package arenas

// With no other import, not even os, this package is initialised before those that take memory and start threads.
import "syscall"

func init() {
	const setting, unlimited = "MALLOC_ARENA_MAX", ^uint64(0)
	var limit syscall.Rlimit
	if _, set := syscall.Getenv(setting); set || syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur == unlimited {
		return
	}
	// After any failure the program runs as it is.
	path := make([]byte, syscall.PathMax)
	n, err := syscall.Readlink("/proc/self/exe", path)
	if args := arguments(); err == nil && args != nil {
		_ = syscall.Exec(string(path[:n]), args, append(syscall.Environ(), setting+"=1"))
	}
}

// arguments returns os.Args, or nil.
func arguments() (args []string) {
	fd, err := syscall.Open("/proc/self/cmdline", syscall.O_RDONLY|syscall.O_CLOEXEC, 0)
	if err != nil {
		return nil
	}
	defer func() { _ = syscall.Close(fd) }()
	var arg []byte
	for buffer := make([]byte, 4096); ; {
		n, err := syscall.Read(fd, buffer)
		if err != nil {
			return nil
		}
		if n == 0 {
			return args
		}
		for _, c := range buffer[:n] {
			if arg = append(arg, c); c == 0 {
				args, arg = append(args, string(arg[:len(arg)-1])), arg[:0]
			}
		}
	}
}
