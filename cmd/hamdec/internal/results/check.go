package results

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/internal/textio"
)

// Stored is a result as it was read back. Fields that it does not know are ignored.
type Stored struct {
	Line     int `json:"-"`
	Index    int
	N        *int
	Directed *bool
	Status   host.Status
	Z, W     json.RawMessage
}

// ReadStored reads JSON Lines, in any order. A result without an index counts as the next.
func ReadStored(name string, r io.Reader) (map[int][]Stored, error) {
	byIndex, lines, last := map[int][]Stored{}, textio.NewLines(name, r), 0
	for line, ok := lines.Next(); ok; line, ok = lines.Next() {
		if line = bytes.TrimSpace(line); len(line) == 0 || line[0] == '#' {
			continue
		}
		s := Stored{Line: lines.Number(), Index: last + 1}
		if err := json.Unmarshal(line, &s); err != nil {
			return nil, lines.Errorf("this is not a result as --format json writes it: %w", err)
		}
		if !slices.Contains([]host.Status{host.Found, host.None, host.Unknown, host.Error}, s.Status) {
			return nil, lines.Errorf("the status %s is not found, none, unknown or error", textio.Quote(string(s.Status)))
		}
		byIndex[s.Index], last = append(byIndex[s.Index], s), s.Index
	}
	return byIndex, lines.Err()
}

// Check returns an error if the result is not about the instance, or claims a decomposition that it
// does not hold. It cannot check a claim that there is none.
func (s Stored) Check(r *input.Record) error {
	g := r.Instance
	switch {
	case s.N != nil && *s.N != g.N():
		return fmt.Errorf("it is for %d vertices, and the instance has %d", *s.N, g.N())
	case s.Directed != nil && *s.Directed != g.Directed():
		return fmt.Errorf("it has directed = %v, and the instance was not read so (see --directed)", *s.Directed)
	case s.Status != host.Found:
		return nil
	case s.Z == nil || s.W == nil:
		return errors.New("it has no z and w to check (was it written with --no-witness?)")
	}
	vertex := make(map[string]int32, g.N())
	for v := range int32(g.N()) {
		vertex[r.Label(v)] = v
	}
	z, errZ := vertices(s.Z, vertex)
	w, errW := vertices(s.W, vertex)
	if errZ != nil {
		return fmt.Errorf("z: %w", errZ)
	}
	if errW != nil {
		return fmt.Errorf("w: %w", errW)
	}
	return g.Verify(graph.Decomposition{Z: z, W: w})
}

func vertices(raw json.RawMessage, vertex map[string]int32) ([]int32, error) {
	var labels []any
	d := json.NewDecoder(bytes.NewReader(raw))
	if d.UseNumber(); d.Decode(&labels) != nil {
		return nil, errors.New("it is not a list")
	}
	cycle := make([]int32, len(labels))
	for i, label := range labels {
		var ok bool
		if cycle[i], ok = vertex[fmt.Sprint(label)]; !ok {
			return nil, fmt.Errorf("%s is not a vertex of the instance", textio.Quote(fmt.Sprint(label)))
		}
	}
	return cycle, nil
}
