package coq

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// The library lies in one folder of the workspace. Every other file is a draft. It lies in a folder by
// itself, and always under the same name, so that its names cannot pass for those of another library.
const (
	libraryRoot   = "Mebcheck"
	libraryFolder = "library"
	draftRoot     = "Draft"
	draftName     = "ThisFile"
	draftModule   = draftRoot + "." + draftName
)

func libraryPath(name string) string { return libraryFolder + "/" + name }

func libraryName(source string) string { return strings.TrimPrefix(source, libraryFolder+"/") }

// libraryModule is the full name of a file of the library.
func libraryModule(source string) string {
	return libraryRoot + "." + strings.ReplaceAll(strings.TrimSuffix(libraryName(source), ".v"), "/", ".")
}

func draftPath(i int) string { return fmt.Sprintf("draft%d/%s.v", i, draftName) }

func (w *workspace) file(name string) string { return filepath.Join(w.dir, filepath.FromSlash(name)) }

// unpack writes all sources, and finds what each requires.
func (w *workspace) unpack(ctx context.Context, files []File) error {
	w.requires = map[string][]string{}
	var sources []string
	write := func(name string, text []byte) error {
		if err := os.MkdirAll(w.file(path.Dir(name)), 0o700); err != nil {
			return err
		}
		return os.WriteFile(w.file(name), text, 0o600)
	}
	if err := os.Mkdir(w.file(libraryFolder), 0o700); err != nil {
		return err
	}
	err := fs.WalkDir(w.Library, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || path.Ext(name) != ".v" {
			return err
		}
		text, err := fs.ReadFile(w.Library, name)
		if err != nil {
			return err
		}
		sources = append(sources, libraryPath(name))
		return write(libraryPath(name), text)
	})
	if err != nil {
		return err
	}
	if err := w.findRequires(ctx, sources...); err != nil && len(sources) > 0 {
		return fmt.Errorf("coqdep cannot order mebcheck's own proofs: %w", err)
	}
	for i, f := range files {
		if f.InLibrary {
			continue
		}
		if err := write(draftPath(i), []byte(f.Source)); err != nil {
			return err
		}
		if refusal(f.Source) == "" && strings.Contains(f.Source, libraryRoot) {
			_ = w.findRequires(ctx, draftPath(i)) // If coqdep cannot read the file, coqc will say why.
		}
	}
	return ctx.Err()
}

// findRequires reads coqdep's rules, such as "A.vo A.glob: A.v B.vo".
func (w *workspace) findRequires(ctx context.Context, sources ...string) error {
	rules, err := command(ctx, w.dir, "coqdep", append([]string{"-Q", libraryFolder, libraryRoot}, sources...)...).Output()
	for rule := range strings.Lines(filepath.ToSlash(string(rules))) {
		targets, needs, _ := strings.Cut(rule, ": ")
		target, _, _ := strings.Cut(targets, " ")
		if path.Ext(target) != ".vo" {
			continue
		}
		var required []string
		for _, need := range strings.Fields(needs) {
			if need = path.Clean(need); path.Ext(need) == ".vo" && strings.HasPrefix(need, libraryFolder+"/") {
				required = append(required, strings.TrimSuffix(need, "o"))
			}
		}
		w.requires[strings.TrimSuffix(path.Clean(target), "o")] = required
	}
	return err
}

// closure returns the roots and all that they require, each file after those that it requires.
func (w *workspace) closure(roots []string) ([]string, error) {
	var order []string
	open := map[string]bool{}
	var visit func(sources []string) error
	visit = func(sources []string) error {
		for _, source := range sources {
			if slices.Contains(order, source) {
				continue
			}
			if open[source] {
				return fmt.Errorf("the Coq file %s requires itself", libraryName(source))
			}
			open[source] = true
			if err := visit(w.requires[source]); err != nil {
				return err
			}
			order = append(order, source)
		}
		return nil
	}
	err := visit(roots)
	return order, err
}
