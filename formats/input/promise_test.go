package input_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hamdec/hamdec/formats/input"
)

// pairNames are what people call two tours.
var pairNames = strings.Fields(`x,y a,b tour1,tour2 tour,baseline route,optimal y_true,y_pred start,end current,next source,target from,to
	before,after initial,final old,new best,previous order_a,order_b greedy,solver first,second left,right parent,child pred,truth
	prev,next reference,solution path,sequence tour,order cycle_1,cycle_2 time,distance input,output mine,lkh u,v tail,head
	nn,two_opt origin,destination heuristic,exact run_a,run_b perm,rank tourA,tourB best_tour,start_tour model,label t0,t1 cost,route`)

// pairLayouts write pairs under two names: $A and $B, with the lists $x and $y or the stops $v and $w.
var pairLayouts = map[string][3]string{ // once, for each pair, and for each stop
	"JSON lines":      {"", `{"$A": [$x], "$B": [$y]}` + "\n"},
	"JSON with more":  {"", `{"id": 7, "$A": [$x], "n": 3, "$B": [$y], "gaps": [0.5, 1.5, 2]}` + "\n"},
	"nested JSON":     {"", `{"result": {"$A": [$x],` + "\n" + `"$B": [$y]}}` + "\n"},
	"assignments":     {"", "$A = [$x]\n$B = [$y]\n\n"},
	"labels":          {"", "$A: $x\n$B: $y\n"},
	"row names":       {"", "$A, $x\n$B, $y\n"},
	"captions":        {"", "$A\n$x\n$B\n$y\n"},
	"lists in cells":  {"$A,$B\n", `"[$x]","[$y]"` + "\n"},
	"cells with more": {"n;$A;$B;km\n", "1;$x;$y;7.5\n"},
	"columns":         {"", "$A,$B\n", "$v,$w\n"},
	"blank columns":   {"", "$A $B\n", "$v $w\n"},
	"tab columns":     {"", "$A\t$B\n", "$v\t$w\n"},
	"indexed columns": {"", ",$A,$B\n", "$i,$v,$w\n"},
	"steps":           {"", "step,$A,$B\n", "$k,$v,$w\n"},
	"bare columns":    {"", "", "$v $w\n"},
	"numbered":        {"", "", "$k,$v,$w\n"},
	"records":         {"", "", `{"$A": "$v", "$B": "$w"}` + "\n"},
}

// stopLayouts write one tour: a line of headings, and one for each stop.
var stopLayouts = [][2]string{
	{"", "$v\n"}, {"", "$k $v\n"}, {"", "$v $w\n"}, {"", "$v,$w,$f\n"}, {"", "$v $w $r\n"}, {"", "$k,$v,$w\n"}, {"", "$v,$f,$f\n"}, {"", "$k\t$v\t$f\t$f\n"},
	{"", "$v -> $w\n"}, {"", "$v: $w\n"}, {"", "($v, $w)\n"}, {"", "- $v\n"}, {"", "$v,\n"}, {"", "$v,$r\n"}, {"", "$k: $v\n"}, {"", "$v\n\n"},
	{"$A\n", "$v\n"}, {"$A:\n", "$v\n"}, {"id,$A\n", "$k,$v\n"}, {",$A\n", "$i,$v\n"}, {"step,$A,km\n", "$k,$v,$f\n"}, {"$A,x,y\n", "$v,$r,$f\n"},
	{"id,x,y\n", "$v,$r,$f\n"}, {"city,name\n", "$v,n$v\n"}, {"id,name,lat,lon\n", "$k,$v,$f,$f\n"}, {"city,next,km\n", "$v,$w,$r\n"}, {"i,j\n", "$v,$w\n"},
	{"node1,node2\n", "$v,$w\n"}, {"a,b,weight\n", "$v,$w,$r\n"}, {"stop;city;start;end\n", "$k;$v;$r;$f\n"}, {"tour,city\n", "7,$v\n"}, {"index,order\n", "$i,$v\n"},
	{"prev,node\n", "$v,$w\n"}, {"Stadt;Entfernung\n", "$v;$f\n"}, {"vehicle,seq,customer,demand\n", "1,$k,$v,$r\n"}, {"from to\n", "$v $w\n"},
}

