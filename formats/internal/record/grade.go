package record

import (
	"fmt"
	"strings"

	"github.com/hamdec/hamdec/internal/lazy"
)

// Grade is what a reader of files without a signature says of its own reading.
type Grade struct {
	// Plain is set if the instance is written in one of the few forms that need no note.
	Plain bool
	// Flags may each state the reading. The likeliest come first.
	Flags []Flags
}

// Flags are values of --input-format and --column. Either may be empty.
type Flags struct{ Format, Column string }

var safeInShell = lazy.Regexp(`^[\pL\d_.,-]+$`)

// IsSafeInShell reports whether a text needs no quotes on a command line.
func IsSafeInShell(text string) bool { return safeInShell().MatchString(text) }

// String returns the flags as they are typed into a shell.
func (f Flags) String() string {
	var words []string
	if f.Format != "" {
		words = append(words, "--input-format", f.Format)
	}
	if IsSafeInShell(f.Column) {
		words = append(words, "--column", f.Column)
	} else if f.Column != "" {
		words = append(words, "--column", "'"+strings.ReplaceAll(f.Column, "'", `'\''`)+"'")
	}
	return strings.Join(words, " ")
}

// OmitLine tells the sink that a line of the input is no part of any instance.
func OmitLine(sink Sink, line int) { sink.Omit(fmt.Sprintf("line %d", line)) }
