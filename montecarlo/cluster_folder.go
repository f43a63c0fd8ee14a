package montecarlo

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/mebcheck/mebcheck/montecarlo/internal/journal"
)

// The files that the tasks of a submission leave in its folder.
var (
	taskJournalName = regexp.MustCompile(`^\d+-of-\d+\.jsonl$`)
	taskLogName     = regexp.MustCompile(`^(\d+\.log|slurm-\d+_\d+\.out)$`)
)

// files lists the files with such a name in the tasks' folder.
func (s *submission) files(name *regexp.Regexp) []string {
	entries, _ := os.ReadDir(s.job.Logs) // Without the folder there are none.
	var paths []string
	for _, entry := range entries {
		if name.MatchString(entry.Name()) {
			paths = append(paths, filepath.Join(s.job.Logs, entry.Name()))
		}
	}
	return paths
}

// taskJournals lists the journals of tasks: those with a header, and all.
func (s *submission) taskJournals() (started, all []string) {
	all = s.files(taskJournalName)
	for _, path := range all {
		if hasJournal(path) {
			started = append(started, path)
		}
	}
	return started, all
}

// hasJournal is false where there is no file, or one that ends within its header.
func hasJournal(path string) bool {
	err := probe(path)
	return !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, journal.ErrNoHeader)
}

// collect moves the tasks' trials into the main journal, whose tally is t, and returns
// its new tally. Their own journals are removed if the tasks have ended.
func (s *submission) collect(ctx context.Context, w *journal.Writer, t *tally, ended bool) (*tally, error) {
	started, all := s.taskJournals()
	if len(started) > 0 {
		js, plan := journals{w.Journal, started}, w.Plan
		t = newTally(s.design)
		// An earlier run may have asked its tasks for more trials than this one.
		if err := t.loadWith(ctx, js, s.run, func(j *journal.Journal) { plan.Trials = max(plan.Trials, j.Trials) }); err != nil {
			return nil, err
		}
		if err := w.Resume(plan); err != nil {
			return nil, err
		}
		if err := cmp.Or(s.copyTrials(ctx, js, w.Append), w.Sync()); err != nil {
			return nil, err
		}
	}
	if ended {
		removeFiles(all)
	}
	return t, nil
}

// explain passes on the last words of some tasks that did not finish.
func (s *submission) explain(tasks []int) {
	const shown = 5
	for _, task := range tasks[:min(shown, len(tasks))] {
		log, _ := os.ReadFile(s.job.Log(task))
		lines := strings.Split(strings.TrimSpace(string(log)), "\n")
		s.run.notef("task %d did not finish: %.300s", task, cmp.Or(lines[len(lines)-1], "it was cancelled or killed, or never started"))
	}
	s.run.notef("the logs are in %s", s.job.Logs)
}

// tidy removes the tasks' folder, unless the user has put something in it.
func (s *submission) tidy() { removeFiles(append(s.files(taskLogName), s.job.Logs)) }

// removeFiles removes what it can. What stays does no harm.
func removeFiles(paths []string) {
	for _, path := range paths {
		_ = os.Remove(path)
	}
}
