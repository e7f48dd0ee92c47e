package main

import (
	"cmp"
	"fmt"
	"math/big"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/results"
	"github.com/hamdec/hamdec/framework/host"
)

// liveLine is the last line of the terminal, which is written over as a run goes on.
type liveLine struct {
	mu    sync.Mutex
	width int // of what it shows
}

var live liveLine

// show writes over the line. It needs no more of the terminal than a carriage return.
func (l *liveLine) show(text string) {
	if columns, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && columns > 1 {
		text = fmt.Sprintf("%.*s", columns-1, text) // A line that wraps could not be written over.
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if text == "" {
		l.erase()
		return
	}
	l.width = max(l.width, len(text))
	fmt.Fprintf(os.Stderr, "\r%-*s", l.width, text)
}

func (l *liveLine) erase() {
	if l.width > 0 {
		fmt.Fprintf(os.Stderr, "\r%*s\r", l.width, "")
		l.width = 0
	}
}

// aside keeps the line out of the way of something that may write to the terminal.
func (l *liveLine) aside(write func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.erase()
	write()
}

// say writes a line to standard error, whatever --quiet says.
func say(format string, args ...any) {
	live.aside(func() { fmt.Fprintf(os.Stderr, format+"\n", args...) })
}

const (
	liveDelay = 500 * time.Millisecond // a shorter run shows nothing
	livePause = 200 * time.Millisecond
)

// watch shows what a pipeline is doing until stop is called: as a live line on a terminal, or with --verbose
// as lines that come less often as the run gets older. If not nil, finished counts the instances that are done.
func (v *voice) watch(p *host.Pipeline, finished func() int) (stop func()) {
	return v.showProgress(func(elapsed time.Duration) string { return progressText(p.Activities(), elapsed, finished) })
}

// showProgress is watch for any work that can put its state into words.
func (v *voice) showProgress(words func(elapsed time.Duration) string) (stop func()) {
	if v.quiet || !v.verbose && !term.IsTerminal(int(os.Stderr.Fd())) {
		return func() {}
	}
	began, stopped := time.Now(), make(chan struct{})
	var watching sync.WaitGroup
	watching.Go(func() {
		for pause := liveDelay; ; {
			select {
			case <-stopped:
				return
			case <-time.After(pause):
			}
			text := words(time.Since(began))
			if !v.verbose {
				live.show(text)
				pause = livePause
				continue
			}
			if text != "" {
				say("%s", text)
			}
			pause = min(max(time.Since(began)/4, time.Second), time.Minute)
		}
	})
	return func() {
		close(stopped)
		watching.Wait()
		live.show("")
	}
}

// progressText words the activity that has lasted longest, or returns "" if there is none.
func progressText(activities []host.Activity, elapsed time.Duration, finished func() int) string {
	if len(activities) == 0 {
		return ""
	}
	a := slices.MaxFunc(activities, func(a, b host.Activity) int { return cmp.Compare(a.Elapsed, b.Elapsed) })
	var parts []string
	if from, ok := a.Tag.(origin); ok {
		parts = append(parts, fmt.Sprint("instance ", from.index))
	}
	parts = append(parts, "stage "+quote.Visible(a.Plugin), fmt.Sprint("turn ", a.Turn))
	switch {
	case a.AtMost > 0:
		parts = append(parts, fmt.Sprintf("from %v to %d cycles", a.AtLeast, a.AtMost))
	case a.AtLeast != nil && a.AtLeast.Sign() > 0:
		parts = append(parts, "count at least "+roundedDown(a.AtLeast))
	}
	text := results.Duration(elapsed.Round(100*time.Millisecond)) + ": " + strings.Join(parts, ", ")
	if finished != nil && finished() > 0 {
		text += fmt.Sprintf("; %d done", finished())
	}
	return text
}

// roundedDown shortens a bound that would not fit on a line.
func roundedDown(bound *big.Int) string {
	digits := bound.String()
	if len(digits) <= 15 {
		return digits
	}
	return fmt.Sprintf("%s.%se%d", digits[:1], digits[1:3], len(digits)-1)
}
