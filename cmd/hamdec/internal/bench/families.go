package bench

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"math/bits"
	"slices"
	"strconv"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/convert"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/internal/family"
	"github.com/hamdec/hamdec/internal/nearest"
)

// allPairs is the family that has the tour 1..n beside each other tour.
const allPairs = "all"

// mostForAllPairs is the largest n for that family, at which it has up to 362,879 pairs.
const mostForAllPairs = 10

// Sets returns the generated sets, small ones first.
func (s Settings) Sets() (sets []Set) {
	for _, direction := range s.Directions {
		for _, name := range s.Families {
			for _, n := range s.sizesOf(name) {
				sets = append(sets, Set{name, n, direction == "directed"})
			}
		}
	}
	slices.SortStableFunc(sets, func(a, b Set) int { return cmp.Compare(a.N, b.N) })
	return sets
}

// sizesOf has a zero for a graph that does not exist.
func (s Settings) sizesOf(name string) (sizes []int) {
	members := s.namedMembers(name)
	if members == nil {
		return s.Sizes
	}
	for _, g := range members {
		n, _ := g.Vertices()
		sizes = append(sizes, n)
	}
	return sizes
}

// namedMembers returns the graphs of a family that the settings give by their shape, and not by their size.
func (s Settings) namedMembers(name string) (members []family.Graph) {
	switch name {
	case "hypercube":
		for _, dimension := range s.Dimensions {
			members = append(members, family.Graph{Family: name, Dimension: dimension})
		}
	case "torus":
		for _, sides := range s.Sides {
			members = append(members, family.Graph{Family: name, Sides: sides})
		}
	}
	return members
}

// member returns the graph of a set. Given only its size, a torus is square.
func (s Settings) member(set Set) family.Graph {
	side := int(math.Sqrt(float64(max(set.N, 0))))
	g := family.Graph{
		Family: set.Family, N: set.N, Jumps: s.Jumps, Tours: s.Tours,
		Dimension: bits.Len(uint(set.N)) - 1, Sides: []int{side, side},
	}
	if i := slices.Index(s.sizesOf(set.Family), set.N); i >= 0 && s.namedMembers(set.Family) != nil {
		g = s.namedMembers(set.Family)[i]
	}
	g.Directed = set.Directed
	return g
}

func isGraphFamily(name string) bool { return slices.Contains(family.GraphNames, name) }

// CheckSets returns an error unless all generated sets exist.
func (s Settings) CheckSets() error {
	known := slices.Concat(family.Names, []string{allPairs}, family.GraphNames)
	has := func(name string) bool { return slices.Contains(s.Families, name) }
	for _, name := range s.Families {
		if !slices.Contains(known, name) {
			return fmt.Errorf("there is no family %q; %s", name, nearest.Hint(name, known))
		}
	}
	switch {
	case has("circulant") != (s.Jumps != nil):
		return errors.New("--jumps and the family circulant go together")
	case has("union") != (s.Tours != 0):
		return errors.New("--tours and the family union go together")
	case s.Sides != nil && !has("torus"), s.Dimensions != nil && !has("hypercube"):
		return errors.New("--sides is for the family torus, and --dimension for hypercube")
	}
	met := map[Set]bool{}
	for _, set := range s.Sets() {
		if err := s.check(set); err != nil {
			return err
		}
		if met[set] {
			return fmt.Errorf("two graphs of the family %s have %d vertices; run them into different folders", set.Family, set.N)
		}
		met[set] = true
	}
	return nil
}

func (s Settings) check(set Set) error {
	switch {
	case set.Family == allPairs && (set.N < 4 || set.N > mostForAllPairs):
		return fmt.Errorf("the family all is run on 4 to %d vertices, not %d", mostForAllPairs, set.N)
	case set.Family == allPairs:
		return nil
	case !isGraphFamily(set.Family):
		return family.Check(set.Family, set.N)
	}
	n, err := s.member(set).Vertices()
	switch {
	case err != nil:
		return fmt.Errorf("%s: %w", set.Family, err)
	case n != set.N && set.Family == "torus":
		return fmt.Errorf("no square torus has %d vertices; give --sides", set.N)
	case n != set.N:
		return fmt.Errorf("no hypercube has %d vertices; give powers of 2, or --dimension", set.N)
	}
	return nil
}

// CountOf returns the number of instances in a generated set.
func (s Settings) CountOf(set Set) int {
	switch {
	case set.Family == allPairs:
		tours := 1
		for i := 2; i < min(set.N, mostForAllPairs); i++ {
			tours *= i
		}
		if !set.Directed {
			tours /= 2
		}
		return tours - 1
	case isGraphFamily(set.Family) && !s.member(set).IsRandom():
		return 1
	}
	return s.Count
}

// fromOne labels generated vertices as "hamdec generate" does.
type fromOne struct{}

func (fromOne) Named() bool { return false }

func (fromOne) AppendLabel(b []byte, v int32) []byte { return strconv.AppendInt(b, int64(v)+1, 10) }

func (s Settings) generated(set Set) batch {
	b := batch{set: set}
	for index := range s.CountOf(set) {
		b.cases = append(b.cases, Case{set, index + 1})
	}
	b.instances = func(wanted func(Case) bool) iter.Seq2[instance, error] {
		return func(yield func(instance, error) bool) {
			if set.Family == allPairs {
				yieldAllPairs(set, wanted, yield)
				return
			}
			for _, c := range b.cases {
				if wanted(c) && !yield(s.generate(c)) {
					return
				}
			}
		}
	}
	return b
}

func yieldAllPairs(set Set, wanted func(Case) bool, yield func(instance, error) bool) {
	c := Case{Set: set}
	for y := range family.Others(set.N, set.Directed) {
		c.Index++
		if wanted(c) && !yield(pairInstance(c, family.Identity(set.N), slices.Clone(y))) {
			return
		}
	}
}

func pairInstance(c Case, x, y []int32) (instance, error) {
	g, err := graph.NewPair(x, y, c.Directed)
	return instance{c, host.Task{Instance: g}, fromOne{}, func() []byte { return family.Text(x, y) }}, err
}

func (s Settings) generate(c Case) (_ instance, err error) {
	if !isGraphFamily(c.Family) {
		x, y := family.Pair(c.Family, c.N, s.Seed, c.Index)
		return pairInstance(c, x, y)
	}
	edges := family.Edges[graph.Edge](s.member(c.Set), s.Seed, c.Index-1)
	var task host.Task
	if degree := 2 * len(edges) / c.N; degree%2 == 1 {
		task.Packing, err = graph.NewOddRegular(c.N, edges)
	} else {
		task.Regular, err = graph.NewRegular(c.N, edges, c.Directed)
	}
	text := func() []byte {
		text, _ := convert.AppendGraph(nil, c.N, edges, c.Directed, "edgelist") // which holds any graph
		return text
	}
	return instance{c, task, fromOne{}, text}, err
}
