package main

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/internal/testenv"
)

// pointOf writes cycles as a solution file, knowing only the table of columns.
func pointOf(table [][]string, cycles [][]int) string {
	text := "=obj= 0\n"
	for _, row := range table[1:] {
		from, _ := strconv.Atoi(row[3])
		to, _ := strconv.Atoi(row[4])
		number, _ := strconv.Atoi(row[5])
		cycle := cycles[number-1]
		follows := func(u, v int) bool { return cycle[(slices.Index(cycle, u)+1)%len(cycle)] == v }
		switch kind := row[1]; {
		case kind == "place":
			text += fmt.Sprintln(row[0], 1+(slices.Index(cycle, from)-slices.Index(cycle, 1)+len(cycle))%len(cycle))
		case follows(from, to) || kind == "edge" && follows(to, from):
			text += fmt.Sprintln(row[0], 1)
		}
	}
	return text
}

func TestTheColumnTableDescribesEveryKindOfModel(t *testing.T) {
	dir := t.TempDir()
	for _, c := range []struct{ jumps, flags string }{
		{"1,2", ""}, {"1,2", "--directed"}, {"1,2,3", ""}, {"1,2,3", "--directed"},
		{"1,2,3", "--cycles 2"}, {"1,2,3", "--cycles 2 --directed"}, {"1,2", "--cycles 2"}, {"1,2", "--cycles 1"},
	} {
		for _, formulation := range []string{"dfj", "mtz"} {
			directed := fmt.Sprint("--directed=", strings.Contains(c.flags, "--directed"))
			mustRun(t, dir, "hamdec", "generate", "--family", "circulant", "-n", "7", "--jumps", c.jumps, directed, "-o", "graph.txt")
			run := func(command string, more ...string) string {
				return mustRun(t, dir, "hamdec", slices.Concat([]string{command, "graph.txt", "-q"}, strings.Fields(c.flags), more)...)
			}
			cyclesIn := func(output string) [][]int {
				var row struct {
					Z, W   []int
					Cycles [][]int
				}
				if err := json.Unmarshal([]byte(output), &row); err != nil {
					t.Fatal(err)
				}
				if row.Cycles == nil {
					return [][]int{row.Z, row.W}
				}
				return row.Cycles
			}
			// The model's own answer has its cycles in an order that the model allows.
			cycles := cyclesIn(run("solve", "-p", formulation, "--backend", "sat", "-f", "json"))
			output := run("export", "--formulation", formulation, "-o", "model.lp", "--column-table", "-")
			table, err := csv.NewReader(strings.NewReader(output)).ReadAll()
			if err != nil {
				t.Fatal(err)
			}
			testenv.Write(t, dir, "point.sol", pointOf(table, cycles))
			decoded := cyclesIn(run("decode", "--formulation", formulation, "--solution", "point.sol", "-f", "json"))
			if !slices.EqualFunc(decoded, cycles, slices.Equal) {
				t.Errorf("%s for %+v: %v came back as %v", formulation, c, cycles, decoded)
			}
		}
	}
}
