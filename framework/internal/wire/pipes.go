package wire

import (
	"context"
	"errors"
	"io"
	"math/big"
	"runtime"
	"sync"
	"time"

	"github.com/hamdec/hamdec/internal/interim"
)

// Over pipes, each request gets one reply. While a call is under way, the host may send an empty frame to
// interrupt it, and the child may send counts so far.

// Greeting is the line with which a child says that frames follow.
const Greeting = "hamdec is serving its plugins\n"

// Parting is how long a call in frames is waited for, once it has been told to stop.
const Parting = Grace / 2

// Interrupted reports whether the context of an Exchange has ended, and not because the plugin hangs.
func Interrupted(ctx context.Context) bool {
	return ctx.Err() != nil && !errors.Is(context.Cause(ctx), ErrHung)
}

// Interrupt tells a child to stop the call that it is serving, and to reply with what it has.
func Interrupt(requests io.Writer) error { return newFrame(0).Send(requests) }

const (
	// countSoFar stands in place of the gRPC code in a frame that is not yet the reply.
	countSoFar = -1
	// countPause is the least time between two such frames.
	countPause = 100 * time.Millisecond
)

// ReceiveReply reads the reply to a call, and passes on any counts that come before it.
func ReceiveReply(ctx context.Context, replies io.Reader) (*Frame, error) {
	for {
		f, err := Receive(replies)
		if err != nil || !f.more() || f.words[f.at] != countSoFar {
			return f, err
		}
		f.word()
		interim.Count(ctx, new(big.Int).SetBytes(f.bytes()))
	}
}

// replier is the child's end of the pipe to the host. If the host is gone, its errors do not matter.
type replier struct {
	mu        sync.Mutex
	w         io.Writer
	lastCount time.Time
}

func (r *replier) reply(f *Frame) {
	r.mu.Lock()
	defer r.mu.Unlock()
	_ = f.Send(r.w)
}

func (r *replier) count(atLeast *big.Int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if time.Since(r.lastCount) < countPause {
		return
	}
	r.lastCount = time.Now()
	f := newFrame(0)
	f.put(countSoFar)
	f.putBytes(atLeast.Bytes())
	_ = f.Send(r.w)
}

// Serve answers the frames from r on w. It returns as soon as r ends, even in the middle of a call.
func (l Linked) Serve(r io.Reader, w io.Writer) {
	out := &replier{w: w}
	// No call follows one that was interrupted, so all can share a context.
	ctx, interrupt := context.WithCancel(interim.Listen(context.Background(), out.count))
	defer interrupt()
	requests := make(chan *Frame)
	go func() {
		for request := range requests {
			huge := len(request.words) > hugeFrame
			out.reply(l.Answer(ctx, request))
			if huge {
				runtime.GC() // or the next plugin's memory would come on top of this one's
			}
		}
	}()
	if _, err := io.WriteString(w, Greeting); err != nil {
		return
	}
	for {
		request, err := Receive(r)
		if err != nil {
			return
		}
		if request.more() {
			requests <- request
		} else {
			interrupt()
		}
	}
}
