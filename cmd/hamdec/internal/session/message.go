package session

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"io"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
	"github.com/hamdec/hamdec/internal/family"
)

// The kinds of message.
const (
	beginCall = iota // the JSON is a call
	endCall
	aPair  // the words are y, and x is 0..n-1; the JSON is a detail, or a sketch
	aGraph // the words are the ends of the edges; the JSON is as for a pair
)

type message struct {
	kind  int32
	json  []byte
	words []int32
}

// call says what is to be done with the instances that follow it.
type call struct {
	host.Settings
	Config string
	Jobs   int
	Only   string // "draw" the instances, or "check" the name of the pipeline, and solve nothing
}

// detail is what the words of a message do not say about an instance.
type detail struct {
	Directed bool
	N        int // of a graph
	Query    *host.Query
	Cycles   int // how many edge-disjoint ones are asked for; zero asks for a decomposition
}

func readMessage(r io.Reader) (message, error) {
	var head struct{ Kind, Bytes, Words int32 }
	if err := binary.Read(r, binary.LittleEndian, &head); err != nil {
		return message{}, err
	}
	if head.Bytes < 0 || head.Words < 0 {
		return message{}, errors.New("a message has a negative length")
	}
	m := message{head.Kind, make([]byte, head.Bytes), make([]int32, head.Words)}
	if _, err := io.ReadFull(r, m.json); err != nil {
		return message{}, err
	}
	return m, binary.Read(r, binary.LittleEndian, m.words)
}

func (m message) edges() []graph.Edge {
	edges := make([]graph.Edge, len(m.words)/2)
	for i := range edges {
		edges[i] = graph.Edge{U: m.words[2*i], V: m.words[2*i+1]}
	}
	return edges
}

func (m message) task() (task host.Task, err error) {
	var d detail
	if err := json.Unmarshal(m.json, &d); err != nil {
		return task, err
	}
	task.Query = d.Query
	if m.kind == aPair {
		task.Instance, err = graph.NewPair(family.Identity(len(m.words)), m.words, d.Directed)
		if err == nil && d.Cycles > 0 {
			task.Packing, err = graph.NewPacking(task.Instance.N(), task.Instance.Edges(), d.Directed, d.Cycles)
			task.Instance = nil
		}
		return task, err
	}
	edges := m.edges()
	switch hasOddDegree := !d.Directed && d.N > 0 && 2*len(edges)/d.N%2 == 1; {
	case d.Cycles > 0:
		task.Packing, err = graph.NewPacking(d.N, edges, d.Directed, d.Cycles)
	case hasOddDegree:
		task.Packing, err = graph.NewOddRegular(d.N, edges)
	default:
		task.Regular, err = graph.NewRegular(d.N, edges, d.Directed)
	}
	return task, err
}
