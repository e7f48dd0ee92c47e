package input

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/record"
)

// A file has one of three grades:
//
//	stated   it has a signature, or the user has named its format or its columns
//	plain    each of its instances is marked Plain, and nothing in it is left out, unusual or in doubt
//	guessed  any other
//
// Only a guessed file gets a note. Since a reader has to mark what is plain, a layout that forgets to is
// announced, and never silent.

// account is what is known of how one file is read.
type account struct {
	name   string
	sample *sample

	// Of its first tour or graph:
	line   int
	layout string
	size   string
	flags  []record.Flags

	isGuess   bool
	announced bool
	leftOut   remarks
	unusual   remarks
}

// remarks are the first few of some texts.
type remarks struct {
	texts []string
	more  bool
}

func (r *remarks) add(text string) {
	const most = 5
	switch {
	case r.more || slices.Contains(r.texts, text):
	case len(r.texts) == most:
		r.more = true
	default:
		r.texts = append(r.texts, text)
	}
}

// isStated reports whether the user has said how to read all files.
func (o Options) isStated() bool { return o.Format != "" && o.Format != "auto" || o.Column != "" }

func (c *collector) givesNotes() bool { return c.options.Note != nil && !c.options.isStated() }

// openAccount starts that of the next file. The one before stays open if its last tour waits for a partner.
func (c *collector) openAccount(name string, r io.Reader) {
	next := &account{name: name, sample: &sample{from: r}}
	lastIsWaiting := c.waiting != nil || len(c.set) == 1
	if len(c.open) > 1 || !lastIsWaiting {
		c.announce()
	}
	c.open = []*account{next}
	if lastIsWaiting || c.isSet() && c.account != nil {
		c.open = []*account{c.account, next}
	}
	c.account = next
}

// see takes each tour or graph of the current file. It reports whether that is the first, whose size is wanted.
func (c *collector) see(line int, layout string, grade *record.Grade) (isFirst bool) {
	a := c.account
	if !grade.Plain && !c.reading.Signed {
		a.isGuess = true
	}
	if a.layout != "" {
		return false
	}
	a.line, a.layout, a.flags = line, layout, grade.Flags
	return true
}

// accountOf returns that of the file with a tour of the current pair.
func (c *collector) accountOf(t *record.Tour) *account {
	if c.open[0].name == t.File {
		return c.open[0]
	}
	return c.account
}

// amend is for what only a pair shows: the file is a guess, which another format states.
func (a *account) amend(format, size string) {
	if !a.announced {
		a.isGuess, a.size = true, size
		a.flags = append([]record.Flags{{Format: format}}, a.flags...)
	}
}

// Omit is told of a part of the current file that is not read.
func (c *collector) Omit(what string) {
	if a := c.account; !c.reading.Signed && !a.announced {
		a.isGuess = true
		a.leftOut.add(what)
	}
}

// Note is told of something unusual in how the current file is read.
func (c *collector) Note(text string) {
	if a := c.account; !c.reading.Signed && !a.announced {
		a.isGuess = true
		a.unusual.add(text)
	}
}

// Warn is told that the current file may mean something else. Even a signature does not rule that out, but the
// user's flags do. Each kind of warning is given once.
func (c *collector) Warn(line int, text string) {
	const mostKinds = 1000
	if !c.givesNotes() {
		return
	}
	c.account.isGuess = c.account.isGuess || !c.reading.Signed
	kind := strings.Join(strings.FieldsFunc(text, func(c rune) bool { return c < 'A' }), " ") // without its numbers
	if !c.warned[kind] && len(c.warned) < mostKinds {
		c.warned[kind] = true
		c.options.Note(fmt.Sprintf("%s:%d: %s", c.account.name, line, text), true)
	}
}

// announce writes the note of each open file that is a guess and has not had one. No record leaves the
// collector without passing here.
func (c *collector) announce() {
	for _, a := range c.open {
		if !a.isGuess || a.announced || a.layout == "" {
			continue
		}
		a.announced = true
		if c.givesNotes() {
			c.options.Note(a.note(c.flagsThatState(a)), false)
		}
	}
}

func (a *account) note(flags record.Flags) string {
	leftOut := "nothing is left out"
	if a.leftOut.texts != nil {
		leftOut = "left out: " + strings.Join(a.leftOut.texts, ", ")
	}
	if a.leftOut.more {
		leftOut += " and more"
	}
	parts := slices.Concat([]string{"read as " + a.layout + ", starting with " + a.size}, a.unusual.texts, []string{leftOut})
	return fmt.Sprintf("%s:%d: %s; to state this reading, use %s", a.name, a.line, strings.Join(parts, "; "), flags)
}

func describeTour(t *record.Tour, directed bool) string {
	if directed {
		return fmt.Sprintf("a directed tour on %d vertices (a pair has out-degree 2)", len(t.Vertices))
	}
	return fmt.Sprintf("a tour on %d vertices (a pair has degree 4)", len(t.Vertices))
}

func describeGraph(g record.Shape) string {
	kind, degree := "graph", "degree"
	if g.Directed() {
		kind, degree = "digraph", "out-degree"
	}
	least, most := record.Degrees(g)
	if least < most {
		return fmt.Sprintf("a %s on %d vertices of %s %d to %d", kind, g.N(), degree, least, most)
	}
	return fmt.Sprintf("a %s on %d vertices of %s %d", kind, g.N(), degree, least)
}
