package audit

import (
	"bytes"
	"encoding/json"
	"io"
	"slices"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/results"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/internal/textio"
)

// Row is a stored result. All but its heading is left as text until it is checked.
type Row struct {
	Line    int `json:"-"`
	Index   int
	Status  host.Status
	Problem string
	K       *int // the number of cycles, in a result of --cycles
	text    []byte
}

// IsPacking reports whether the row is a result of --cycles, so that its graph may have any degrees.
func (r Row) IsPacking() bool { return r.K != nil || r.Problem == "packing" }

func (r Row) isDecided() bool { return r.Status != host.Unknown && r.Status != host.Error }

// Rows may come in any order, so they are all held in memory.
const (
	mostBytes  = 1 << 30
	rowBytes   = 160 // beside its text
	mostValues = 30_000_000
)

// Read reads JSON Lines, by index. A result without an index counts as the next.
func Read(name string, r io.Reader) (map[int][]Row, error) {
	byIndex := map[int][]Row{}
	lines := textio.NewLines(name, r)
	lastIndex, heldBytes := 0, 0
	for line, ok := lines.Next(); ok; line, ok = lines.Next() {
		line = bytes.TrimSpace(line)
		if len(line) == 0 || line[0] == '#' {
			continue
		}
		heldBytes += len(line) + rowBytes
		if heldBytes > mostBytes {
			return nil, lines.Errorf("the results are over the limit of %d MiB; verify a part of them at a time", mostBytes>>20)
		}
		if bytes.Count(line, []byte(",")) > mostValues {
			return nil, lines.Errorf("this result is over the limit of %d values", mostValues)
		}
		row := Row{Line: lines.Number(), Index: lastIndex + 1, text: bytes.Clone(line)}
		if err := json.Unmarshal(line, &row); err != nil {
			return nil, lines.Errorf("this is not a result as --format json writes it: %w", err)
		}
		if !slices.Contains(results.AllStatuses, row.Status) {
			return nil, lines.Errorf("the status %s is not one of %v", textio.Quote(string(row.Status)), results.AllStatuses)
		}
		byIndex[row.Index] = append(byIndex[row.Index], row)
		lastIndex = row.Index
	}
	return byIndex, lines.Err()
}
