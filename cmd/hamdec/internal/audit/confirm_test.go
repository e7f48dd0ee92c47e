package audit

import (
	"testing"

	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
)

func TestExactDoesNotConfirmItselfUnderAnotherName(t *testing.T) {
	g, err := graph.NewPair([]int32{0, 1, 2, 3}, []int32{0, 1, 2, 3}, false)
	if err != nil {
		t.Fatal(err)
	}
	s := newSubject(&input.Record{Instance: g}, g)
	for text, want := range map[string]string{
		`{"decided_by":"exact"}`:               "dfj",
		`{"decided_by":"mine"}`:                "dfj",
		`{"decided_by":"dfj"}`:                 "dfj",
		`{"decided_by":"dfj","backend":"sat"}`: "exact",
	} {
		c, err := s.read(t.Context(), Row{Status: host.None, text: []byte(text)})
		if err != nil {
			t.Fatal(err)
		}
		if got := otherPipeline(c).name; got != want {
			t.Errorf("%s is confirmed by %s, want %s", text, got, want)
		}
	}
}
