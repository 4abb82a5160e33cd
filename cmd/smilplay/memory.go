package main

import (
	"context"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

const (
	memoryCheckInterval = 20 * time.Second
	// ordinaryMemory is more than Go holds for a playlist of pictures of a screen's size.
	ordinaryMemory = 64 << 20
)

// returnMemory gives unused memory back to the system, until ctx ends. A screen that
// plays steadily allocates almost nothing, so Go by itself would take many minutes to
// give back what a few large photographs took.
func returnMemory(ctx context.Context) {
	ticker := time.NewTicker(memoryCheckInterval)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			if heldMemory() > ordinaryMemory {
				debug.FreeOSMemory()
			}
		}
	}
}

// heldMemory returns how many bytes Go has taken from the system and not given back.
func heldMemory() uint64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return samples[0].Value.Uint64() - samples[1].Value.Uint64()
}
