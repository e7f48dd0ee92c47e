package recheck

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/oracle"
	"github.com/hamdec/hamdec/internal/sample"
)

// smallGraphs are pairs, regular graphs and packings, directed and not.
func smallGraphs(count int, rng *rand.Rand) (graphs []graph.Graph) {
	for i, g := range maker.Mixed(count, 10, 1) {
		graphs = append(graphs, g, sample.SmallRegular(graph.NewRegular, 19, i, rng), sample.SmallPacking(graph.NewPacking, 7, i, rng))
	}
	return graphs
}

func TestEveryMethodCountsAsBruteForceDoes(t *testing.T) {
	rng, overZero := rand.New(rand.NewPCG(1, 0)), map[string]int{}
	for _, g := range smallGraphs(500, rng) {
		q := Query{Graph: g, K: g.K()}
		for i := rng.IntN(3); i > 0 && g.K()*g.N() == len(g.Edges()); i-- {
			q.Through = append(q.Through, sample.RandomPath(g, rng))
		}
		if q.Through == nil && rng.IntN(3) == 0 {
			var path []int32 // which may leave the graph
			for _, v := range rng.Perm(g.N())[:2+rng.IntN(2)] {
				path = append(path, int32(v))
			}
			q.Through = [][]int32{path}
		}
		want, _ := oracle.CountPackings(t.Context(), g, 0, q.Through...)
		methods := map[string]Method{"all": func(ctx context.Context) (Answer, error) { return Count(ctx, q) }}
		if p, possible := newProblem(q); possible {
			methods["search"] = func(ctx context.Context) (Answer, error) { return p.countBySearch(ctx, nil, math.MaxInt) }
			methods["frontier"] = p.countByFrontier
			methods["useful edges"] = func(ctx context.Context) (Answer, error) {
				if rest, possible := p.withoutUselessEdges(ctx); possible {
					return rest.countBySearch(ctx, nil, math.MaxInt)
				}
				return zero(), nil
			}
			if hasSmallTables := len(g.Edges()) < 4*g.N(); hasSmallTables && !p.hasSmallCut(t.Context(), 1) {
				methods["clusters"] = p.countByClusters
			}
		}
		for name, method := range methods {
			answer, err := method(t.Context())
			if errors.Is(err, ErrTooHard) && name != "all" {
				continue
			}
			if err != nil || answer.Count.Int64() != int64(want) {
				t.Fatalf("%s counts %v (%v), want %d: %d cycles in %v, directed %v, through %v",
					name, answer.Count, err, want, g.K(), g.Edges(), g.Directed(), q.Through)
			}
			if answer.Example != nil {
				if err := graph.AsPacking(g).Verify(answer.Example); err != nil {
					t.Fatalf("the example of %s: %v", name, err)
				}
			}
			overZero[name] += min(want, 1)
		}
	}
	for _, name := range []string{"all", "search", "frontier", "useful edges", "clusters"} {
		if overZero[name] < 300 {
			t.Errorf("%s gave only %d counts over zero", name, overZero[name])
		}
	}
}

// leastCuts tries every set of vertices, and returns the fewest edges that cross, and the fewest that leave.
func leastCuts(p *problem) (crossing, leaving int) {
	crossing, leaving = math.MaxInt, math.MaxInt
	for set := 1; set < 1<<p.n-1; set++ {
		var from [2][2]int
		for _, e := range p.edges {
			from[set>>e.U&1][set>>e.V&1] += e.copies
		}
		crossing, leaving = min(crossing, from[1][0]+from[0][1]), min(leaving, from[1][0])
	}
	return crossing, leaving
}

// twoCliques joins two small complete graphs by a few edges, so that the degrees are no obstacle.
func twoCliques(rng *rand.Rand) graph.Graph {
	const size = 4
	directed, n := rng.IntN(2) == 0, int32(2*size-rng.IntN(2)) // with one vertex less, they share one
	var edges []graph.Edge
	for u := range int32(size) {
		for v := range int32(size) {
			edges = append(edges, graph.Edge{U: u, V: v}, graph.Edge{U: n - 1 - u, V: n - 1 - v})
		}
	}
	for range rng.IntN(10) {
		edges = append(edges, graph.Edge{U: rng.Int32N(n), V: rng.Int32N(n)})
	}
	g, _ := graph.NewPacking(int(n), edges, directed, 1+rng.IntN(2))
	return g
}

