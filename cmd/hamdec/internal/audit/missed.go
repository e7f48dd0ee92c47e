package audit

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/recheck"
)

// missedPaths claims that of all paths with so many edges, just these are used by no decomposition.
type missedPaths struct {
	paths [][]int32
	// lengths has the number of edges. A row that has an empty list and does not say may mean either 2 or 3.
	lengths []int
}

func (s *subject) readMissedPaths(c *claim) (*missedPaths, error) {
	paths, err := s.paths("missed_paths", c.MissedPaths)
	if err != nil {
		return nil, err
	}
	length := c.MissedLength
	if length == 0 && len(paths) == 0 {
		return &missedPaths{lengths: []int{2, 3}}, nil
	}
	if length == 0 {
		length = len(paths[0]) - 1
	}
	isOtherLength := func(path []int32) bool { return len(path) != length+1 }
	if length != 2 && length != 3 || slices.ContainsFunc(paths, isOtherLength) {
		return nil, errors.New("missed_paths: the paths must all have 2 edges, or all have 3")
	}
	return &missedPaths{paths, []int{length}}, nil
}

// refuteMissedPaths says why the missed paths of a row are wrong, or nothing if they are right.
func (r *confirmer) refuteMissedPaths(ctx context.Context, s *subject, c *claim) (reason string, err error) {
	ctx, release := r.alone(ctx)
	defer release()
	for _, length := range c.missed.lengths {
		wrong, err := s.refuteMissedOfLength(ctx, c, length)
		if wrong == "" {
			return "", err
		}
		if reason == "" {
			reason = wrong
		}
	}
	return reason, nil
}

// refuteMissedOfLength looks for a decomposition along each path, unless one that it has met runs along it.
func (s *subject) refuteMissedOfLength(ctx context.Context, c *claim, length int) (reason string, err error) {
	open, err := s.allPaths(length)
	if err != nil {
		return "", err
	}
	for _, path := range c.missed.paths {
		if _, exists := slices.BinarySearchFunc(open, path, slices.Compare); !exists {
			return fmt.Sprintf("it says that %s is missed, which is no path of the graph", s.words(path)), nil
		}
	}
	listed := slices.SortedFunc(slices.Values(c.missed.paths), slices.Compare)
	isListed := func(path []int32) bool {
		_, found := slices.BinarySearchFunc(listed, path, slices.Compare)
		return found
	}
	for len(open) > 0 {
		path := open[0]
		open = open[1:]
		through := append(slices.Clip(c.through), path)
		answer, err := recheck.Count(ctx, recheck.Query{Graph: s.graph, K: c.k, Through: through, Enough: big.NewInt(1)})
		if err != nil {
			return "", err
		}
		switch isUsed := answer.Count.Sign() > 0; {
		case isUsed && isListed(path):
			return fmt.Sprintf("it says that the path %s is missed, and a second method finds it used", s.words(path)), nil
		case !isUsed && !isListed(path):
			return fmt.Sprintf("its missed paths leave out %s, which a second method finds missed", s.words(path)), nil
		}
		open = slices.DeleteFunc(open, func(path []int32) bool { return s.runsAlong(answer.Example, path) && !isListed(path) })
	}
	return "", nil
}

// allPaths lists the paths with so many edges in dictionary order. Unless they are directed, each is listed
// once, from its lower end.
func (s *subject) allPaths(length int) (paths [][]int32, _ error) {
	const mostPaths = 4 << 20
	directed := s.graph.Directed()
	near := make([][]int32, s.graph.N())
	for _, e := range s.graph.Edges() {
		near[e.U] = append(near[e.U], e.V)
		if !directed {
			near[e.V] = append(near[e.V], e.U)
		}
	}
	for v := range near {
		slices.Sort(near[v])
		near[v] = slices.Compact(near[v])
	}
	var extend func(path []int32)
	extend = func(path []int32) {
		last := path[len(path)-1]
		if len(path) > length {
			if directed || path[0] < last {
				paths = append(paths, slices.Clone(path))
			}
			return
		}
		for _, v := range near[last] {
			if !slices.Contains(path, v) && len(paths) <= mostPaths {
				extend(append(path, v))
			}
		}
	}
	for v := range int32(len(near)) {
		extend([]int32{v})
	}
	if len(paths) > mostPaths {
		return nil, recheck.ErrTooHard
	}
	return paths, nil
}
