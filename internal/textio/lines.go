package textio

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"
)

// MaxLine is the length of the longest line, in bytes. The longest tour fits with room to spare.
const MaxLine = 256 << 20

const legacyName = "Windows-1252"

const mostBlankLines = 100_000

// mostKept bounds the memory of the lines that are kept for Text or read ahead, which cost keptLine each.
const mostKept, keptLine = 128 << 20, 48

// Error is a fault at a place in a file.
type Error struct {
	File string
	Line int // from 1; 0 for the file as a whole
	Err  error
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	}
	return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// Lines reads a file line by line, as UTF-8.
type Lines struct {
	// Name is what errors call the file.
	Name string
	// Guess names the encoding, once that has been guessed to be other than UTF-8.
	Guess string

	r       *bufio.Reader
	err     error
	number  int
	afterCR bool
	blanks  int // empty lines in a row
	last    []byte
	plain   []byte // lines in the buffer of r that are ready as they are
	mixed   int    // bytes to go before plain is tried again
	long    []byte // holds a line that spans buffers
	read    int    // lines taken from r
	again   []line // copies, to be returned before any more of r

	rewrite func([]byte) []byte

	keep     bool
	kept     []byte // for Text: the lines from keptFrom on, each with its end; a byte is never written twice
	keptFrom int
}

type line struct {
	text   []byte
	number int
}

// NewLines returns a reader of the lines of r.
func NewLines(name string, r io.Reader) *Lines {
	l := &Lines{Name: name}
	var err error
	if l.r, l.Guess, err = decode(r); err != nil {
		l.err = &Error{File: name, Err: err}
	}
	return l
}

// Next returns the next line without its end. The line is valid until the next call. At the end
// of the file, or after an error, ok is false.
func (l *Lines) Next() (text []byte, ok bool) {
	if len(l.again) > 0 {
		l.last, l.number, l.again = l.again[0].text, l.again[0].number, l.again[1:]
		return l.last, true
	}
	if l.err != nil {
		return nil, false
	}
	if len(l.plain) == 0 && l.mixed <= 0 && !l.afterCR {
		l.takePlain()
	}
	if end := bytes.IndexByte(l.plain, '\n'); end >= 0 {
		text, l.plain = l.plain[:end], l.plain[end+1:]
	} else if text, ok = l.decodeLine(); !ok {
		return nil, false
	}
	l.blanks++
	if len(text) > 0 {
		l.blanks = 0
	} else if l.blanks > mostBlankLines {
		l.err = &Error{l.Name, l.read + 1, fmt.Errorf("there are more than %d blank lines in a row", mostBlankLines)}
		return nil, false
	}
	l.read++
	if l.keep {
		if need := len(l.kept) + len(text) + 1; need > mostKept && l.read-l.keptFrom >= 4 {
			l.keep, l.kept = false, nil
		} else {
			if need > cap(l.kept) {
				l.kept = append(make([]byte, 0, max(need+len(l.kept)/2, 16<<10)), l.kept...)
			}
			l.kept = append(append(l.kept, text...), '\n')
		}
	}
	if l.rewrite != nil {
		text = l.rewrite(text)
	}
	l.last, l.number = text, l.read
	return text, true
}

// takePlain takes all whole lines that have arrived, if none of them needs decoding. Checking them
// together is much of the saving on a stream of short lines.
func (l *Lines) takePlain() {
	chunk, _ := l.r.Peek(l.r.Buffered())
	chunk = chunk[:bytes.LastIndexByte(chunk, '\n')+1]
	l.mixed = len(chunk)
	if bytes.IndexByte(chunk, '\r')+bytes.IndexByte(chunk, 0)+bytes.IndexByte(chunk, 0xef) == -3 && utf8.Valid(chunk) {
		l.plain, l.mixed = chunk, 0
		_, _ = l.r.Discard(len(chunk))
	}
}

func (l *Lines) decodeLine() (text []byte, ok bool) {
	text, err := l.scan()
	l.mixed -= len(text) + 1
	if err != nil {
		if l.err = err; !errors.Is(err, io.EOF) {
			l.err = &Error{l.Name, l.read + 1, err}
			return nil, false
		}
		text = bytes.TrimRight(text, "\x1a")
		if len(text) == 0 { // DOS ends files with Ctrl-Z
			return nil, false
		}
	}
	// Files that were joined by cat have byte-order marks in the middle.
	text, legacy := toUTF8(bytes.TrimPrefix(text, []byte("\ufeff")))
	if legacy {
		l.Guess = legacyName
	}
	return text, true
}

func (l *Lines) scan() ([]byte, error) {
	l.long = l.long[:0]
	for {
		if _, err := l.r.Peek(1); err != nil {
			return l.long, err
		}
		chunk, _ := l.r.Peek(l.r.Buffered())
		if l.afterCR {
			l.afterCR = false
			if chunk[0] == '\n' {
				_, _ = l.r.Discard(1)
				continue
			}
		}
		end := lineEnd(chunk)
		if bytes.IndexByte(chunk[:end], 0) >= 0 {
			return nil, errors.New("this is not a text file: it holds zero bytes")
		}
		if len(l.long)+end > MaxLine {
			return nil, fmt.Errorf("the line is longer than the limit of %d MiB", MaxLine>>20)
		}
		if end == len(chunk) {
			if len(l.long)+end > cap(l.long) {
				if repeats(l.long) {
					return nil, errors.New("the line repeats a few characters over and over; no file that hamdec reads does")
				}
				l.long = slices.Grow(l.long, len(l.long)+end)
			}
			l.long = append(l.long, chunk...)
			_, _ = l.r.Discard(end)
			continue
		}
		used := end + 1
		if bytes.HasPrefix(chunk[end:], []byte("\r\r\n")) { // a CRLF that was converted twice
			used++
		}
		l.afterCR = chunk[end] == '\r'
		_, _ = l.r.Discard(used)
		if len(l.long) == 0 {
			return chunk[:end], nil
		}
		l.long = append(l.long, chunk[:end]...)
		return l.long, nil
	}
}

