package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/hamdec/hamdec/formats/internal/record"
)

// The note on a guess names flags that give the same instances. A layout suggests them, but cannot know what
// they do to the rest of its file, or to the file with the partner of its tour. So they are tried out on
// the start of those files.

// guessFormat reads as no format does, but without a word. It states the readings that no other flags can.
const guessFormat = "guess"

// sample keeps the start of what is read through it.
type sample struct {
	from  io.Reader
	start []byte
}

func (s *sample) Read(p []byte) (int, error) {
	const mostKept = 256 << 10
	n, err := s.from.Read(p)
	s.start = append(s.start, p[:min(n, mostKept-len(s.start))]...)
	return n, err
}

// Len returns the length of a text in memory, which spares a small one a large buffer.
func (s *sample) Len() int {
	if inMemory, ok := s.from.(interface{ Len() int }); ok {
		return inMemory.Len()
	}
	return math.MaxInt32 / 2
}

// flagsThatState returns the first flags that read the open files as the guess does. If the samples are too
// short to hold an instance, it trusts the layout.
func (c *collector) flagsThatState(a *account) record.Flags {
	suggested := a.flags
	for _, other := range c.open {
		if other != a {
			suggested = slices.Concat(suggested, other.flags)
		}
	}
	guess := record.Flags{Format: guessFormat}
	want := c.readSamples(guess)
	for _, flags := range suggested {
		if want == nil || slices.Equal(c.readSamples(flags), want) {
			return flags
		}
	}
	return guess
}

// readSamples returns a text for each instance in the samples of the open files.
func (c *collector) readSamples(flags record.Flags) (instances []string) {
	const enough = 200
	var sources []Source
	for _, a := range c.open {
		sources = append(sources, Source{Name: a.name, Reader: bytes.NewReader(a.sample.start)})
	}
	o := c.options
	o.Format, o.Column, o.Note, o.KeepText = flags.Format, flags.Column, nil, false
	keep := func(r *Record, _ error) bool {
		instances = append(instances, fmt.Sprint(r.Instance != nil && r.Instance.IsPair(), r.Graph().Directed(), string(r.EdgeList())))
		return len(instances) < enough
	}
	err := newCollector(o, c.alone, keep).readAll(sources)
	if lone, ok := errors.AsType[loneTour](err); ok && lone.twice != nil {
		keep(lone.twice, nil)
	}
	if instances != nil && err != nil && !errors.Is(err, errStopped) {
		instances = append(instances, "an error")
	}
	return instances
}
