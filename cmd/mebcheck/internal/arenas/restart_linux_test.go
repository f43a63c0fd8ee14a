//go:build cgo

package arenas

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestMain(m *testing.M) {
	if len(os.Args) > 1 && os.Args[1] == "echo" {
		fmt.Printf("%q %q", os.Getenv("MALLOC_ARENA_MAX"), os.Args[2:])
		return
	}
	m.Run()
}

func TestRestartKeepsTheArguments(t *testing.T) {
	args := []string{"a b", "", strings.Repeat("ε", 5000), ""}
	for setup, arenas := range map[string]string{
		"unset MALLOC_ARENA_MAX; ulimit -v 8000000":    "1",
		"export MALLOC_ARENA_MAX=2; ulimit -v 8000000": "2",
	} {
		got, err := exec.Command("sh", append([]string{"-c", setup + `; exec "$0" echo "$@"`, os.Args[0]}, args...)...).Output()
		if want := fmt.Sprintf("%q %q", arenas, args); err != nil || string(got) != want {
			t.Errorf("after %s: %.60s, %v", setup, got, err)
		}
	}
}
