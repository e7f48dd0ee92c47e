package launch

import (
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/hamdec/hamdec/framework/internal/wire"
)

// tail keeps the end of what a plugin prints.
type tail struct {
	log io.Writer // gets all of it, unless nil

	mu   sync.Mutex
	kept []byte
}

const (
	tailBytes     = 8 << 10
	tailLines     = 5
	tailLineBytes = 200
)

func (t *tail) Write(p []byte) (int, error) {
	t.mu.Lock()
	t.kept = append(t.kept, p[max(0, len(p)-tailBytes):]...)
	if extra := len(t.kept) - tailBytes; extra > 0 {
		t.kept = slices.Delete(t.kept, 0, extra)
	}
	t.mu.Unlock()
	if t.log != nil {
		_, _ = t.log.Write(p)
	}
	return len(p), nil
}

// lines returns the last few lines that are not blank, as one.
func (t *tail) lines() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	var last []string
	for line := range strings.Lines(string(t.kept)) {
		if len(line) > tailLineBytes {
			line = line[:tailLineBytes/2] + "..." + line[len(line)-tailLineBytes/2:]
		}
		line = wire.Printable(line, "")
		if line != "" {
			last = append(last, line)
		}
	}
	return strings.Join(last[max(0, len(last)-tailLines):], " | ")
}
