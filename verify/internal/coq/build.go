package coq

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"runtime"

	"golang.org/x/sync/errgroup"
)

// A product is a compiled file of the library. Its sum is set before done is closed.
type product struct {
	done chan struct{}
	sum  digest
}

// build compiles files of the library on all cores, each as soon as those that it requires are there.
func (w *workspace) build(ctx context.Context, sources []string) error {
	if len(sources) == 0 {
		return nil
	}
	store := openCache(w.tools)
	defer store.prune()
	products := map[string]*product{}
	for _, source := range sources {
		products[source] = &product{done: make(chan struct{})}
	}
	cores := make(chan struct{}, runtime.GOMAXPROCS(0))
	group, ctx := errgroup.WithContext(ctx)
	for _, source := range sources {
		group.Go(func() error {
			var inputs []digest
			for _, required := range w.requires[source] {
				select {
				case <-products[required].done:
					inputs = append(inputs, products[required].sum)
				case <-ctx.Done():
					return ctx.Err()
				}
			}
			cores <- struct{}{}
			defer func() { <-cores }()
			compiled, err := w.produce(ctx, store, source, inputs)
			if err != nil {
				return err
			}
			products[source].sum = sha256.Sum256(compiled)
			close(products[source].done)
			return nil
		})
	}
	return group.Wait()
}

// produce puts the compiled file beside its source, and returns it. inputs are the sums of the compiled files that it requires.
func (w *workspace) produce(ctx context.Context, store cache, source string, inputs []digest) ([]byte, error) {
	text, err := os.ReadFile(w.file(source))
	if err != nil || ctx.Err() != nil {
		return nil, cmp.Or(err, ctx.Err())
	}
	key, target := store.key(source, text, inputs), w.file(source+"o")
	if compiled, found := store.get(key); found {
		w.begin("")
		return compiled, os.WriteFile(target, compiled, 0o600)
	}
	w.begin("compiling " + libraryName(source))
	complaint, err := compile(ctx, w.dir, "-noglob", "-Q", libraryFolder, libraryRoot, source)
	if err != nil {
		return nil, err
	}
	if complaint != "" {
		return nil, fmt.Errorf("mebcheck's proofs are written for Coq 8.16, and Coq %s does not compile %s: %s", w.tools.version, libraryName(source), complaint)
	}
	compiled, err := os.ReadFile(target)
	if err == nil {
		store.put(key, compiled)
	}
	return compiled, err
}
