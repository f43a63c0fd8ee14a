package table

import (
	"bytes"
	"io"
)

// CountRows returns tooMany for a file of far more rows than the limit, if it can be read twice.
// It returns roughly how many a large file has, and otherwise 0.
func CountRows(r io.Reader, limit int, tooMany error) (int, error) {
	const small, spare = 1 << 20, 2000 // bytes, and lines of titles
	file, ok := r.(io.ReadSeeker)
	if !ok {
		return 0, nil
	}
	start, err := file.Seek(0, io.SeekCurrent)
	if err != nil {
		return 0, nil //nolint:nilerr // It is a pipe.
	}
	rows, size, buffer := 0, 0, make([]byte, 1<<16)
	for n := 1; n > 0 && rows <= limit+spare; size += n {
		n, _ = file.Read(buffer) // A failure shows again in the real reading.
		if size == 0 && bytes.Count(buffer[:n], []byte("\n")) < 2 {
			break
		}
		for rest := buffer[:n]; ; {
			if _, rest, _ = bytes.Cut(rest, []byte("\n")); len(rest) == 0 {
				break
			}
			if c := rest[0]; c-'0' <= 9 || c|0x20-'a' < 26 || c == '-' || c == '"' {
				rows++
			}
		}
	}
	if rows > limit+spare {
		return 0, tooMany
	}
	if _, err := file.Seek(start, io.SeekStart); err != nil || size < small {
		return 0, err
	}
	return rows + size>>16 + spare, nil
}