// edgeLayouts write a graph: a line above it, and one for each edge.
var edgeLayouts = [][2]string{
	{"", "$u $v\n"}, {"", "$u,$v,1\n"}, {"", "$u $v 3\n"}, {"", "$u\t$v\t0.5\n"}, {"", "$u $v {}\n"}, {"", "$u -- $v\n"}, {"", "$u-$v\n"}, {"", "($u, $v)\n"},
	{"", "n$u n$v\n"}, {"", "Node $u,Node $v,2\n"}, {"", "n$u -> n$v\n"}, {"", "$u: $v\n"}, {"", "[$u, $v],\n"}, {"", "$u0 $v0\n"}, {"", "$u $v red 2 3\n"},
	{"# arcs\n", "$u $v\n"}, {"$N\n", "$u $v\n"}, {"$N $M\n", "$u $v\n"}, {"$N $M\n", "$u $v 7\n"}, {"$A,$B\n", "$u,$v\n"}, {"$A,$B\n", "n$u,n$v\n"}, {"$A $B\n", "$u $v\n"},
	{"$A;$B;weight\n", "$u;$v;1,5\n"}, {"weight,target,source\n", "3,$v,$u\n"}, {"node1,node2,kind\n", "n$u,n$v,road\n"}, {"", `{"source": $u, "target": $v}` + "\n"},
	{"$A = [\n", "($u, $v),\n"}, {`{"$A": [`, "[$u, $v], "}, {`{"edges": [`, `{"u": "n$u", "v": "n$v"}, `}, {"", "$u $v\n$v $u\n"}, {"", "n$u,n$v,1,2,3\n"},
}

// promised is some files and the instances that were written into them.
type promised struct {
	how   string
	files []string
	o     input.Options
	want  []string
	moot  bool // the files mean something else just as well
}

// shape shows a graph, or each tour of a pair, whichever way it runs.
func shape(edges [][2]string, directed bool) string {
	shown := make([]string, len(edges))
	for i, e := range edges {
		if shown[i] = e[0] + ">" + e[1]; !directed {
			shown[i] = min(e[0], e[1]) + "-" + max(e[0], e[1])
		}
	}
	slices.Sort(shown)
	return strings.Join(shown, " ")
}

func (r reading) shapes() (shapes []string) {
	for _, record := range r.records {
		var edges [][2]string
		g := record.Graph()
		for _, e := range g.Edges() {
			edges = append(edges, [2]string{record.Label(e.U), record.Label(e.V)})
		}
		if record.Instance != nil && record.Instance.IsPair() {
			shapes = append(shapes, shape(edges[:g.N()], g.Directed()), shape(edges[g.N():], g.Directed()))
		} else {
			shapes = append(shapes, shape(edges, g.Directed()))
		}
	}
	return shapes
}

func pick[V any](random *rand.Rand, from []V) V { return from[random.IntN(len(from))] }

func pickFrom[V any](random *rand.Rand, m map[string]V) (string, V) {
	key := pick(random, slices.Sorted(maps.Keys(m)))
	return key, m[key]
}

func promise(seed int) (c promised) {
	random := rand.New(rand.NewPCG(uint64(seed), 18))
	a, b, _ := strings.Cut(pick(random, pairNames), ",")
	n := pick(random, []int{4, 5, 6, 7, 8, 9, 12, 25})
	c.o.Directed = random.IntN(4) == 0
	if seed%4 == 0 {
		c.writeGraphs(random, max(n, 6))
	} else {
		c.writeTours(random, n, seed%4)
	}
	above := pick(random, []string{"", "", "", "", "# run 3\n", "Results of the second run\n\n", "berlin52\n", "\n\n"})
	c.moot = c.moot || (a == "cost" || a == "order_a") && seed%4 == 2 || above == "berlin52\n" && strings.HasPrefix(c.want[0], "c")
	for i, text := range c.files {
		c.files[i] = above + strings.NewReplacer("$A", a, "$B", b).Replace(text)
	}
	return c
}

func (c *promised) writeTours(random *rand.Rand, n, kind int) {
	style := pick(random, []string{"%d", "%d", "%d", "%d", "%d0", "c%d"})
	base, tours := random.IntN(2), make([][]string, pick(random, []int{2, 2, 2, 4, 8}))
	for t := range tours {
		order := random.Perm(n)
		if t == 0 && random.IntN(5) == 0 {
			slices.Sort(order)
		}
		var edges [][2]string
		for _, v := range order {
			tours[t] = append(tours[t], fmt.Sprintf(style, v+max(base, len(style)-2)))
		}
		for i, v := range tours[t] {
			edges = append(edges, [2]string{v, tours[t][(i+1)%n]})
		}
		c.want = append(c.want, shape(edges, c.o.Directed))
	}
	if kind == 1 {
		how, layout := pickFrom(random, pairLayouts)
		c.how, c.files, c.moot = how, []string{layout[0]}, len(tours) > 2 && layout[0]+layout[1] == ""
		for t := 0; t < len(tours); t += 2 {
			c.files[0] += strings.NewReplacer("$x", list(tours[t], "$v"), "$y", list(tours[t+1], "$v")).Replace(layout[1])
			for i, v := range tours[t] {
				c.files[0] += strings.NewReplacer("$i", strconv.Itoa(i), "$k", strconv.Itoa(i+1), "$v", v, "$w", tours[t+1][i]).Replace(layout[2])
			}
		}
		return
	}
	stops := pick(random, stopLayouts)
	how, write := stops[0]+stops[1], func(t []string) string { return stops[0] + each(t, stops[1]) }
	if kind == 3 {
		how, write = pickFrom(random, anyLabels)
		if which := random.IntN(3); which == 0 && style == "%d" {
			how, write = pickFrom(random, numbersOnly)
		} else if name, line := pickFrom(random, writings); which == 1 && n == 6 && base == 1 && style == "%d" {
			how, write = name, func(t []string) string { return strings.ReplaceAll(line(strings.Join(t, " ")), " 1\n", " "+t[0]+"\n") }
		}
	}
	for _, tour := range tours {
		c.how, c.files = how, append(c.files, write(tour))
	}
	c.moot = kind == 2 && style != "%d" && (strings.Contains(how, "$A") || strings.Contains(how, "$r"))
	if random.IntN(3) == 0 {
		c.moot = true
		c.files = []string{strings.Join(c.files, pick(random, []string{"", "\n"}))}
	}
}

