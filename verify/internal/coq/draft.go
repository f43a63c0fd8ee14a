package coq

import (
	"context"
	"fmt"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
)

// refused matches commands that switch a check of the kernel off, load code, or reach outside the temporary folder.
// It looks at comments and strings too, since only Coq can tell where they end. A comment may stand between two words.
var refused = regexp.MustCompile(`(?:Guard|Positivity|Universe)\s*(?:Checking|\(\*)|bypass_check|kernel\.ind_` +
	`|Declare\s*(?:ML|\(\*)|LoadPath|Subgraph\s*\(|(?:Redirect|Load|Cd|Verbose|Universes|Extraction)\s*(?:"|\(\*)`)

// refusal says why a draft is not run, or nothing.
func refusal(source string) string {
	at := refused.FindStringIndex(source)
	if at == nil {
		return ""
	}
	return fmt.Sprintf("line %d has %q, and a file may not switch off Coq's checks, load code or touch other files",
		1+strings.Count(source[:at[0]], "\n"), oneLine(strings.TrimRight(source[at[0]:at[1]], `"(*`)))
}

// checkDraft compiles a file that is not the library's, and checks its theorems.
func (w *workspace) checkDraft(ctx context.Context, f File, source string) (Report, error) {
	if problem := refusal(f.Source); problem != "" {
		return Report{Problem: problem}, nil
	}
	folder := path.Dir(source)
	complaint, err := compile(ctx, w.file(folder), "-Q", "../"+libraryFolder, libraryRoot, "-Q", ".", draftRoot, path.Base(source))
	if err != nil || complaint != "" {
		return Report{Problem: "Coq rejects the file: " + complaint}, err
	}
	index, err := os.ReadFile(w.file(strings.TrimSuffix(source, ".v") + ".glob"))
	if err != nil {
		return Report{}, err
	}
	s, err := startSession(ctx, w.dir, "-Q", libraryFolder, libraryRoot, "-Q", folder, draftRoot)
	if err != nil {
		return Report{}, err
	}
	report := s.examineDraft(readIndex(string(index)), f.Theorems)
	if problem := s.close(); problem != "" {
		return Report{Problem: problem}, nil
	}
	if len(report.Theorems) == 0 {
		return Report{Problem: "the file states no theorem"}, nil
	}
	if len(f.Theorems) == 0 {
		report.Theorems = withoutHelpers(report.Theorems, f.Source)
	}
	return report, nil
}

var localLemma = regexp.MustCompile(`(?m)^Local Lemma (` + namePattern + `)`)

// withoutHelpers leaves out the local lemmas that stand, unless the file has nothing else.
func withoutHelpers(all []Theorem, source string) []Theorem {
	local := map[string]bool{}
	for _, m := range localLemma.FindAllStringSubmatch(source, -1) {
		local[m[1]] = true
	}
	if kept := slices.DeleteFunc(slices.Clone(all), func(t Theorem) bool { return local[t.Name] && t.Problem == "" }); len(kept) > 0 {
		return kept
	}
	return all
}

// examineDraft checks the named theorems, or all if none is named. The statements are printed with the notations of the
// libraries that the draft requires. Its own names are not imported, so each is printed with a dot in it.
func (s *session) examineDraft(index index, names []string) (report Report) {
	for _, library := range index.libraries {
		s.ask("Require Import %s.", library)
	}
	s.require(draftModule)
	s.ask("Open Scope R_scope.")
	whole := len(names) == 0
	if whole {
		names = index.names
	}
	all := report.inquiries(draftModule, names)
	for _, q := range all {
		s.read(q)
		for _, name := range anyName.FindAllString(q.Statement, -1) {
			if strings.Contains(name, ".") && strings.HasPrefix(s.fullName(name), draftRoot+".") && !slices.Contains(q.Own, name) {
				q.Own = append(q.Own, name)
			}
		}
	}
	s.judge(all)
	if whole {
		report.Theorems = slices.DeleteFunc(report.Theorems, func(t Theorem) bool {
			return t.Problem == notAProof || t.Problem == noSuchTheorem && !index.announced[t.Name]
		})
	}
	return report
}

// An index is what coqc noted while it compiled a file. It only suggests what to ask about.
type index struct {
	libraries []string        // that the file requires
	names     []string        // that it defines, proves or assumes
	announced map[string]bool // as theorems, outside any module; such a name is missing only if its proof was given up
}

// readIndex reads lines such as "R15:19 Coq.Reals.Reals <> <> lib" and "prf 163:167 Module name".
func readIndex(glob string) index {
	found, seen := index{announced: map[string]bool{}}, map[string]bool{}
	add := func(list *[]string, name string) {
		if IsName(name) && !seen[name] {
			*list, seen[name] = append(*list, name), true
		}
	}
	for line := range strings.Lines(glob) {
		switch words := strings.Fields(line); {
		case len(words) == 5 && words[4] == "lib" && !strings.HasPrefix(words[1], draftRoot+"."):
			add(&found.libraries, words[1])
		case len(words) == 4 && slices.Contains([]string{"prf", "thm", "def", "inst", "ax"}, words[0]):
			name := strings.TrimPrefix(words[2]+"."+words[3], "<>.")
			add(&found.names, name)
			found.announced[name] = words[2] == "<>" && (words[0] == "prf" || words[0] == "thm")
		}
	}
	return found
}
