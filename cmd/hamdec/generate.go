package main

import (
	"bufio"
	"context"
	"io"
	"slices"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/convert"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/family"
)

func generateCommand() *command {
	return &command{
		name: "generate", usage: "--family NAME [FLAGS]", summary: "write pairs of tours, or regular graphs",
		about: `Writes pairs of tours on the vertices 1..N: a tour on each line, a blank line after each pair.
They are the same pairs that bench uses for the same family, size and seed. The family "all" is
1..N beside each other tour, once each; with --directed, a tour and its reverse are two.

The families complete (with -n), hypercube (--dimension), torus (--sides), circulant (-n, --jumps)
and union (-n, --tours) are graphs, written as edge lists. With --directed, the first two have
each edge both ways, and the others lead forward.`,
		examples: []string{
			"hamdec generate --family pyramidal -n 20",
			"hamdec generate --family random -n 512 --count 100 --seed 7 | hamdec solve --directed --only found --no-witness",
			"hamdec generate --family torus --sides 5,5,5 --directed | hamdec solve",
		},
		define: func(flags *pflag.FlagSet) action {
			g := &generateRun{flags: flags}
			g.family = choiceFlag(flags, "family", "", "random", "the kind of tours or of graph", slices.Concat(family.Names, []string{"all"}, family.GraphNames)...)
			flags.IntVarP(&g.n, "vertices", "n", 0, "the number `N` of vertices")
			flags.IntVar(&g.count, "count", 1, "write `K` pairs, or unions")
			flags.Uint64Var(&g.seed, "seed", 1, "seed `N` of the generator")
			flags.BoolVar(&g.directed, "directed", false, "write a digraph, or with --family all each tour in both directions")
			flags.IntVar(&g.dimension, "dimension", 0, "the dimension `D` of a hypercube")
			flags.IntSliceVar(&g.sides, "sides", nil, "the lengths `A,B,...` of the cycles whose product is a torus")
			flags.IntSliceVar(&g.jumps, "jumps", nil, "the distances `A,B,...` that the edges of a circulant span")
			flags.IntVarP(&g.tours, "tours", "k", 0, "the number `K` of random tours in a union")
			flags.StringVarP(&g.path, "output", "o", "", "write to `FILE`")
			return g.run
		},
	}
}

// graphFlags gives the flags that each family of graphs needs.
var graphFlags = map[string][]string{
	"complete": {"vertices"}, "hypercube": {"dimension"}, "torus": {"sides"}, "circulant": {"vertices", "jumps"}, "union": {"vertices", "tours"},
}

type generateRun struct {
	flags                      *pflag.FlagSet
	family                     *choice
	n, count, dimension, tours int
	sides, jumps               []int
	seed                       uint64
	directed                   bool
	path                       string
}

func (g *generateRun) run(ctx context.Context, args []string) error {
	name := g.family.value
	needed, isGraph := graphFlags[name]
	if err := wantArguments(args); err != nil {
		return err
	} else if !isGraph && !g.flags.Changed("vertices") || g.count < 0 {
		return badf("-n is needed, and --count must not be negative")
	} else if err := wantFlags(g.flags, needed...); err != nil {
		return err
	}
	fits := map[string]bool{"vertices": !isGraph, "count": name == "union" || !isGraph && name != "all"}
	for _, flag := range []string{"vertices", "count", "dimension", "sides", "jumps", "tours"} {
		if g.flags.Changed(flag) && !fits[flag] && !slices.Contains(needed, flag) {
			return badf("--%s does not go with --family %s", flag, name)
		}
	}
	write := g.writePairs
	if isGraph {
		member := family.Graph{
			Family: name, Directed: g.directed, N: g.n, Dimension: g.dimension, Sides: g.sides, Jumps: g.jumps, Tours: g.tours,
		}
		n, err := member.Vertices()
		if err != nil {
			return bad(err)
		}
		write = func(out *bufio.Writer) (err error) {
			for index := 0; index < g.count && err == nil; index++ {
				edges := family.Edges[graph.Edge](member, g.seed, index)
				text, _ := convert.AppendGraph(nil, n, edges, g.directed, "edgelist") // which holds any graph
				_, err = out.Write(text)
			}
			return err
		}
	} else {
		if name == "all" {
			name = "random" // which has the same sizes
		}
		if err := family.Check(name, g.n); err != nil {
			return bad(err)
		}
	}
	return writeOutput(g.path, func(w io.Writer) error {
		out := bufio.NewWriterSize(interruptible{ctx, w}, 64<<10)
		if err := write(out); err != nil {
			return err
		}
		return out.Flush()
	})
}

func (g *generateRun) writePairs(out *bufio.Writer) (err error) {
	if g.family.value == "all" {
		x := family.Identity(g.n)
		for y := range family.Others(g.n, g.directed) {
			if _, err := out.Write(family.AppendText(out.AvailableBuffer(), x, y)); err != nil {
				return err
			}
		}
		return nil
	}
	for index := 0; index < g.count && err == nil; index++ {
		x, y := family.Pair(g.family.value, g.n, g.seed, index+1)
		_, err = out.Write(family.AppendText(out.AvailableBuffer(), x, y))
	}
	return err
}
