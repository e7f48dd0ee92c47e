package layout

import (
	"strings"

	"github.com/hamdec/hamdec/formats/internal/plain/role"
	"github.com/hamdec/hamdec/formats/internal/plain/scan"
	"github.com/hamdec/hamdec/formats/internal/plain/table"
	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/textio"
)

// captions tells the text that may stand between tours from text that is a mistake. Before the first tour
// any text is a title. After it, text must start as one of those titles did, or be a remark that tours often
// come with.
type captions struct {
	afterTour bool
	strict    bool // even a single word must be known
	seen      map[string]bool
	last      role.Title // the last caption, if it may name the tours under it
}

const labelOfTour = "the label before a tour"

// check takes a row that is no tour.
func (c *captions) check(s table.Setting, r scan.Row) error {
	text := s.Words.Join(r.Cells)
	words := role.WordsOf(text)
	if err := refuseTourInText(s, r); err != nil {
		return err
	}
	mustBeKnown := c.afterTour && !r.Is.Any(scan.Labelled) && (c.strict || len(r.Cells) > 1)
	if mustBeKnown && !c.knows(words) {
		return after(strayText, s.ErrorAt(r.Line, "expected vertices, not the text %s; a comment starts with #", textio.Quote(text)))
	}
	if r.Is.Any(scan.Labelled) && !r.Is.Any(scan.Wordy) {
		s.Omit(labelOfTour)
	} else {
		record.OmitLine(s.Sink, r.Line)
	}
	const mostRemembered = 1000
	if c.seen == nil || len(c.seen) > mostRemembered {
		c.seen = map[string]bool{}
	}
	for _, word := range keyWords(words) {
		c.seen[word] = true
	}
	c.last = role.Title{}
	if len(r.Cells) == 1 {
		c.last = role.Title{Name: strings.TrimPrefix(text, "$"), Role: s.Words.Role(r.Cells[0])} // R names a list $x
	}
	return nil
}

func (c *captions) knows(words []string) bool {
	keys := keyWords(words)
	return c.seen[keys[0]] || c.seen[keys[len(keys)-1]] || role.IsRemark(keys[0])
}

// keyWords returns the words by which a caption is known again: the first, or both of two, as in "First
// tour" and "Second tour".
func keyWords(words []string) []string {
	switch len(words) {
	case 0:
		return []string{""}
	case 2:
		return words
	}
	return words[:1]
}

// refuseTourInText returns an error for a row of words that ends in a tour.
func refuseTourInText(s table.Setting, r scan.Row) error {
	if r.Is.Any(scan.Labelled) || !endsInTour(r.Cells) {
		return nil
	}
	return after(Throughout, s.ErrorAt(r.Line, "a tour stands within other text (%s), as in a program's log; there is no telling "+
		"which of its tours are meant, so copy those to a file, one on each line", textio.Quote(s.Words.Join(r.Cells))))
}

func endsInTour(cells []token) bool {
	start := len(cells)
	for start > 0 && cells[start-1].IsWhole() {
		start--
	}
	return len(cells)-start > 3 && record.IsDense(record.Open(cells[start:]))
}
