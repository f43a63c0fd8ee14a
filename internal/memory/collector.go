package memory

import (
	"os"
	"runtime/debug"
)

// CollectAt has garbage collected whenever the heap has grown by the given percentage, until restore is called.
// It is for commands, since it affects the whole process. A user's GOGC prevails.
func CollectAt(percent int) (restore func()) {
	if os.Getenv("GOGC") != "" {
		return func() {}
	}
	before := debug.SetGCPercent(percent)
	return func() { debug.SetGCPercent(before) }
}
