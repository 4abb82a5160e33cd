package main

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"testing"
	"testing/synctest"
	"time"
)

func TestUnusedMemoryGoesBackToTheSystem(t *testing.T) {
	const size = 32 << 20
	synctest.Test(t, func(t *testing.T) {
		go returnMemory(t.Context())
		debug.FreeOSMemory()
		photograph := make([]byte, size)
		before := heldMemory()
		runtime.KeepAlive(photograph)
		time.Sleep(memoryReturnInterval + 1)
		synctest.Wait()
		if after := heldMemory(); after > before-size*3/4 {
			t.Errorf("it held %d bytes, and now %d", before, after)
		}
	})
}

// heldMemory returns how many bytes Go has taken from the system and not given back.
func heldMemory() uint64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return samples[0].Value.Uint64() - samples[1].Value.Uint64()
}
