// Package role is the vocabulary of the reader: what a heading, a key or a label commonly says about the
// values under it. A role is only a suggestion. Whether the values bear it out is decided later.
package role

import (
	"slices"
	"strings"
	"unicode"

	"github.com/hamdec/hamdec/formats/internal/record"
	"github.com/hamdec/hamdec/internal/lazy"
)

// Role is what a name suggests.
type Role uint8

// The roles.
const (
	Unknown     Role = iota
	Index            // row numbers without a name
	Place            // the place in the tour
	Tour             // a tour
	Either           // x and y: two tours, or coordinates
	Vertex           // a vertex
	Name             // the name of a vertex, or of anything else
	ID               // the number of a vertex, or of a row
	From             // the first end of an edge
	To               // the second end of an edge
	Successor        // the vertex that comes next
	Predecessor      // the vertex that comes before
	Group            // what tells the tours of one table apart
	Measure          // a length, a time, a coordinate or the like
	Roster           // all the vertices, in no order that matters
	EdgeList         // the edges of a graph
	Adjacency        // the neighbours of each vertex
	Useless          // lists of which none can be a tour

	count
)

// Set says which roles occur.
type Set [count]bool

// In reports whether r is one of the roles.
func (r Role) In(roles ...Role) bool { return slices.Contains(roles, r) }

// IsVertex reports whether the values may be vertices, one to a row.
func (r Role) IsVertex() bool { return r == Vertex || r == Name || r == ID }

// IsLink reports whether the values give the vertex after or before each vertex.
func (r Role) IsLink() bool { return r == Successor || r == Predecessor }

// IsEnd reports whether the values are one end of edges or legs.
func (r Role) IsEnd() bool { return r == From || r == To || r.IsLink() }

// IsGraph reports whether the values are a whole graph.
func (r Role) IsGraph() bool { return r == EdgeList || r == Adjacency }

// Within returns the role that a key passes on to those under it that have none.
func (r Role) Within() Role {
	if r.In(Tour, Measure, EdgeList) || r.IsLink() {
		return r
	}
	return Unknown
}

// Title is a heading, a key or a label, with what it suggests.
type Title struct {
	Name string
	Role Role
}

// Heading returns the title of a column.
func Heading(text string) Title { return Title{strings.Trim(text, "'"), Of(text)} }

// Link returns what the title suggests of successors or predecessors.
func (t Title) Link() record.Link {
	if !t.Role.IsLink() {
		return 0
	}
	link := record.Weak
	if name := strings.ToLower(t.Name); strings.Contains(name, "succ") || strings.Contains(name, "predec") {
		link = record.Strong
	}
	if t.Role == Predecessor {
		return -link
	}
	return link
}

// Of returns the role of a name, which may have several words.
func Of(text string) Role {
	const longest = 60
	text = strings.Trim(strings.TrimSpace(text), "'")
	if text == "" || strings.HasPrefix(text, "Unnamed: ") || text == "...1" { // as pandas and R call no name
		return Index
	}
	if len(text) == 1 {
		switch strings.ToLower(text) {
		case "i", "n":
			return Place
		case "u":
			return From
		case "v", "j":
			return To
		}
	}
	found := Unknown
	for _, word := range WordsOf(text[:min(len(text), longest)]) {
		found = found.before(word)
	}
	return found
}

// before returns the role of a name whose words so far have the role r, and whose next word is given. The
// last word that is known decides, as in "best_tour" and "TourLength", with the exceptions that follow.
func (r Role) before(word string) Role {
	next := OfWord(word)
	isNumber := word == "no" || word == "number"
	identifies := next == ID || next == Name
	switch {
	case next == Unknown:
		return r
	case r == EdgeList && next == Place: // edge_index
		return r
	case next == Either && r == Tour: // tour_x
		return r
	case next == Either && r != Unknown: // city_x
		return Measure
	case r.IsEnd() && (next.IsVertex() || next == Place && word != "order"): // from_city
		return r
	case r == Vertex && (identifies || isNumber || word == "index"), r == Group && identifies: // city_id, run_id
		return r
	case r == Tour && (identifies || isNumber): // tour_id
		return Group
	case r == Measure && (next == From || next == To): // distance_to
		return r
	}
	return next
}

// WordsOf splits a text at anything but letters, and before a capital that follows a small letter. It
// returns the words in lower case.
func WordsOf(text string) []string {
	var spaced strings.Builder
	afterSmall := false
	for _, c := range text {
		if afterSmall && unicode.IsUpper(c) {
			spaced.WriteByte(' ')
		}
		afterSmall = unicode.IsLower(c)
		spaced.WriteRune(unicode.ToLower(c))
	}
	return strings.FieldsFunc(spaced.String(), func(c rune) bool { return !unicode.IsLetter(c) })
}

// OfWord returns the role of one word in lower case.
func OfWord(word string) Role {
	switch word {
	case "idx", "index", "no", "nr", "number", "pos", "position", "order", "step", "rank", "seq", "sequence", "row",
		"visit", "leg":
		return Place
	case "tour", "tours", "cycle", "cycles", "route", "routes", "path", "paths", "permutation", "perm", "solution",
		"solutions":
		return Tour
	case "x", "y":
		return Either
	case "city", "cities", "node", "nodes", "vertex", "vertices", "town", "towns", "location", "customer", "point",
		"place", "site":
		return Vertex
	case "name", "names", "label":
		return Name
	case "id", "stop", "stops":
		return ID
	case "from", "source", "src", "tail", "start", "origin", "orig":
		return From
	case "to", "target", "dst", "dest", "destination", "head", "end", "tgt":
		return To
	case "succ", "succs", "successor", "successors", "next", "nexts", "nxt":
		return Successor
	case "pred", "predecessor", "predecessors", "prev", "previous":
		return Predecessor
	case "run", "instance", "vehicle", "trial", "seed", "algorithm", "method", "solver":
		return Group
	case "length", "lengths", "len", "cost", "costs", "dist", "distance", "distances", "km", "miles", "weight",
		"weights", "time", "times", "seconds", "duration", "arrival", "load", "loads", "demand", "demands",
		"objective", "obj", "total", "score", "lat", "latitude", "lon", "lng", "longitude", "coord", "coords",
		"coordinates", "history", "gap", "fitness":
		return Measure
	case "edges", "edge", "links", "arcs", "edgelist", "legs":
		return EdgeList
	case "adj", "adjacency", "adjacencies", "neighbours", "neighbors":
		return Adjacency
	}
	return Unknown
}

var remark = lazy.Regexp(`^(x|y|eof|end|length|cost|distance|total|sum|time|objective|load|route|maximum|dropped|` +
	`status|optimal|elapsed|runtime)$`)

// IsRemark reports whether a word starts the kind of line that often stands between tours or under a table.
func IsRemark(word string) bool { return remark().MatchString(strings.ToLower(word)) }

// IsOrdinary reports whether a name can be taken for nothing but a vertex.
func IsOrdinary(name string) bool {
	const longest = 39
	isSign := func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) }
	words := strings.Split(name, " ")
	for _, word := range words {
		if word == "" || !unicode.IsLetter([]rune(word)[0]) || strings.ContainsFunc(word, isSign) {
			return false
		}
	}
	mayBeTruth := strings.Contains("t f true false", strings.ToLower(name))
	return Of(name) == Unknown && len(name) <= longest && !IsRemark(words[0]) && !mayBeTruth
}
