package audit

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/recheck"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/oracle"
)

func errMissing(what string) error {
	return fmt.Errorf("it has no %s to check (was it written with --no-witness?)", what)
}

// storedCycles is a decomposition or a packing, with the user's labels.
type storedCycles struct {
	Z, W     []any
	Cycles   [][]any
	Matching [][]any
}

func (d storedCycles) isEmpty() bool {
	return d.Z == nil && d.W == nil && len(d.Cycles) == 0 && d.Matching == nil
}

// checkCycles returns the cycles, if they are k Hamiltonian cycles that share no edge. If they must be a
// second decomposition, they may not be the tours of the pair.
func (s *subject) checkCycles(d storedCycles, k int, second bool) ([][]int32, error) {
	lists := d.Cycles
	name := func(i int) string { return fmt.Sprint("cycle ", i+1) }
	switch hasTwo := d.Z != nil || d.W != nil; {
	case hasTwo && lists != nil: // both are claims
		if _, err := s.checkCycles(storedCycles{Z: d.Z, W: d.W}, k, second); err != nil {
			return nil, err
		}
	case d.Z != nil && d.W != nil:
		lists = [][]any{d.Z, d.W}
		name = func(i int) string { return []string{"z", "w"}[i] }
	case lists == nil && k == 2 && len(s.graph.Edges()) == 2*s.graph.N():
		return nil, errMissing("z and w")
	case lists == nil:
		return nil, errMissing("cycles")
	}
	cycles := make([][]int32, len(lists))
	for i, labels := range lists {
		var err error
		if cycles[i], err = s.numbered(name(i), labels); err != nil {
			return nil, err
		}
	}
	if err := s.verify(cycles, k, second); err != nil {
		return nil, err
	}
	if d.Matching != nil {
		return cycles, s.checkMatching(d.Matching, cycles)
	}
	return cycles, nil
}

// verify chooses the fastest verifier that fits.
func (s *subject) verify(cycles [][]int32, k int, second bool) error {
	if len(cycles) != k {
		return fmt.Errorf("there are %d cycles, and it needs %d", len(cycles), k)
	}
	if second {
		return s.pair.Verify(graph.Decomposition{Z: cycles[0], W: cycles[1]})
	}
	switch g := s.graph.(type) {
	case *graph.Instance:
		if k == 2 && !g.IsPair() {
			return g.Verify(graph.Decomposition{Z: cycles[0], W: cycles[1]})
		}
	case *graph.Regular:
		if k == g.K() {
			return s.withLabels(g.Verify(cycles), cycles)
		}
	}
	return s.withLabels(s.packing(k).Verify(cycles), cycles)
}

// withLabels words a verifier's refusal again, since that names vertices by their numbers from 0.
func (s *subject) withLabels(refusal error, cycles [][]int32) error {
	if refusal == nil {
		return nil
	}
	copiesLeft := map[graph.Edge]int{}
	for _, e := range s.graph.Edges() {
		copiesLeft[e]++
	}
	for c, cycle := range cycles {
		if len(cycle) != s.graph.N() {
			return refusal
		}
		visited := make([]bool, len(cycle))
		for i, v := range cycle {
			if visited[v] {
				return fmt.Errorf("cycle %d visits vertex %s twice", c+1, s.words([]int32{v}))
			}
			visited[v] = true
			next := cycle[(i+1)%len(cycle)]
			e := graph.Edge{U: v, V: next}
			if copiesLeft[e] == 0 && !s.graph.Directed() {
				e = graph.Edge{U: next, V: v}
			}
			if copiesLeft[e] == 0 {
				return fmt.Errorf("the cycles use the edge %s more often than the graph has it", s.words([]int32{v, next}))
			}
			copiesLeft[e]--
		}
	}
	return refusal
}

// checkMatching returns an error unless the stored edges are a perfect matching, and all that the cycles leave.
func (s *subject) checkMatching(stored [][]any, cycles [][]int32) error {
	edges, err := s.paths("matching", stored)
	if err != nil {
		return err
	}
	matched := make([]bool, s.graph.N())
	var matching []graph.Edge
	for i, ends := range edges {
		if len(ends) != 2 {
			return fmt.Errorf("matching: entry %d is not two vertices", i+1)
		}
		if matched[ends[0]] || matched[ends[1]] {
			return fmt.Errorf("matching: edge %d shares a vertex with an earlier one", i+1)
		}
		matched[ends[0]], matched[ends[1]] = true, true
		matching = append(matching, graph.Edge{U: ends[0], V: ends[1]})
	}
	slices.SortFunc(matching, func(a, b graph.Edge) int { return cmp.Compare(a.U, b.U) })
	rest, err := s.packing(len(cycles)).Rest(cycles)
	if err == nil && (slices.Contains(matched, false) || !slices.Equal(matching, rest)) {
		return errors.New("its matching is not a perfect matching of just the edges that the cycles leave")
	}
	return err
}

