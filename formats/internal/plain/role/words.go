package role

import (
	"slices"
	"strings"

	"github.com/hamdec/hamdec/formats/internal/record"
)

// Words is the dictionary of a file: the text of each token, and its role.
type Words struct {
	record.Words
	roles      map[record.Token]Role // a cache, since streams ask for the same few again and again
	hasAliases bool
}

// Role returns the role of a token. A number has none.
func (w *Words) Role(t record.Token) Role {
	const mostCached = 1000
	r, cached := w.roles[t]
	if cached || !t.IsName() {
		return r
	}
	if w.roles == nil || len(w.roles) > mostCached {
		w.roles = map[record.Token]Role{}
	}
	if text := w.Text(t); text == "" || text[0] != '(' && text[0] != '[' { // a tuple is a vertex, whatever it holds
		r = Of(text)
	}
	w.roles[t] = r
	return r
}

// Title returns the text and the role of a token.
func (w *Words) Title(t record.Token) Title { return Title{w.Text(t), w.Role(t)} }

// Append appends the tokens of those pieces of text that are not empty.
func (w *Words) Append(tokens []record.Token, pieces ...[]byte) []record.Token {
	for _, piece := range pieces {
		if len(piece) > 0 {
			tokens = append(tokens, w.Token(piece))
		}
	}
	return tokens
}

// Tokens returns a token for each text.
func (w *Words) Tokens(texts []string) (tokens []record.Token) {
	for _, text := range texts {
		tokens = append(tokens, w.Token([]byte(text)))
	}
	return tokens
}

// Join returns the text of the first few tokens, with blanks between them.
func (w *Words) Join(tokens []record.Token) string {
	const most = 12
	texts := make([]string, min(len(tokens), most))
	for i := range texts {
		texts[i] = w.Text(tokens[i])
	}
	return strings.Join(texts, " ")
}

// IsDepot reports whether a token is the one name that may stand among numbered vertices.
func (w *Words) IsDepot(t record.Token) bool {
	return t.IsName() && w.Is(t, "depot", "Depot", "DEPOT")
}

// AreVertices reports whether tokens are names, or numbers that can be vertices. A word among numbers is a
// mistake, unless it is the depot.
func (w *Words) AreVertices(tokens []record.Token) bool {
	if record.AreNames(tokens) && !slices.Contains(tokens, record.Empty) {
		return true
	}
	return !slices.ContainsFunc(tokens, func(t record.Token) bool { return t < 0 && !w.IsDepot(t) })
}
