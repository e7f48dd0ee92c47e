// Package quote keeps users' text from being taken for anything else where it is written out.
package quote

import (
	"regexp"
	"strings"
	"unicode"
)

var plainWord = regexp.MustCompile(`^[\w@%+=:,./-]+$`)

// Shell returns words as a command line of a POSIX shell.
func Shell(words ...string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = word
		if !plainWord.MatchString(word) {
			quoted[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}

// Cell returns the text of a CSV cell, with an apostrophe before what a spreadsheet would run as a
// formula.
func Cell(text string) string {
	if trimmed := strings.TrimSpace(text); trimmed != "" && strings.ContainsRune("=+-@", rune(trimmed[0])) {
		return "'" + text
	}
	return text
}

// Visible replaces the control characters in text, which could steer a terminal or break XML.
func Visible(text string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsControl(c) || c == 0xfffe || c == 0xffff {
			return unicode.ReplacementChar
		}
		return c
	}, text)
}

var latex = strings.NewReplacer(
	`\`, `\textbackslash{}`, `{`, `\{`, `}`, `\}`, `$`, `\$`, `&`, `\&`, `#`, `\#`, `%`, `\%`, `_`, `\_`,
	`^`, `\textasciicircum{}`, `~`, `\textasciitilde{}`, `<`, `\textless{}`, `>`, `\textgreater{}`, `|`, `\textbar{}`,
	`[`, `{[}`, `]`, `{]}`, `*`, `{*}`,
)

// LaTeX returns text as it is written in a LaTeX document.
func LaTeX(text string) string { return latex.Replace(Visible(text)) }

var markdownMark = regexp.MustCompile("[\\\\`*_\\[\\]|~#$]")

// Markdown returns text as it is written in a Markdown table.
func Markdown(text string) string {
	text = markdownMark.ReplaceAllString(Visible(text), `\$0`)
	return strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace(text)
}
