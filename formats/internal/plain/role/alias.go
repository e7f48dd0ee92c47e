package role

import (
	"bytes"

	"github.com/hamdec/hamdec/formats/internal/record"
)

// An alias is a word that stands for a text with dividers in it, such as a tuple. It is the number of that text
// in the dictionary, in letters, between two marks. The marks are letters too, so that an alias passes for a name.
const (
	AliasMark = "ǂ"
	aliasBase = 26
)

// AppendAlias appends the alias of a text.
func (w *Words) AppendAlias(b, text []byte) []byte {
	w.hasAliases = true
	b = append(b, AliasMark...)
	for number := record.Empty - w.Exact(text); number > 0; number /= aliasBase {
		b = append(b, 'a'+byte(number%aliasBase))
	}
	return append(b, AliasMark...)
}

// HasAliases reports whether some lines have been given aliases, which the dictionary must then outlast.
func (w *Words) HasAliases() bool { return w.hasAliases }

// Token returns the token for a piece of text, in which aliases stand for their texts.
func (w *Words) Token(text []byte) record.Token {
	if w.hasAliases {
		text = w.Expand(text)
	}
	return w.Words.Token(text)
}

// Expand returns a text with each alias replaced by what it stands for.
func (w *Words) Expand(text []byte) (expanded []byte) {
	for {
		before, rest, _ := bytes.Cut(text, []byte(AliasMark))
		letters, after, isClosed := bytes.Cut(rest, []byte(AliasMark))
		t, isAlias := w.aliased(letters)
		if !isClosed || !isAlias {
			break
		}
		expanded = append(append(expanded, before...), w.Text(t)...)
		text = after
	}
	if expanded == nil {
		return text
	}
	return append(expanded, text...)
}

func (w *Words) aliased(letters []byte) (t record.Token, ok bool) {
	const mostLetters = 8
	if len(letters) > mostLetters || len(bytes.Trim(letters, "abcdefghijklmnopqrstuvwxyz")) > 0 {
		return 0, false
	}
	var number record.Token
	for i := len(letters) - 1; i >= 0; i-- {
		number = number*aliasBase + record.Token(letters[i]-'a')
	}
	return record.Empty - number, w.Has(record.Empty - number)
}