func (c *promised) writeGraphs(random *rand.Rand, n int) {
	layout := pick(random, edgeLayouts)
	prefix, _, _ := strings.Cut(strings.TrimLeft(strings.TrimPrefix(layout[1], `{"u": "`), "([3,"), "$")
	label := strings.TrimPrefix(prefix, `{"source": `) + "%d" + map[bool]string{true: "0"}[strings.Contains(layout[1], "$u0")]
	how, write := layout[0]+layout[1], func(s sample) string {
		end := map[bool]string{true: "]}\n"}[strings.HasPrefix(layout[0], "{")] + map[bool]string{true: "]\n"}[strings.Contains(layout[0], "= [")]
		return strings.NewReplacer("$N", strconv.Itoa(n), "$M", strconv.Itoa(2*n)).Replace(layout[0]) + s.eachEdge(layout[1]) + end
	}
	if which := random.IntN(4); which < 2 {
		label = "%d"
		how, write = pickFrom(random, []map[string]func(sample) string{declared, undeclared}[which])
	}
	arcs := c.o.Directed && !strings.HasSuffix(how, "$v $u\n") || strings.HasPrefix(how, "# arcs")
	c.o.Directed = c.o.Directed && arcs
	var texts []string
	for range pick(random, []int{1, 1, 2, 3, 5}) {
		s := unite(random, n, 2, arcs)
		random.Shuffle(len(s.edges)*random.IntN(2), func(i, j int) { s.edges[i], s.edges[j] = s.edges[j], s.edges[i] })
		var edges [][2]string
		for _, e := range s.edges {
			edges = append(edges, [2]string{fmt.Sprintf(label, e[0]), fmt.Sprintf(label, e[1])})
		}
		texts, c.want = append(texts, write(s)), append(c.want, shape(edges, s.directed))
	}
	c.how, c.files = how, []string{strings.Join(texts, "\n")}
}

// Each case that a release read as it was written must read so now, and no other may be misread in
// silence. To add the verdicts of a release, copy this file and writers_test.go over the tests of this
// package in its source, and run the test there with HAMDEC_VERDICTS naming the file of verdicts.
func TestWhatAReleaseReadIsReadAlike(t *testing.T) {
	path := os.Getenv("HAMDEC_VERDICTS")
	text, err := os.ReadFile(map[bool]string{true: path, false: "testdata/verdicts.txt"}[path != ""])
	if err != nil {
		t.Fatal(err)
	}
	verdicts := []byte(strings.ReplaceAll(string(text), "\n", ""))
	for seed := range verdicts {
		c := promise(seed)
		if anyDegree := reflect.ValueOf(&c.o).Elem().FieldByName("AnyDegree"); anyDegree.IsValid() { // the releases have none
			anyDegree.SetBool(seed%5 > 0)
		}
		r := read(c.o, c.files...)
		switch right := r.err == nil && slices.Equal(r.shapes(), c.want); {
		case right && path != "":
			verdicts[seed] = '+'
		case right || path != "":
		case verdicts[seed] == '+':
			t.Errorf("seed %d, %q, LOST: %v %.200q: %v, %.200v", seed, c.how, c.o.Directed, c.files, r.err, r.warnings)
		case r.err == nil && r.warnings == nil && !c.moot:
			t.Errorf("seed %d, %q, SILENT: %v %.200q", seed, c.how, c.o.Directed, c.files)
		}
	}
	if text = nil; path != "" {
		for line := range slices.Chunk(verdicts, 100) {
			text = append(append(text, line...), '\n')
		}
		if err := os.WriteFile(path, text, 0o600); err != nil {
			t.Fatal(err)
		}
	}
}
