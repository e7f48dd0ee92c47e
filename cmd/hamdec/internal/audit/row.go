package audit

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/results"
	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/internal/textio"
)

// Row is a stored result. All but its heading is left as text until it is checked.
type Row struct {
	Line   int `json:"-"`
	Index  int
	Status host.Status
	text   []byte
}

// Rows may come in any order, so they are all held in memory.
const (
	mostBytes  = 1 << 30
	rowBytes   = 160 // beside its text
	mostValues = 30_000_000
)

// Read reads JSON Lines, by index. A result without an index counts as the next.
func Read(name string, r io.Reader) (map[int][]Row, error) {
	byIndex, lines, last, held := map[int][]Row{}, textio.NewLines(name, r), 0, 0
	for line, ok := lines.Next(); ok; line, ok = lines.Next() {
		if line = bytes.TrimSpace(line); len(line) == 0 || line[0] == '#' {
			continue
		}
		if held += len(line) + rowBytes; held > mostBytes {
			return nil, lines.Errorf("the results are over the limit of %d MiB; verify a part of them at a time", mostBytes>>20)
		}
		if bytes.Count(line, []byte(",")) > mostValues {
			return nil, lines.Errorf("this result is over the limit of %d values", mostValues)
		}
		row := Row{Line: lines.Number(), Index: last + 1, text: bytes.Clone(line)}
		if err := json.Unmarshal(line, &row); err != nil {
			return nil, lines.Errorf("this is not a result as --format json writes it: %w", err)
		}
		if !slices.Contains(results.AllStatuses, row.Status) {
			return nil, lines.Errorf("the status %s is not one of %v", textio.Quote(string(row.Status)), results.AllStatuses)
		}
		byIndex[row.Index], last = append(byIndex[row.Index], row), row.Index
	}
	return byIndex, lines.Err()
}

// claim is all that a row says. Fields that it does not know are ignored.
type claim struct {
	Row
	N              *int
	Directed       *bool
	Tours          *[2]int
	DecidedBy      string `json:"decided_by"`
	Z, W           []any
	Decompositions []struct{ Z, W []any }
	Count          *big.Int
	Costs          [][]any
	Combination    *struct {
		X, Y  int64
		Tours []struct {
			Weight int64
			Tour   []any
		}
	}

	proven bool
}

// subject is an instance whose rows are being checked.
type subject struct {
	*input.Record
	vertices map[string]int32
}

func (s *subject) tour(name string, labels []any) ([]int32, error) {
	if s.vertices == nil {
		s.vertices = make(map[string]int32, s.Instance.N())
		for v := range int32(s.Instance.N()) {
			s.vertices[s.Label(v)] = v
		}
	}
	tour := make([]int32, len(labels))
	for i, label := range labels {
		var ok bool
		if tour[i], ok = s.vertices[fmt.Sprint(label)]; !ok {
			return nil, fmt.Errorf("%s: %s is not a vertex of the instance", name, textio.Quote(fmt.Sprint(label)))
		}
	}
	return tour, nil
}

func missing(what string) error {
	return fmt.Errorf("it has no %s to check (was it written with --no-witness?)", what)
}

// check returns an error if the row is not about the instance, or its certificate does not hold.
// What it can neither prove nor refute before the context ends is left unproven.
func (s *subject) check(ctx context.Context, c *claim) (err error) {
	d := json.NewDecoder(bytes.NewReader(c.text))
	d.UseNumber()
	if err := d.Decode(c); err != nil {
		return fmt.Errorf("it is malformed: %w", err)
	}
	switch g := s.Instance; {
	case c.Tours != nil && *c.Tours != s.Tours:
		return fmt.Errorf("it is for the tours %d and %d of a set, and the instance was not read so (see --pairs)", c.Tours[0], c.Tours[1])
	case c.N != nil && *c.N != g.N():
		return fmt.Errorf("it is for %d vertices, and the instance has %d", *c.N, g.N())
	case c.Directed != nil && *c.Directed != g.Directed():
		return fmt.Errorf("it has directed = %v, and the instance was not read so (see --directed)", *c.Directed)
	case c.Status == host.Found:
		err = s.decomposition(g, c.Z, c.W)
	case c.Status == host.Counted || c.Decompositions != nil:
		return s.listed(c)
	case c.Status == host.NonAdjacent:
		err = s.combination(c)
	case c.Status == host.Adjacent:
		if err = s.costs(ctx, c.Costs); err != nil && errors.Is(err, ctx.Err()) {
			return nil
		}
	case c.Status != host.Same:
		return nil
	case !g.SameTours():
		return errors.New("x and y are not the same tour")
	}
	c.proven = err == nil
	return err
}

func (s *subject) decomposition(g *graph.Instance, zLabels, wLabels []any) error {
	if zLabels == nil || wLabels == nil {
		return missing("z and w")
	}
	z, err := s.tour("z", zLabels)
	if err != nil {
		return err
	}
	w, err := s.tour("w", wLabels)
	if err != nil {
		return err
	}
	return g.Verify(graph.Decomposition{Z: z, W: w})
}

// listed checks the decompositions of a count, which itself has no certificate.
func (s *subject) listed(c *claim) error {
	if c.Status == host.Counted && (c.Count == nil || c.Count.Cmp(big.NewInt(int64(len(c.Decompositions)))) < 0) {
		return errors.New("its count is missing, or is less than the length of its list")
	}
	whole, err := graph.NewGeneral(s.Instance.N(), s.Instance.Edges(), s.Instance.Directed())
	for i := 0; i < len(c.Decompositions) && err == nil; i++ {
		if err = s.decomposition(whole, c.Decompositions[i].Z, c.Decompositions[i].W); err != nil {
			err = fmt.Errorf("decomposition %d: %w", i+1, err)
		}
	}
	return err
}

func (s *subject) combination(c *claim) error {
	if c.Combination == nil {
		return missing("combination")
	}
	combination := graph.Combination{X: c.Combination.X, Y: c.Combination.Y}
	for i, term := range c.Combination.Tours {
		tour, err := s.tour(fmt.Sprint("tour ", i+1), term.Tour)
		if err != nil {
			return err
		}
		combination.Tours = append(combination.Tours, graph.WeightedTour{Weight: term.Weight, Tour: tour})
	}
	return s.Instance.VerifyCombination(combination)
}

func (s *subject) costs(ctx context.Context, rows [][]any) error {
	if rows == nil {
		return missing("costs")
	}
	costs := make([]graph.Cost, len(rows))
	for i, row := range rows {
		if len(row) != 3 {
			return fmt.Errorf("cost %d is not two vertices and a number", i+1)
		}
		ends, err := s.tour(fmt.Sprint("cost ", i+1), row[:2])
		if err != nil {
			return err
		}
		number, _ := row[2].(json.Number)
		cost, err := number.Int64()
		if err != nil {
			return fmt.Errorf("cost %d is not a whole number of at most 64 bits", i+1)
		}
		costs[i] = graph.Cost{U: ends[0], V: ends[1], Cost: cost}
	}
	if err := s.Instance.VerifyTie(costs); err != nil {
		return err
	}
	if s.Instance.SameTours() {
		return errors.New("x and y are the same tour")
	}
	return onlyCheapest(ctx, s.Instance, costs)
}
