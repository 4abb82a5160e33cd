package main

import (
	"context"
	"runtime/debug"
	"time"
)

const memoryReturnInterval = 20 * time.Second

// returnMemory gives unused memory back to the system, until ctx ends. A screen that
// plays steadily allocates almost nothing, so Go by itself would take many minutes to
// give back what a few large photographs took.
func returnMemory(ctx context.Context) {
	ticker := time.NewTicker(memoryReturnInterval)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			debug.FreeOSMemory()
		}
	}
}
