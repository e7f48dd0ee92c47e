package wire

import (
	"errors"
	"io"
	"math"
	"slices"
	"sync"
	"unsafe"

	"google.golang.org/protobuf/proto"
)

// Frame is a list of words in the machine's own byte order, so that tours need no decoding. It is
// written at its end and read from its start, and a read past the end panics.
type Frame struct {
	words []int32 // the first is for the length
	at    int
}

// sent holds frames that have gone out, since fresh memory costs more than the copying does.
var sent sync.Pool

const (
	// hugeFrame is the number of words from which a frame's memory is given back, and not kept for the next.
	hugeFrame = 1 << 20
	// headerRoom is enough for the names of a plugin and a method, and as a rule for the options.
	headerRoom = 64
)

// newFrame returns an empty frame with room for so many words.
func newFrame(words int) *Frame {
	if f, ok := sent.Get().(*Frame); ok && cap(f.words) >= words+headerRoom {
		return &Frame{f.words[:1], 1}
	}
	return &Frame{make([]int32, 1, words+headerRoom), 1}
}

// recast views one list of plain numbers as another.
func recast[To, From any](list []From) []To {
	size := len(list) * int(unsafe.Sizeof(*new(From))) / int(unsafe.Sizeof(*new(To)))
	return unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(list))), size)
}

// Send writes the frame, which is the end of it.
func (f *Frame) Send(w io.Writer) error {
	if len(f.words) > math.MaxInt32 {
		return errors.New("the message is too long")
	}
	f.words[0] = int32(len(f.words))
	_, err := w.Write(recast[byte](f.words))
	if len(f.words) < hugeFrame {
		sent.Put(f)
	}
	return err
}

// Receive reads a frame.
func Receive(r io.Reader) (*Frame, error) {
	length := make([]int32, 1)
	if _, err := io.ReadFull(r, recast[byte](length)); err != nil {
		return nil, err
	}
	f := &Frame{make([]int32, max(length[0], 1)), 1}
	_, err := io.ReadFull(r, recast[byte](f.words[1:]))
	return f, err
}

func (f *Frame) put(words ...int32) { f.words = append(f.words, words...) }

func (f *Frame) take(count int) []int32 {
	from := f.at
	f.at += count
	written := slices.Clip(f.words) // so that a read past the end panics
	return slices.Clip(written[from:f.at])
}

func (f *Frame) word() int32 {
	f.at++
	return f.words[f.at-1]
}

func (f *Frame) more() bool { return f.at < len(f.words) }

func (f *Frame) putLong(n int64) { f.put(int32(n), int32(n>>32)) }

func (f *Frame) long() int64 { return int64(uint32(f.word())) | int64(f.word())<<32 }

func (f *Frame) putList(list []int32) {
	f.put(int32(len(list)))
	f.put(list...)
}

func (f *Frame) list() []int32 {
	if count := int(f.word()); count != 0 {
		return f.take(count)
	}
	return nil
}

func wordsFor(bytes int) int { return (bytes + 3) / 4 }

func (f *Frame) putBytes(data []byte) {
	f.put(int32(len(data)))
	from := len(f.words)
	f.words = append(f.words, make([]int32, wordsFor(len(data)))...)
	copy(recast[byte](f.words[from:]), data)
}

func (f *Frame) bytes() []byte {
	length := int(f.word())
	return recast[byte](f.take(wordsFor(length)))[:length]
}

func (f *Frame) putString(s string) { f.putBytes([]byte(s)) }

func (f *Frame) string() string { return string(f.bytes()) }

func (f *Frame) putMessage(m proto.Message) error {
	data, err := proto.Marshal(m)
	f.putBytes(data)
	return err
}

func (f *Frame) message(m proto.Message) {
	if err := proto.Unmarshal(f.bytes(), m); err != nil {
		panic(err)
	}
}
