package joins_test

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/hamdec/hamdec/plugins/internal/joins"
)

// K5 has 12 tours, which pair up into 6 decompositions.
func ExampleSearch() {
	// Dart i of vertex v leads to vertex v+i+1, and arrives there at dart 3-i.
	across := make([]int32, 4*5)
	for v := range int32(5) {
		for i := range int32(4) {
			neighbour := (v + i + 1) % 5
			across[4*v+i] = 4*neighbour + 3 - i
		}
	}
	noTies := make([]joins.Tie, 5)

	for _, goal := range []joins.Goal{joins.Tours, joins.Decompositions} {
		g := joins.NewGraph(across, noTies, goal)
		var search joins.Search
		search.Start(context.Background(), g, joins.Options{Count: true, Keep: 100}, rand.New(rand.NewPCG(1, 0)))
		var result *joins.Result
		for result == nil {
			result = search.Fill(1000)
		}
		listed := 0
		for range result.Diagram.All() {
			listed++
		}
		fmt.Println(result.Count, "counted and", listed, "listed")
	}
	// Output:
	// 12 counted and 12 listed
	// 6 counted and 6 listed
}
