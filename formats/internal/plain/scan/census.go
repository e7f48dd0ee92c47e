package scan

import (
	"slices"

	"github.com/hamdec/hamdec/formats/internal/record"
)

// census is what tells tuples that are vertices from those that are edges, tours or rows. Above all, a vertex
// comes again wherever it has an edge, and the others come about once.
type census struct {
	all      []tuple
	distinct []tuple
	times    map[string]int // that each text comes
	groups   [][]tuple      // of two or more in one bracket or line

	arePermutations bool // those of each group are tours on the same vertices
}

func takeCensus(tuples []tuple) *census {
	c := &census{all: tuples, times: map[string]int{}}
	groupAt := map[int]int{}
	var groups [][]tuple
	for _, t := range tuples {
		c.times[t.text]++
		if c.times[t.text] == 1 {
			c.distinct = append(c.distinct, t)
		}
		if _, seen := groupAt[t.group]; !seen {
			groupAt[t.group] = len(groups)
			groups = append(groups, nil)
		}
		groups[groupAt[t.group]] = append(groups[groupAt[t.group]], t)
	}
	c.groups = slices.DeleteFunc(groups, func(group []tuple) bool { return len(group) < 2 })
	startsAlike := func(group []tuple) bool { return areAlikeTours(group[0], group[1]) }
	c.arePermutations = startsAlike(tuples) && 10*count(c.groups, startsAlike) >= 9*len(c.groups) &&
		(len(c.groups) > 2 || areAlikeTours(tuples[0], tuples[2]) || !c.fillGrid())
	return c
}

func count[T any](items []T, test func(T) bool) (passed int) {
	for _, item := range items {
		if test(item) {
			passed++
		}
	}
	return passed
}

func areAlikeTours(a, b tuple) bool {
	stops := func(t tuple) []string {
		if last := len(t.items) - 1; t.items[0] == t.items[last] && last > 2 {
			return slices.Sorted(slices.Values(t.items[:last]))
		}
		return slices.Sorted(slices.Values(t.items))
	}
	x, y := stops(a), stops(b)
	return len(x) > 2 && slices.Equal(x, y) && len(slices.Compact(x)) == len(y)
}

// areVertices is for tuples that are no tours.
func (c *census) areVertices() bool {
	comeAgain := 2*len(c.all) >= 3*len(c.distinct) && len(c.groups) > 1
	isSquare := func(group []tuple) bool { return len(group) == len(group[0].items) && !group[0].isBare }
	areMatrices := len(c.groups) > 0 && count(c.groups, isSquare) == len(c.groups)
	switch {
	case c.areNamed(), c.comeInPairs(), c.headTheirLines():
		return true
	case areMatrices:
		return false
	}
	return c.fillGrid() || comeAgain && !c.mayBeEdges()
}

// arePermutedVertices is for tuples that could all be tours, as the elements of a symmetric group could.
func (c *census) arePermutedVertices(holdsGraph bool) bool {
	d := len(c.distinct)
	degree := len(c.all) / d
	isRegular := degree >= 3 && count(c.distinct, func(t tuple) bool { return c.times[t.text] == degree }) == d
	areAllPairs := slices.Contains([]int{d - 1, d + 1, 2 * (d - 1), 2 * d}, degree)
	areEndsOfEdges := c.comeInPairs() && isRegular && !areAllPairs
	areHeadsOfLists := !c.comeInPairs() && c.headTheirLines()
	areKnownAsVertices := degree > 1 && (c.areNamed() || holdsGraph)
	return areKnownAsVertices || c.all[1].hasAttributes || areEndsOfEdges || areHeadsOfLists || c.areVisitedByTours()
}

// areVisitedByTours reports whether each group is as long as a tour of all the tuples, open or closed,
// and the first two groups differ.
func (c *census) areVisitedByTours() bool {
	d := len(c.distinct)
	if d <= 3 || len(c.groups) < 2 {
		return false
	}
	isAsLongAsATour := func(group []tuple) bool { return len(group) == d || len(group) == d+1 }
	if count(c.groups, isAsLongAsATour) != len(c.groups) {
		return false
	}
	return !slices.EqualFunc(c.groups[0], c.groups[1], sameText)
}

func sameText(a, b tuple) bool { return a.text == b.text }

func (c *census) warnOfPermutations(f *record.File, line int, areVertices bool) {
	permutations := 1
	for i := range c.all[0].items {
		permutations *= i + 1
	}
	areCommonAsVertices := len(c.all) >= 3*len(c.distinct) && len(c.distinct) > 3 || len(c.distinct) == permutations
	switch isCertain := c.areNamed() || c.all[1].hasAttributes; {
	case areVertices && !isCertain:
		f.Warn(line, "each permutation in brackets is read as one vertex; if they are tours, use --input-format tours")
	case !areVertices && areCommonAsVertices && c.all[0].text[0] == '(':
		f.Warn(line, "each permutation in brackets is read as a tour, as with --input-format tours; "+
			"if they are the vertices of a graph, use --input-format edgelist or adjacency")
	}
}

func (c *census) areNamed() bool { return count(c.all, func(t tuple) bool { return t.isNamed }) >= 3 }

// comeInPairs reports whether nearly all stand two by two, as the ends of edges do. Two under a key are more
// often two neighbours with their weights.
func (c *census) comeInPairs() bool {
	pairs := count(c.groups, func(group []tuple) bool { return len(group) == 2 && !group[0].isInValue })
	return pairs >= 3 && 2*pairs*3 >= len(c.all)*2
}

// headTheirLines reports whether they come again, and each line starts with a new one, as in an adjacency list
// or a matrix with labels.
func (c *census) headTheirLines() bool {
	heads, lines, last := map[string]bool{}, 0, -1
	for _, t := range c.all {
		if !t.isBare {
			return false
		}
		if t.group != last {
			heads[t.text] = true
			lines++
			last = t.group
		}
	}
	return lines >= 3 && len(heads) >= lines-1 && len(c.groups) > 0 && 2*len(c.all) >= 3*len(c.distinct)
}

// fillGrid reports whether they are all the points of a box, some of which have two equal coordinates.
func (c *census) fillGrid() bool {
	points, sides := 1, 0
	for i := range c.all[0].items {
		values := map[string]bool{}
		for _, t := range c.distinct {
			values[t.items[i]] = true
		}
		points = min(points*len(values), mostSurveyed)
		if len(values) > 1 {
			sides++
		}
	}
	return points == len(c.distinct) && sides > 1 && slices.ContainsFunc(c.distinct, startsWithLoop)
}

func startsWithLoop(t tuple) bool { return t.items[0] == t.items[1] }

// mayBeEdges reports whether their first two items make a graph with enough edges and few loops.
func (c *census) mayBeEdges() bool {
	ends, looped := map[string]bool{}, map[string]bool{}
	for _, t := range c.distinct {
		ends[t.items[0]], ends[t.items[1]] = true, true
		if startsWithLoop(t) {
			looped[t.items[0]] = true
		}
	}
	return len(c.distinct) >= len(ends)-1 && 2*len(looped) < len(ends)
}
