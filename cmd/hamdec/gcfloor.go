package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// heapRoom is how much the heap may grow between collections. A heap larger than that doubles as usual.
const heapRoom = 16 << 20

// raiseGCFloor makes the garbage collector run less often while the heap is small, unless the user
// has set GOGC. A stream of instances makes much garbage and keeps little. By default the collector
// then runs every 4 MB, and takes a large share of the time.
func raiseGCFloor() {
	if os.Getenv("GOGC") == "" {
		adjustGC(0)
	}
}

func adjustGC(live uint64) {
	debug.SetGCPercent(int(max(100, 100*heapRoom/max(live, 4<<20))))  // the runtime counts less as 4 MB
	runtime.AddCleanup(new([32]byte), func(sample []metrics.Sample) { // runs after the next collection
		metrics.Read(sample)
		adjustGC(sample[0].Value.Uint64())
	}, []metrics.Sample{{Name: "/gc/heap/live:bytes"}})
}
