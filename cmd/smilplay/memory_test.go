package main

import (
	"runtime"
	"testing"
	"testing/synctest"
	"time"
)

func TestUnusedMemoryGoesBackToTheSystem(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		go returnMemory(t.Context())
		photographs := make([]byte, 4*ordinaryMemory)
		before := heldMemory()
		runtime.KeepAlive(photographs)
		time.Sleep(memoryCheckInterval + 1)
		synctest.Wait()
		if after := heldMemory(); after > before-3*ordinaryMemory {
			t.Errorf("it held %d bytes, and now %d", before, after)
		}
	})
}
