package joins

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/oracle"
	"github.com/hamdec/hamdec/internal/sample"
	"github.com/hamdec/hamdec/plugins/internal/bundles"
	"github.com/hamdec/hamdec/plugins/internal/kernel"
	"github.com/hamdec/hamdec/plugins/internal/meter"
)

var maker = sample.NewMaker(graph.NewPair, graph.NewGeneral)

// graphOf returns nil if there is plainly nothing to join.
func graphOf(instance *graph.Instance, goal Goal) *Graph {
	k, _ := kernel.New(instance, nil)
	if k == nil || k.N == 0 {
		return nil
	}
	ties := make([]Tie, k.N)
	for v := range ties {
		if k.Paired[v] {
			ties[v] = Paired
		}
	}
	g := NewGraph(k.Across, ties, goal)
	if g != nil {
		g.Give(k.Given())
	}
	return g
}

func newPlanner(t *testing.T, g *Graph, rng *rand.Rand) *planner {
	p := &planner{rng: rng, budget: &meter.Budget{Ctx: t.Context()}, allowed: math.MaxInt}
	p.forest.reset(g)
	return p
}

// anyPlan returns one of any shape, which a search may be too quick to get to.
func anyPlan(t *testing.T, g *Graph, rng *rand.Rand) *plan {
	if rng.IntN(8) == 0 && len(g.ties) <= 12 && g.packing == nil {
		return g.plainPlan()
	}
	p := newPlanner(t, g, rng)
	p.try([]shape{fewChains, plainTree, plainLine, randomTree, randomLine}[rng.IntN(5)])
	switch rng.IntN(3) {
	case 0:
		p.polish()
	case 1:
		p.anneal(8000, 40)
	}
	made := p.plan()
	made.longEntries = made.longEntries || rng.IntN(4) == 0
	return made
}

// begin returns tables that have short turns, and that trim the diagram and close gaps all the time.
func begin(t *testing.T, p *plan, o Options, beam int) *tables {
	a := new(tables)
	a.reset(p, o, &meter.Budget{Ctx: t.Context()}, mostBytes, beam)
	a.trimBytes, a.allowedGaps = 0, -100
	return a
}

func complete(a *tables) *Result {
	for a.budget.Grant(50); a.fill() == paused; {
		a.budget.Grant(50)
	}
	return a.result()
}

// isCycle reports whether the edges of a colour are a Hamiltonian cycle.
func isCycle(g *Graph, colours []uint8, colour uint8) bool {
	for v := range g.ties {
		if c := colours[4*v:]; c[0]+c[1]+c[2]+c[3] != 2 {
			return false
		}
	}
	start, length := int32(slices.Index(colours, colour)), 1
	for d := g.across[start]; d>>2 != 0; d = g.across[kernel.Colours(colours).Onward(d)] {
		length++
	}
	return length == len(g.ties)
}

func TestEveryPlanCountsListsAndDivesAsBruteForceDoes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for _, instance := range maker.Mixed(3000, 11, 1) {
		g := graphOf(instance, Decompositions)
		if g == nil {
			continue
		}
		o := Options{Others: instance.IsPair() && rng.IntN(2) == 0, Count: true, Keep: []int{1, 3, 1000}[rng.IntN(3)]}
		want := oracle.Count(instance)
		if o.Others {
			want--
		}
		r, met := complete(begin(t, anyPlan(t, g, rng), o, 0)), map[string]bool{}
		meet := func(flips Flips) {
			colours := g.Colours(flips)
			if flipped := flips.Common(flips); !isCycle(g, colours, 0) || !isCycle(g, colours, 1) || o.Others && flipped%g.Chains() == 0 {
				t.Fatalf("%v is no solution of %v", colours, instance.Edges())
			}
			for d := len(colours) - 1; d >= 0; d-- {
				colours[d] ^= colours[0]
			}
			met[string(colours)] = true
		}
		listed := 0
		for flips := range r.Diagram.All() {
			meet(flips)
			listed++
		}
		if r.Count.Int64() != int64(want) || listed != len(met) || listed < min(want, o.Keep) {
			t.Fatalf("%v counted and %d listed, want %d for %+v on %v", r.Count, listed, want, o, instance.Edges())
		}
		a := begin(t, anyPlan(t, g, rng), Options{Others: o.Others, Keep: 1}, 0)
		var flips Flips
		for end := paused; end == paused; {
			if a.budget.Grant(20); a.stack != nil && a.restarts < 3 {
				a.restart(rng)
			}
			flips, end = a.descend(rng)
		}
		if (flips != nil) != (want > 0) {
			t.Fatalf("a dive finds %v of %d on %v", flips, want, instance.Edges())
		} else if flips != nil {
			meet(flips)
		}
	}
}

func TestEveryPlanCountsListsAndDivesIntoPackings(t *testing.T) {
	rng, solvable := rand.New(rand.NewPCG(4, 0)), 0
	for i := range 3000 {
		packing := sample.SmallPacking(graph.NewPacking, 9, i, rng)
		bundled := bundles.New(packing)
		if isDisconnected, _ := bundled.Separation(); isDisconnected || slices.Min(bundled.Spare()) < 0 {
			continue
		}
		g := NewPacking(bundled, nil)
		want, _ := oracle.CountPackings(t.Context(), packing, 0)
		solvable += min(want, 1)
		r, listed := complete(begin(t, anyPlan(t, g, rng), Options{Count: true, Keep: math.MaxInt}, 0)), 0
		for flips := range r.Diagram.All() {
			if err := packing.Verify(g.Cycles(flips)); err != nil {
				t.Fatalf("%v in %+v", err, packing)
			}
			listed++
		}
		isRight := listed == want || !g.MeetsOnce() && listed > want && want > 0
		if r.Count.Int64() != int64(listed) || !isRight {
			t.Fatalf("%v counted and %d listed, want %d in %+v", r.Count, listed, want, packing)
		}

		a := begin(t, anyPlan(t, g, rng), Options{Keep: 1}, 0)
		a.budget.Grant(math.MaxInt)
		flips, _ := a.descend(rng)
		if (flips != nil) != (want > 0) || flips != nil && packing.Verify(g.Cycles(flips)) != nil {
			t.Fatalf("a dive finds %v of %d in %+v", flips, want, packing)
		}
	}
	if solvable < 1000 {
		t.Errorf("only %d had solutions", solvable)
	}
}