// checkList checks each decomposition that a count has listed.
func (s *subject) checkList(c *claim) error {
	places := map[[sha256.Size]byte]int{}
	for i, stored := range c.Decompositions {
		place := i + 1
		cycles, err := s.checkCycles(stored, c.k, false)
		if err != nil {
			return fmt.Errorf("decomposition %d: %w", place, err)
		}
		digest := digestOf(cycles, s.graph.Directed())
		if earlier, again := places[digest]; again {
			return fmt.Errorf("decomposition %d of its list is decomposition %d again", place, earlier)
		}
		places[digest] = place
		if c.shown.Cycles == nil {
			c.shown.Cycles = cycles
		}
		for _, path := range c.through {
			if !s.runsAlong(cycles, path) {
				return fmt.Errorf("decomposition %d does not run along every path of \"through\"", place)
			}
		}
		if c.missed != nil && slices.ContainsFunc(c.missed.paths, func(path []int32) bool { return s.runsAlong(cycles, path) }) {
			return fmt.Errorf("decomposition %d runs along a path that is said to be missed", place)
		}
	}
	return nil
}

func (s *subject) runsAlong(cycles [][]int32, path []int32) bool {
	return oracle.RunsAlong(slices.Values(cycles), s.graph.Directed(), path)
}

// digestOf is the same for the same cycles, whatever their order, starts and directions of writing.
func digestOf(cycles [][]int32, directed bool) [sha256.Size]byte {
	neighbours := make([][]int32, len(cycles)) // two for each vertex
	for c, cycle := range cycles {
		n := len(cycle)
		neighbours[c] = make([]int32, 2*n)
		for i, v := range cycle {
			after, before := cycle[(i+1)%n], cycle[(i+n-1)%n]
			if !directed && after > before {
				after, before = before, after
			}
			neighbours[c][2*v], neighbours[c][2*v+1] = after, before
		}
	}
	slices.SortFunc(neighbours, slices.Compare)
	packed, _ := binary.Append(nil, binary.LittleEndian, slices.Concat(neighbours...)) // cannot fail on []int32
	return sha256.Sum256(packed)
}

// storedCombination is a [graph.Combination] with the user's labels.
type storedCombination struct {
	X, Y  int64
	Tours []struct {
		Weight int64
		Tour   []any
	}
}

// isDecomposition reports whether a true combination is a second decomposition.
func (c *storedCombination) isDecomposition() bool { return c.X == 1 && c.Y == 1 && len(c.Tours) == 2 }

func (s *subject) checkCombination(c *claim) error {
	stored := c.Combination
	if stored == nil {
		return errMissing("combination")
	}
	combination := graph.Combination{X: stored.X, Y: stored.Y}
	for i, term := range stored.Tours {
		tour, err := s.numbered(fmt.Sprint("tour ", i+1), term.Tour)
		if err != nil {
			return err
		}
		combination.Tours = append(combination.Tours, graph.WeightedTour{Weight: term.Weight, Tour: tour})
	}
	c.shown.Combination = &combination
	return s.pair.VerifyCombination(combination)
}

// checkCosts returns the context's error if the search for a cheaper tour does not finish.
func (s *subject) checkCosts(ctx context.Context, c *claim) error {
	stored := c.Costs
	if stored == nil {
		return errMissing("costs")
	}
	costs := make([]graph.Cost, len(stored))
	for i, entry := range stored {
		if len(entry) != 3 {
			return fmt.Errorf("cost %d is not two vertices and a number", i+1)
		}
		ends, err := s.numbered(fmt.Sprint("cost ", i+1), entry[:2])
		if err != nil {
			return err
		}
		number, _ := entry[2].(json.Number)
		cost, err := number.Int64()
		if err != nil {
			return fmt.Errorf("cost %d is not a whole number of at most 64 bits", i+1)
		}
		costs[i] = graph.Cost{U: ends[0], V: ends[1], Cost: cost}
	}
	if err := s.pair.VerifyTie(costs); err != nil {
		return err
	}
	if s.pair.SameTours() {
		return errors.New("x and y are the same tour")
	}
	c.shown.Costs = costs
	return recheck.OnlyCheapest(ctx, s.pair, costs)
}
