package audit

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/hamdec/hamdec/framework/host"
)

// fields are those of a row that bear on the instance. Any others are ignored.
type fields struct {
	N        *int
	Directed *bool
	Tours    *[2]int
	Backend  string

	storedCycles
	AtMost *int `json:"at_most"`

	Count          *big.Int
	AtLeast        *big.Int `json:"at_least"`
	Decompositions []storedCycles
	Through        [][]any
	MissedPaths    [][]any `json:"missed_paths"`
	MissedLength   int     `json:"missed_length"`

	Costs       [][]any
	Combination *storedCombination
}

// claim is all that a row says.
type claim struct {
	Row
	fields

	k       int       // the number of cycles that the row is about; zero if --cycles max has found none
	second  bool      // the row is about a second decomposition, so the tours of the pair are no answer
	through [][]int32 // the paths that its counts run along
	missed  *missedPaths
	bounds  []bound
	shown   host.Result // has the certificates, once they are checked
	// unfinished says why a certificate could not be checked to the end, or is empty.
	unfinished string
}

func (c *claim) isDecided() bool { return c.Row.isDecided() }

// hasCertificate reports whether the row has a status that comes with a proof.
func (c *claim) hasCertificate() bool {
	return c.isDecided() && c.Status != host.None && c.Status != host.Counted
}

// read returns an error if the row is not about the instance, or a certificate does not hold.
// The context limits the search that costs need.
func (s *subject) read(ctx context.Context, row Row) (*claim, error) {
	c := &claim{Row: row}
	decoder := json.NewDecoder(bytes.NewReader(row.text))
	decoder.UseNumber()
	if err := decoder.Decode(&c.fields); err != nil {
		return nil, fmt.Errorf("it is malformed: %w", err)
	}
	for _, step := range []func(*claim) error{s.readHeading, s.readCycles, s.readMostCycles, s.readCensus} {
		if err := step(c); err != nil {
			return nil, err
		}
	}
	return c, s.readAdjacency(ctx, c)
}

// readHeading finds out which question the row answers.
func (s *subject) readHeading(c *claim) error {
	switch {
	case c.Tours != nil && *c.Tours != s.record.Tours:
		return fmt.Errorf("it is for the tours %d and %d of a set, and the instance was not read so (see --pairs)", c.Tours[0], c.Tours[1])
	case c.N != nil && *c.N != s.graph.N():
		return fmt.Errorf("it is for %d vertices, and the instance has %d", *c.N, s.graph.N())
	case c.Directed != nil && *c.Directed != s.graph.Directed():
		return fmt.Errorf("it has directed = %v, and the instance was not read so (see --directed)", *c.Directed)
	case c.K != nil:
		c.k = *c.K
		if c.k < 0 || c.k == 0 && c.AtMost == nil && c.Status != host.Error {
			return fmt.Errorf("it is for %d cycles", c.k)
		}
		return nil
	case c.IsPacking() && (c.isDecided() || c.AtMost != nil):
		return errors.New(`it has no "k" to say how many cycles it is for`)
	}
	if s.pair != nil {
		c.k, c.second = 2, c.Problem != "general"
	} else if task, ok := s.decomposing(); ok {
		c.k = task.Graph().K()
	}
	if c.k == 0 && c.isDecided() {
		return errors.New(`the graph is not regular, and the row has no "k" to say how many cycles it is for`)
	}
	return nil
}

// given is the number of decompositions that are no answer to the row's question.
func (c *claim) given() int64 {
	if c.second {
		return 1
	}
	return 0
}

// readCycles reads the answer of solve.
func (s *subject) readCycles(c *claim) error {
	if c.Status == host.None && c.k > 0 {
		c.bounds = append(c.bounds, bound{k: c.k, most: big.NewInt(c.given()), words: "none"})
	}
	if c.Status != host.Found && c.isEmpty() {
		return nil
	}
	if c.k == 0 {
		return errors.New("it has found cycles, and its k is 0")
	}
	cycles, err := s.checkCycles(c.storedCycles, c.k, c.second)
	if err != nil {
		return err
	}
	c.shown.Cycles = cycles
	c.bounds = append(c.bounds, bound{k: c.k, least: big.NewInt(c.given() + 1), proven: true, words: "found"})
	return nil
}

