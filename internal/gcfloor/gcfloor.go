// Package gcfloor makes the garbage collector run less often while the heap is small.
//
// A stream of instances makes much garbage and keeps little. By default the collector then runs
// every 4 MB, and takes a large share of the time.
package gcfloor

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// room is how much the heap may grow between collections. A heap larger than that doubles as usual.
const room = 16 << 20

// Raise applies to the rest of this process, unless the user has set GOGC.
func Raise() {
	if os.Getenv("GOGC") == "" {
		adjust(0)
	}
}

func adjust(live uint64) {
	debug.SetGCPercent(int(max(100, 100*room/max(live, 4<<20))))      // the runtime counts less as 4 MB
	runtime.AddCleanup(new([32]byte), func(sample []metrics.Sample) { // runs after the next collection
		metrics.Read(sample)
		adjust(sample[0].Value.Uint64())
	}, []metrics.Sample{{Name: "/gc/heap/live:bytes"}})
}