// repeats reports whether the last megabyte of a line has a short period. A tiny compressed file can
// hold gigabytes of that, and no real input does but a dense graph in graph6 or digraph6.
func repeats(line []byte) bool {
	const span, longest = 1 << 20, 64
	nauty := bytes.IndexByte(line[:min(len(line), 16)], '~') >= 0
	for period := 1; period <= longest && len(line) >= span && !nauty; period++ {
		if tail := line[len(line)-span:]; bytes.Equal(tail[period:], tail[:span-period]) {
			return true
		}
	}
	return false
}

// lineEnd returns the index of the first CR or LF, or len(chunk). It looks in growing steps, so
// that a file with only one of the two is not searched to its end for the other on every line.
func lineEnd(chunk []byte) int {
	for from, step := 0, 128; from < len(chunk); from, step = from+step, 2*step {
		part := chunk[from:min(from+step, len(chunk))]
		lf := bytes.IndexByte(part, '\n')
		if lf >= 0 {
			part = part[:lf]
		}
		if cr := bytes.IndexByte(part, '\r'); cr >= 0 {
			return from + cr
		}
		if lf >= 0 {
			return from + lf
		}
	}
	return len(chunk)
}

// Ahead returns some of the lines that Next will return, or none.
func (l *Lines) Ahead() []byte { return l.plain }

// Number returns the number of the line that Next returned last.
func (l *Lines) Number() int { return l.number }

// Rewrite makes Next and Peek return what a function makes of each line. Text still has the lines as they came.
func (l *Lines) Rewrite(rewrite func(line []byte) []byte) {
	l.rewrite = rewrite
	for i := range l.again {
		l.again[i].text = rewrite(l.again[i].text)
	}
}

// Unread makes Next return its last line again.
func (l *Lines) Unread() {
	l.again = append([]line{{bytes.Clone(l.last), l.number}}, l.again...)
}

// Peek shows lines to visit until it returns false, the file ends or they pass 64 MiB, and then
// goes back.
func (l *Lines) Peek(visit func(text []byte) bool) {
	var seen []line
	number := l.number
	for size := 0; size < 64<<20; {
		isCopy := len(l.again) > 0
		text, ok := l.Next()
		if !ok {
			break
		}
		if !isCopy {
			text = bytes.Clone(text)
		}
		size += len(text) + keptLine
		seen = append(seen, line{text, l.number})
		if !visit(text) {
			break
		}
	}
	l.again, l.number = append(seen, l.again...), number
}

// Binary returns the bytes of a file that starts with the signature, or nil. It must be called
// before Next, and waits for more bytes only while they agree with the signature.
func (l *Lines) Binary(signature string) *bufio.Reader {
	for n := 1; l.err == nil; n++ {
		if start, _ := l.r.Peek(n); string(start) != signature[:n] {
			break
		} else if n == len(signature) {
			return l.r
		}
	}
	return nil
}

// KeepText makes Text work. It must be called before Next.
func (l *Lines) KeepText() { l.keep, l.keptFrom = true, 1 }

// Text returns the lines from first to last, each with a line feed, and forgets those before
// first. It returns nil without KeepText, and once the lines have been too many to keep.
func (l *Lines) Text(first, last int) []byte {
	if !l.keep || first < l.keptFrom {
		return nil
	}
	for ; l.keptFrom < first; l.keptFrom++ {
		l.kept = l.kept[bytes.IndexByte(l.kept, '\n')+1:]
	}
	end := 0
	for range last - first + 1 {
		end += bytes.IndexByte(l.kept[end:], '\n') + 1
	}
	return l.kept[:end:end]
}

// Err returns the error that ended the reading, or nil if it is the end of the file or has not
// been reached.
func (l *Lines) Err() error {
	if len(l.again) > 0 || errors.Is(l.err, io.EOF) {
		return nil
	}
	return l.err
}

// Fail ends the reading with an error, which Err returns.
func (l *Lines) Fail(err error) { l.err, l.again = err, nil }

// Errorf returns an Error at the line that Next returned last.
func (l *Lines) Errorf(format string, args ...any) error {
	return l.ErrorAt(l.number, format, args...)
}

// ErrorAt returns an Error at the given line.
func (l *Lines) ErrorAt(number int, format string, args ...any) error {
	return &Error{l.Name, number, fmt.Errorf(format, args...)}
}

// ReadAll returns a small file of some kind whole, with LF line ends, and whether any of it was not UTF-8.
func ReadAll(name, kind string, r io.Reader, limit int) (text string, legacy bool, err error) {
	var all []byte
	l := NewLines(name, r)
	for line, ok := l.Next(); ok; line, ok = l.Next() {
		if len(all)+len(line) >= limit {
			return "", false, l.Errorf("the file is larger than the limit of %d bytes for %s", limit, kind)
		}
		all = append(append(all, line...), '\n')
	}
	return string(all), l.Guess == legacyName, l.Err()
}

// Quote quotes a piece of a user's file for an error message, shortened if need be.
func Quote[T string | []byte](text T) string {
	const most = 40
	if len(text) > most {
		return fmt.Sprintf("%q...", bytes.ToValidUTF8([]byte(text[:most]), nil))
	}
	return fmt.Sprintf("%q", text)
}