// readMostCycles reads the answer of --cycles max: there are k cycles, and no more than at_most.
func (s *subject) readMostCycles(c *claim) error {
	if c.AtMost == nil {
		return nil
	}
	most := *c.AtMost
	switch {
	case most < c.k:
		return fmt.Errorf("it has %d cycles, and says that there are at most %d", c.k, most)
	case c.Status == host.Found && most > c.k, c.Status == host.None && most > 0:
		return fmt.Errorf("its status is %s, but it has k = %d and at_most = %d", c.Status, c.k, most)
	}
	if c.k > 0 {
		c.bounds = append(c.bounds, bound{k: c.k, least: big.NewInt(1), words: fmt.Sprint("k = ", c.k)})
	}
	if edgesAllow := len(s.graph.Edges()) / s.graph.N(); most < edgesAllow {
		c.bounds = append(c.bounds, bound{k: most + 1, most: new(big.Int), words: fmt.Sprint("at_most = ", most)})
	}
	return nil
}

// readCensus reads the answer of count. Only its list is a certificate.
func (s *subject) readCensus(c *claim) (err error) {
	if c.Status == host.Counted && c.Count == nil {
		return errors.New("its count is missing")
	}
	if c.Count == nil && c.AtLeast == nil && c.Decompositions == nil && c.MissedPaths == nil {
		return nil
	}
	if c.k == 0 {
		return errors.New("it counts, and does not say for how many cycles")
	}
	if c.through, err = s.paths("through", c.Through); err != nil {
		return err
	}
	if c.MissedPaths != nil {
		if c.missed, err = s.readMissedPaths(c); err != nil {
			return err
		}
	}
	listed := big.NewInt(int64(len(c.Decompositions)))
	for _, number := range []*big.Int{c.Count, c.AtLeast} {
		if number != nil && number.Cmp(listed) < 0 {
			return errors.New("its count is less than the length of its list")
		}
	}
	add := func(least, most *big.Int, proven bool, words string) {
		c.bounds = append(c.bounds, bound{c.k, c.through, least, most, proven, words})
	}
	if c.Count != nil {
		add(c.Count, c.Count, false, fmt.Sprint("a count of ", c.Count))
	}
	if c.AtLeast != nil {
		add(c.AtLeast, nil, false, fmt.Sprint("at least ", c.AtLeast))
	}
	if listed.Sign() > 0 {
		add(listed, nil, true, fmt.Sprint("list of ", listed))
	}
	return s.checkList(c)
}

// readAdjacency reads the answer of adjacent. Tours with a second decomposition are not adjacent, so
// adjacent tours have only the one.
func (s *subject) readAdjacency(ctx context.Context, c *claim) error {
	hasCombination := c.Status == host.NonAdjacent || c.Combination != nil
	hasCosts := c.Status == host.Adjacent || c.Costs != nil
	if s.pair == nil && (hasCombination || hasCosts || c.Status == host.Same) {
		return errors.New("the instance is a graph, and no pair of tours")
	}
	onlyTheTours := bound{k: 2, most: big.NewInt(1), proven: true}
	if c.Status == host.Same {
		if !s.pair.SameTours() {
			return errors.New("x and y are not the same tour")
		}
		onlyTheTours.words = "same"
		c.bounds = append(c.bounds, onlyTheTours)
	}
	if hasCombination {
		if err := s.checkCombination(c); err != nil {
			return err
		}
		if c.Combination.isDecomposition() {
			c.bounds = append(c.bounds, bound{k: 2, least: big.NewInt(2), proven: true, words: "non-adjacent"})
		}
	}
	if hasCosts {
		err := s.checkCosts(ctx, c)
		if err != nil && !errors.Is(err, ctx.Err()) {
			return err
		}
		if err != nil {
			c.unfinished = "the search for a cheaper tour reached the time limit"
		}
		onlyTheTours.words, onlyTheTours.proven = "adjacent", err == nil
		c.bounds = append(c.bounds, onlyTheTours)
	}
	return nil
}

// contradiction says why a row cannot be true beside the others, or is empty. Of two claims that conflict,
// each is rejected unless it is proven, or a certificate has refuted the other.
func (s *subject) contradiction(c *claim, all []*claim) string {
	for _, other := range all {
		if c.Costs != nil && other.Combination != nil {
			return fmt.Sprintf("it says adjacent, which the verified non-adjacent on line %d contradicts", other.Line)
		}
		for _, b := range c.bounds {
			if b.proven {
				continue
			}
			for _, rival := range other.bounds {
				if b.conflictsWith(rival) && (rival.proven || !s.isRefuted(rival, all)) {
					return fmt.Sprintf("it says %s, which %s on line %d contradicts", b.words, rival.asSource(), other.Line)
				}
			}
		}
	}
	for _, b := range c.bounds {
		if slices.ContainsFunc(s.facts(nil), b.conflictsWith) {
			return fmt.Sprintf("it says %s, which the tours x and y themselves contradict", b.words)
		}
	}
	return ""
}
