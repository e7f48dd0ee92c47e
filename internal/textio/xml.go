package textio

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"iter"
)

// The decoder holds a whole tag or text, and the names of all open elements.
const (
	mostTag   = 16 << 20
	mostDepth = 64
)

// XML returns the tokens of the remaining lines, in bounded memory. Number tells the line of each.
// An error, which says that the file is not of the kind, is the last thing returned.
func (l *Lines) XML(kind string) iter.Seq2[xml.Token, error] {
	return func(yield func(xml.Token, error) bool) {
		text := &io.LimitedReader{R: &rest{lines: l}}
		d := xml.NewDecoder(text)
		d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // it is UTF-8 by now
		for depth := 0; ; {
			text.N = mostTag
			token, err := d.Token()
			switch token.(type) {
			case xml.StartElement:
				depth++
			case xml.EndElement:
				depth--
			}
			switch {
			case text.N == 0 || depth > mostDepth:
				err = l.Errorf("this is not %s: it is over the limit of %d MiB for a tag, or of %d for nesting", kind, mostTag>>20, mostDepth)
			case errors.Is(err, io.EOF):
				return
			case err != nil:
				err = cmp.Or(l.Err(), l.Errorf("this is not %s: %w", kind, err))
			}
			if !yield(token, err) || err != nil {
				return
			}
		}
	}
}

// rest is the remaining lines as a stream. It reads no line before it must.
type rest struct {
	lines *Lines
	left  []byte
	open  bool // the line feed is still to come
}

func (r *rest) Read(p []byte) (int, error) {
	if !r.open {
		r.left, r.open = r.lines.Next()
		if !r.open {
			return 0, cmp.Or(r.lines.Err(), io.EOF)
		}
	}
	n := copy(p, r.left)
	r.left = r.left[n:]
	if n < len(p) {
		p[n], r.open = '\n', false
		n++
	}
	return n, nil
}