func TestTheCheapestTourIsThatOfBruteForce(t *testing.T) {
	rng, halved := rand.New(rand.NewPCG(2, 0)), 0
	for i := range 1500 {
		instance := maker.RandomPair(4+rng.IntN(5), i%4 == 0, rng)
		g := graphOf(instance, Tours)
		if g == nil || g.Chains() > 12 {
			continue
		}
		costs, want, tours := make([]float64, g.Chains()), math.Inf(1), 0
		for chain := range costs {
			costs[chain] = float64(rng.IntN(21) - 10)
		}
		price := func(flips Flips) (sum float64) {
			if !isCycle(g, g.Colours(flips), 1) {
				return math.Inf(1)
			}
			for chain, cost := range costs {
				if flips.Has(int32(chain)) {
					sum += cost
				}
			}
			return sum
		}
		for set := uint64(1); set < 1<<g.Chains()-1; set++ {
			if sum := price(Flips{set}); !math.IsInf(sum, 1) {
				want, tours = min(want, sum), tours+1
			}
		}
		r := complete(begin(t, anyPlan(t, g, rng), Options{Others: true, Count: true, Keep: math.MaxInt}, 0))
		if r.Count.Int64() != int64(tours) {
			t.Fatalf("%v tours, want %d in %v", r.Count, tours, instance.Edges())
		} else if tours == 0 {
			continue
		}
		r.Diagram.Trim()
		least := make([]float64, r.Diagram.Nodes())
		if got := Cheapest(r.Diagram, costs, least); got != want || price(r.Diagram.Trace(least)) != want {
			t.Fatalf("%v, want %v in %v", got, want, instance.Edges())
		}
		if h := r.Diagram.Halves(); h != nil {
			if halved++; h[0][0]^h[1][0] != 1<<g.Chains()-1 || math.IsInf(price(h[0])+price(h[1]), 1) {
				t.Fatalf("%v are no halves of %v", h, instance.Edges())
			}
		}
	}
	if halved < 100 {
		t.Errorf("only %d had halves", halved)
	}
}

func TestABeamGivesATrueBound(t *testing.T) {
	rng, short := rand.New(rand.NewPCG(3, 0)), 0
	for range 600 {
		instance := maker.Nest(maker.RandomPair(4+rng.IntN(12), false, rng), maker.RandomPair(4+rng.IntN(12), false, rng), rng)
		g := graphOf(instance, Decompositions)
		if g == nil {
			continue
		}
		p := newPlanner(t, g, rng)
		p.startFromLeaves(4)
		p.growTrees(rng.Int32N(20)*bit, bit) // a forest, as a rule
		count := complete(begin(t, anyPlan(t, g, rng), Options{Count: true}, 0)).Count
		for _, made := range []*plan{p.plan(), anyPlan(t, g, rng)} {
			bound := complete(begin(t, made, Options{Count: true}, 1+rng.IntN(20))).Count
			if bound.Sign() < 1 || bound.Cmp(count) > 0 {
				t.Fatalf("at least %v of %v in %v", bound, count, instance.Edges())
			} else if bound.Cmp(count) < 0 && bound.BitLen() > 1 {
				short++
			}
		}
	}
	if short < 100 {
		t.Errorf("only %d bounds were between 1 and the count", short)
	}
}

func TestTablesStopAtTheirMemory(t *testing.T) {
	g := graphOf(maker.Grid(9, 9, 0, false, false), Decompositions)
	a := begin(t, anyPlan(t, g, rand.New(rand.NewPCG(1, 0))), Options{Count: true, Keep: 5}, 0)
	a.mostBytes = 1 << 20
	if a.budget.Grant(math.MaxInt); a.fill() != tooWide || a.now.bytes()+a.next.bytes() > 2*a.mostBytes {
		t.Errorf("they hold %d bytes", a.now.bytes()+a.next.bytes())
	}
}

func TestNumbersCarry(t *testing.T) {
	ones := new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 192), big.NewInt(1))
	sum := new(ways)
	sum.prepare(192, 192, 3)
	for range 3 {
		sum.add(0, ones.Bits(), ones.Bits())
	}
	sum.measure()
	if want := new(big.Int).Mul(ones, ones); fmt.Sprint(new(big.Int).SetBits(sum.of(0))) != fmt.Sprint(want.Mul(want, big.NewInt(3))) {
		t.Errorf("got %v", sum.of(0))
	}
}

func TestADiagramThatWasDroppedIsMadeAgain(t *testing.T) {
	g := graphOf(maker.Grid(4, 30, 0, false, false), Decompositions)
	var s Search
	s.Start(t.Context(), g, Options{Keep: 1}, rand.New(rand.NewPCG(1, 0)))
	var r *Result
	for r == nil && !s.TooWide() {
		if r = s.Fill(1000); s.expectsNone {
			s.first.mostDiagramBytes, s.best.mostDiagramBytes = 0, 0
		}
	}
	if r == nil || r.Diagram == nil || s.expectsNone {
		t.Errorf("got %+v", r)
	}
}
