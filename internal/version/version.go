// Package version names the commit that the program was built from.
package version

import (
	"runtime/debug"
	"strings"
)

// commit is set by the release script, through the linker.
var commit string

// archived is filled in by "git archive", so that a source archive knows its commit too.
const archived = "$Format:%H$"

const shortHash = 12

// String returns the commit, followed by "-modified" where the work tree differed from it.
// It returns "devel" where the build recorded none, as with "go run" or -buildvcs=false.
func String() string {
	if commit != "" {
		return commit
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		if v := fromBuild(info); v != "" {
			return v
		}
	}
	if !strings.HasPrefix(archived, "$") {
		return abbreviate(archived)
	}
	return "devel"
}

func fromBuild(info *debug.BuildInfo) string {
	var revision, suffix string
	for _, s := range info.Settings {
		switch {
		case s.Key == "vcs.revision":
			revision = abbreviate(s.Value)
		case s.Key == "vcs.modified" && s.Value == "true":
			suffix = "-modified"
		}
	}
	if revision != "" {
		return revision + suffix
	}
	if info.Main.Version == "(devel)" {
		return ""
	}
	return info.Main.Version
}

func abbreviate(hash string) string { return hash[:min(shortHash, len(hash))] }
