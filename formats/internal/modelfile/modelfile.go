// Package modelfile holds what the writers of models share.
package modelfile

import (
	"bufio"
	"io"
	"strconv"
	"strings"

	"github.com/hamdec/hamdec/framework/milp"
)

// Writer builds a file a line at a time. Errors are kept for Flush.
type Writer struct {
	*bufio.Writer
	Line []byte
}

// Start checks the model and writes the comments, each after the given mark. A comment is reduced
// to printable ASCII and cut short, so that no reader can take any of it for part of the model.
func Start(w io.Writer, m *milp.Model, mark string, comments []string) (*Writer, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	out := &Writer{Writer: bufio.NewWriterSize(w, 1<<16)}
	for _, comment := range comments {
		comment = Plain(comment)
		out.Text(mark + " " + comment[:min(len(comment), 78)]).End()
	}
	return out, nil
}

// Plain reduces text to printable ASCII.
func Plain(comment string) string {
	return strings.Map(func(c rune) rune {
		if c < ' ' || c > '~' {
			return '?'
		}
		return c
	}, comment)
}

// Text adds text to the line.
func (w *Writer) Text(text string) *Writer {
	w.Line = append(w.Line, text...)
	return w
}

// Number adds a number to the line.
func (w *Writer) Number(number int64) *Writer {
	w.Line = strconv.AppendInt(w.Line, number, 10)
	return w
}

// Column adds the name of a column. CBC and HiGHS use x and c for names of their own.
func (w *Writer) Column(index int) *Writer { return w.Text("v").Number(int64(index) + 1) }

// Row adds the name of a row.
func (w *Writer) Row(index int) *Writer { return w.Text("r").Number(int64(index) + 1) }

// End writes the line.
func (w *Writer) End() {
	_, _ = w.Write(append(w.Line, '\n'))
	w.Line = w.Line[:0]
}

// IsBinary reports whether a column is 0/1 and not fixed.
func IsBinary(c milp.Column) bool { return c == milp.Column{Lower: 0, Upper: 1} }