func TestObstaclesAreTrue(t *testing.T) {
	ctx, rng, met := t.Context(), rand.New(rand.NewPCG(2, 0)), map[string]int{}
	graphs := smallGraphs(1500, rng)
	for range 300 {
		graphs = append(graphs, twoCliques(rng))
	}
	for _, g := range graphs {
		p, possible := newProblem(Query{Graph: g, K: g.K()})
		if !possible || g.N() > 11 {
			continue
		}
		_, hasFlow := p.withoutUselessEdges(ctx)
		obstacles := map[string]bool{
			"cut": p.hasSmallCut(ctx, p.n), "directed cut": p.directed && p.hasSmallDirectedCut(ctx),
			"cut vertex": p.hasCutVertex(), "signs": p.hasWrongSigns(), "flow": !hasFlow,
		}
		crossing, leaving := leastCuts(p)
		if obstacles["cut"] != (crossing < 2*p.k) || obstacles["directed cut"] != (p.directed && leaving < p.k) {
			t.Fatalf("%v, but the least cuts of %v are %d and %d", obstacles, g.Edges(), crossing, leaving)
		}
		for name, found := range obstacles {
			if !found {
				continue
			}
			met[name]++
			if count, _ := oracle.CountPackings(ctx, g, 1); count > 0 {
				t.Fatalf("%s rules out %d cycles in %v, which has them", name, g.K(), g.Edges())
			}
		}
	}
	for _, name := range []string{"cut", "directed cut", "cut vertex", "signs", "flow"} {
		if met[name] < 3 {
			t.Errorf("too few obstacles: %v", met)
		}
	}
}

// board joins the cells that are one of the moves apart, and numbers them at random.
func board(rows, columns int, moves ...[2]int) graph.Graph {
	number := rand.New(rand.NewPCG(3, 0)).Perm(rows * columns)
	var edges []graph.Edge
	for cell := range number {
		for _, move := range moves {
			if row, column := cell/columns+move[0], cell%columns+move[1]; row < rows && column >= 0 && column < columns {
				edges = append(edges, graph.Edge{U: int32(number[cell]), V: int32(number[row*columns+column])})
			}
		}
	}
	g, _ := graph.NewPacking(len(number), edges, false, 1)
	return g
}

func directedCirculant(n int, jumps ...int) graph.Graph {
	number := rand.New(rand.NewPCG(4, 0)).Perm(n)
	var edges []graph.Edge
	for v := range n {
		for _, jump := range jumps {
			edges = append(edges, graph.Edge{U: int32(number[v]), V: int32(number[(v+jump)%n])})
		}
	}
	g, _ := graph.NewRegular(n, edges, true)
	return g
}

func TestKnownCountsBeyondBruteForce(t *testing.T) {
	rook, knight := [][2]int{{0, 1}, {1, 0}}, [][2]int{{1, 2}, {1, -2}, {2, 1}, {2, -1}}
	for name, c := range map[string]struct {
		graph graph.Graph
		want  string
	}{
		"grid 10 x 10 (OEIS A003763)": {board(10, 10, rook...), "467260456608"},
		"grid 31 x 31":                {board(31, 31, rook...), "0"},
		"knight 6 x 6":                {board(6, 6, knight...), "9862"},
		"knight 4 x 50":               {board(4, 50, knight...), "0"},
		"circulant 60":                {directedCirculant(60, 1, 2, 3), "0"},
		"circulant 61":                {directedCirculant(61, 1, 2, 3), "1"},
	} {
		answer, err := Count(t.Context(), Query{Graph: c.graph, K: c.graph.K()})
		if err != nil || answer.Count.String() != c.want {
			t.Errorf("%s: %v (%v), want %s", name, answer.Count, err, c.want)
		}
	}
}
