package main

import (
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/bench"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
)

// newProgress shows a bar with the time left on a terminal, and elsewhere, if asked, a line a set.
func newProgress(v *voice) (progress bench.Progress, finish func()) {
	if v.quiet || v.verbose || !term.IsTerminal(int(os.Stderr.Fd())) {
		last := ""
		return func(done, total int, doing string) {
			if doing != last {
				last = doing
				v.detail("%d of %d: %s", done, total, doing)
			}
		}, func() {}
	}
	bar := progressbar.NewOptions(1, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionShowCount(),
		progressbar.OptionSetPredictTime(true), progressbar.OptionSetWidth(12),
		progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish())
	return func(done, total int, doing string) {
		if total != bar.GetMax() {
			bar.ChangeMax(total)
		}
		bar.Describe(quote.Visible(doing))
		_ = bar.Set(done)
	}, func() { _ = bar.Clear() }
}
