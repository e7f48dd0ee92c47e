package input

import (
	"strconv"
	"strings"
)

// Text returns the instance as text that can be read again, also when other instances of the same
// input follow it. That is the text as it came where Options.KeepText was set and the text stands
// on its own, and otherwise a tour or an edge on each line.
func (r *Record) Text() []byte {
	if r.text != nil {
		return r.text
	}
	var text []byte
	if g := r.Instance; g.IsPair() {
		x, y := g.Tours()
		text = r.appendLine(r.appendLine(nil, x), y)
	} else {
		for _, e := range g.Edges() {
			text = r.appendLine(text, []int32{e.U, e.V})
		}
	}
	return append(text, '\n')
}

func (r *Record) appendLine(text []byte, vertices []int32) []byte {
	for i, v := range vertices {
		if r.Named() {
			text = append(text, `"`+strings.ReplaceAll(r.Label(v), `"`, `""`)+`",`...)
		} else {
			text = append(strconv.AppendInt(text, r.labels.Number(v), 10), ' ')
		}
		if i == len(vertices)-1 {
			text[len(text)-1] = '\n'
		}
	}
	return text
}
