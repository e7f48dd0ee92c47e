// Command cliffs times the default pipeline, on one worker, on instances with structure, and prints the
// table of docs/performance.md: for each shape and size, the worst time of a few instances.
//
//	go run ./scripts/cliffs [-sizes 100,1000] [-only TEXT] [-count K] [-limit TIME]
//
// With -grow, it prints pairs on N vertices that are grown to be slow for adjacent.
//
//	go run ./scripts/cliffs -grow N [-directed] [-candidates C] [-seed S] [-count K] [-limit TIME]
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"strconv"
	"strings"
	"time"

	"github.com/hamdec/hamdec"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/internal/sample"
)

func main() {
	hamdec.ServeBuiltin()
	sizes := flag.String("sizes", "100,1000,10000,100000", "about how many vertices")
	only := flag.String("only", "", "run the shapes whose names have this text")
	count := flag.Int("count", 3, "instances of each shape and size")
	limit := flag.Duration("limit", 5*time.Second, "for each instance; after one time-out, a shape is left")
	config := flag.String("config", "", "a config file")
	grown := flag.Int("grow", 0, "grow pairs up to so many vertices, in place of the table")
	directed := flag.Bool("directed", false, "for -grow")
	candidates := flag.Int("candidates", 8, "for -grow: pairs to choose from at each size")
	seed := flag.Uint64("seed", 0, "of the first instance")
	flag.Parse()
	h, err := hamdec.NewHost(host.Options{RPC: true, Jobs: 1, ConfigFile: *config})
	if err != nil {
		log.Fatal(err)
	}
	defer h.Close()
	pipeline := func(q host.Question) *host.Pipeline {
		p, err := h.Pipeline(context.Background(), host.Settings{Question: q, Seed: 1, TimeLimit: *limit})
		if err != nil {
			log.Fatal(err)
		}
		return p
	}
	p := pipeline(host.Decompose)
	if *grown > 0 {
		for i := range uint64(*count) {
			grow(p, pipeline(host.Adjacency), *grown, max(*candidates, 1), *directed, rand.New(rand.NewPCG(*seed+i, 0)))
		}
		return
	}
	columns := strings.Split(*sizes, ",")
	fmt.Printf("| Seconds at n = | %s |\n|%s\n", strings.Join(columns, " | "), strings.Repeat(" --- |", 1+len(columns)))
	for _, shape := range shapes() {
		if !strings.Contains(shape.Name, *only) {
			continue
		}
		cells, open := make([]string, len(columns)), false
		for i := 0; i < len(columns) && !open; i++ {
			n, err := strconv.Atoi(columns[i])
			if err != nil || n < 12 {
				log.Fatalf("%q is not a size of 12 or more", columns[i])
			}
			cells[i], open = worst(p, shape, n, *count, *seed)
			if open {
				cells[i] = fmt.Sprint("over ", limit.Seconds())
			}
		}
		fmt.Printf("| %s | %s |\n", shape.Name, strings.Join(cells, " | "))
	}
}

// worst puts a star on the time if some answer is none.
func worst(p *host.Pipeline, shape sample.Shape[host.Task], n, count int, seed uint64) (cell string, open bool) {
	var longest time.Duration
	for i := range uint64(count) {
		r := run(p, shape.Make(n, rand.New(rand.NewPCG(seed+i, 0))))
		longest = max(longest, r.Elapsed)
		if r.Status == host.Unknown {
			return "", true
		}
		if r.Status == host.None {
			cell = "*"
		}
	}
	return strconv.FormatFloat(longest.Seconds(), 'f', 3, 64) + cell, false
}
