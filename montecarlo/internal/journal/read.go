package journal

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

const (
	// maxHeader limits the first line, which may hold a matrix of probabilities.
	maxHeader = 64 << 20
	maxLine   = 64 << 10
)

// ErrNoHeader marks a file that is empty, or that ends within its first line.
var ErrNoHeader = errors.New("it has no complete first line")

// A Journal is an open journal whose header has been read.
type Journal struct {
	Path     string
	Program  string // the version that started it
	Campaign []byte // as JSON
	Plan     Plan   // the last one read
	Trials   int    // the most that any plan read has asked for
	Torn     bool   // Scan has dropped a bad last line

	file       text
	seal       Seal
	firstLine  int   // the number of the header's
	start, end int64 // of the valid lines after the header
}

// Open opens a journal for reading. Another process may be adding to it.
func Open(path string) (*Journal, error) {
	j, err := open(path, os.O_RDONLY)
	if err != nil {
		return nil, err
	}
	if err := j.readHeader(); err != nil {
		return nil, errors.Join(err, j.Close())
	}
	return j, nil
}

func open(path string, flag int) (*Journal, error) {
	j := &Journal{Path: path}
	// Before opening, which would wait for ever on a pipe.
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, j.errorf("it is not an ordinary file")
	}
	f, err := os.OpenFile(path, flag, 0o666)
	if err != nil {
		return nil, j.errorf("cannot open it: %w", cause(err))
	}
	j.file.File = f
	return j, nil
}

// Close releases the file.
func (j *Journal) Close() error { return j.file.Close() }

// Seal is the seal of the journal's lines.
func (j *Journal) Seal() Seal { return j.seal }

func (j *Journal) errorf(format string, args ...any) error {
	return fmt.Errorf("journal %s: %w", j.Path, fmt.Errorf(format, args...))
}

// cause strips the path from an error, since errorf gives it.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

func (j *Journal) readHeader() error {
	const foreign = "it is not a journal of mebcheck, or its first line is damaged"
	j.file = textOf(j.file.File)
	r := bufio.NewReader(j.file.section(0, maxHeader))
	head, _ := r.Peek(r.Size())
	if start := trim(head); len(start) > 0 && start[0] != '{' {
		return j.errorf(foreign)
	}
	blank := max(0, bytes.IndexByte(head, '{'))
	j.firstLine = 1 + bytes.Count(head[:blank], []byte("\n"))
	_, _ = r.Discard(blank) // They are in the buffer.
	line, err := r.ReadBytes('\n')
	if err != nil && !errors.Is(err, io.EOF) {
		return j.errorf("cannot read it: %w", cause(err))
	}
	j.start = int64(blank + len(line))
	j.end = j.start
	line = trim(line)
	switch opening := []byte(`{"format":"` + formatName); {
	case !bytes.HasPrefix(line, opening) && !bytes.HasPrefix(opening, line):
	case bytes.Contains(line, []byte(trialOpening)):
		return j.errorf("its lines have run together: each must end with LF or CR LF")
	case err != nil && j.start < maxHeader && !json.Valid(line):
		return j.errorf("%w", ErrNoHeader)
	}

	// Another version may change anything but these two fields.
	var known struct {
		Format  string          `json:"format"`
		Version json.RawMessage `json:"version"`
	}
	if json.Unmarshal(line, &known) != nil || known.Format != formatName {
		return j.errorf(foreign)
	}
	if string(known.Version) != fmt.Sprint(formatVersion) {
		return j.errorf("its format version is %.20s, and this release reads version %d", known.Version, formatVersion)
	}
	var h header
	if json.Unmarshal(line, &h) != nil || !SealOf(h.Campaign).holds(line) || !j.adopt(h.Plan) {
		return j.errorf("line %d, its header, is damaged or was rewritten", j.firstLine)
	}
	j.Program, j.Campaign, j.seal = h.Program, h.Campaign, SealOf(h.Campaign)
	return nil
}

// trim removes what an editor or a transfer may add around a line.
func trim(line []byte) []byte {
	return bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\ufeff")))
}

func (j *Journal) adopt(p Plan) bool {
	j.Plan, j.Trials = p, max(j.Trials, p.Trials)
	return p.Trials > 0 && p.Shard >= 0 && p.Shard < p.Shards
}

// Scan calls visit for each trial, in the order of the file. It may be called again.
func (j *Journal) Scan(ctx context.Context, visit func(Trial) error) error {
	length, err := j.file.length()
	if err != nil {
		return j.errorf("cannot read it: %w", cause(err))
	}
	// What a running process adds from now on is left out.
	r := bufio.NewReaderSize(j.file.section(j.start, length), maxLine)
	j.end, j.Torn = j.start, false
	bad := 0
	for number, offset := j.firstLine+1, j.start; ctx.Err() == nil; number++ {
		line, size, err := readLine(r)
		offset += size
		switch {
		case err != nil:
			return j.errorf("cannot read it: %w", cause(err))
		case size == 0:
			return nil
		case len(line) == 0:
		case j.Torn:
			return j.errorf("line %d is damaged; delete that line, and its trial will be run again", bad)
		case !j.seal.holds(line):
			j.Torn, bad = true, number
		default:
			if err := j.decode(line, visit); err != nil {
				return j.errorf("line %d: %w", number, err)
			}
			j.end = offset
		}
	}
	return ctx.Err()
}

// readLine returns the next line, trimmed, and its size in the file, which is 0 at the end.
func readLine(r *bufio.Reader) (line []byte, size int64, err error) {
	line, err = r.ReadSlice('\n')
	size = int64(len(line))
	for errors.Is(err, bufio.ErrBufferFull) {
		line, err = r.ReadSlice('\n')
		size += int64(len(line))
		line = []byte("too long")
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return trim(line), size, err
}

func (j *Journal) decode(line []byte, visit func(Trial) error) error {
	if bytes.HasPrefix(line, []byte(trialOpening)) {
		var t Trial
		if err := json.Unmarshal(line, &t); err != nil {
			return err
		}
		if t.Index < 0 || t.Index >= j.Trials {
			return fmt.Errorf("trial %d is not among the %d that were planned", t.Index, j.Trials)
		}
		return visit(t)
	}
	// A plan, or the header of a journal of this campaign that was joined on.
	var p Plan
	if json.Unmarshal(line, &p) != nil || !j.adopt(p) {
		return errors.New("it is neither a trial nor a plan")
	}
	return nil
}
