package hamdec_test

import (
	"context"
	"fmt"
	"log"
	"strings"
	"time"

	"github.com/hamdec/hamdec"
	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
)

func Example() {
	g, err := graph.NewPair([]int32{0, 1, 2, 3, 4, 5}, []int32{0, 3, 5, 1, 2, 4}, false)
	if err != nil {
		log.Fatal(err)
	}
	result, err := hamdec.Solve(context.Background(), g, host.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, "by", result.DecidedBy, g.Verify(result.Decomposition))
	// Output: found by exchange <nil>
}

// A host keeps its plugins between instances, and solves a stream of them in parallel.
func ExampleNewHost() {
	ctx := context.Background()
	h, err := hamdec.NewHost(host.Options{Jobs: 2})
	if err != nil {
		log.Fatal(err)
	}
	defer h.Close()
	pipeline, err := h.Pipeline(ctx, host.Settings{Pipeline: "dfj+vnd", Set: []string{"vnd.depth_limit=8"}, TimeLimit: time.Minute})
	if err != nil {
		fmt.Println(err)
		return
	}
	text := strings.NewReader("1 2 3 4 5 6\n1 4 6 2 3 5\n\n1 2 3 4\n1 3 2 4\n")
	tasks := func(yield func(host.Task, error) bool) {
		for record, err := range input.Read([]input.Source{{Name: "pairs", Reader: text}}, input.Options{}) {
			if err != nil {
				yield(host.Task{}, err)
			} else if !yield(host.Task{Instance: record.Instance, Tag: record.Line}, nil) {
				return
			}
		}
	}
	fmt.Println(pipeline.SolveAll(ctx, tasks, func(results []host.Result) error {
		for _, r := range results {
			fmt.Println("line", r.Tag, r.Status)
		}
		return nil
	}))
	// Output:
	// line 1 found
	// line 4 none
	// <nil>
}

func ExampleAdjacent() {
	x := []int32{0, 1, 2, 3, 4, 5, 6, 7, 8}
	pair, err := graph.NewPair(x, []int32{0, 1, 3, 8, 4, 6, 7, 2, 5}, false)
	if err != nil {
		log.Fatal(err)
	}
	r, err := hamdec.Adjacent(context.Background(), pair, host.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Status, len(r.Combination.Tours), pair.VerifyCombination(*r.Combination))
	// Output: non-adjacent 3 <nil>
}

func ExampleSolveRegular() {
	var edges []graph.Edge // of the complete graph on seven vertices
	for v := range int32(7) {
		for u := range v {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
	}
	g, _ := graph.NewRegular(7, edges, false)
	found, _ := hamdec.SolveRegular(context.Background(), g, host.Settings{})
	counted, _ := hamdec.CountRegular(context.Background(), g, host.Query{}, host.Settings{})
	fmt.Println(found.Status, len(found.Cycles), counted.Census.Count)
	// Output: found 3 960
}

// The complete graph on six vertices has odd degree, so it splits into cycles and a perfect matching. With each
// edge both ways, its degrees would allow five cycles, but it holds only four.
func ExampleSolvePacking() {
	var edges, arcs []graph.Edge
	for u := range int32(6) {
		for v := range u {
			edges = append(edges, graph.Edge{U: u, V: v})
			arcs = append(arcs, graph.Edge{U: u, V: v}, graph.Edge{U: v, V: u})
		}
	}
	odd, _ := graph.NewOddRegular(6, edges)
	r, _ := hamdec.SolvePacking(context.Background(), odd, host.Settings{})
	fmt.Println(r.Status, len(r.Cycles), len(r.Matching))

	one, _ := graph.NewPacking(6, edges, false, 1)
	r, _ = hamdec.CountPacking(context.Background(), one, host.Query{}, host.Settings{})
	fmt.Println(r.Status, r.Census.Count)

	digraph, _ := graph.NewRegular(6, arcs, true)
	r, _ = hamdec.MostCycles(context.Background(), digraph, host.Settings{})
	fmt.Println(r.Status, len(r.Cycles), r.AtMost)
	// Output:
	// found 2 3
	// counted 60
	// found 4 4
}
