package session

import (
	"encoding/json"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/draw"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/results"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/internal/family"
)

// sketch is the detail of something to draw, which need not be regular.
type sketch struct {
	Directed bool
	Labels   []string
	Picture  draw.Picture
}

func (m message) svg() (string, error) {
	var s sketch
	if err := json.Unmarshal(m.json, &s); err != nil {
		return "", err
	}
	p := s.Picture
	p.N, p.Directed = len(s.Labels), s.Directed
	p.Label = func(v int32) string { return s.Labels[v] }
	switch {
	case m.kind == aGraph:
		p.Edges = m.edges()
	case p.IsPacking:
		union, err := graph.NewPair(family.Identity(p.N), m.words, p.Directed)
		if err != nil {
			return "", err
		}
		p.Edges = union.Edges()
	default:
		p.X, p.Y = family.Identity(p.N), m.words
	}
	if err := draw.CheckSize(p.N, len(p.Edges)+2*len(p.X)); err != nil {
		return "", err
	}
	if p.Combination != nil {
		p.Caption = results.CombinationCaption(p.Combination)
	}
	return string(p.SVG()), nil
}
