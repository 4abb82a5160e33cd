package window

import (
	"testing"
	"time"
)

func TestOnlyAGPUWaitsForTheMonitorAndOnlyWhileTheSceneMoves(t *testing.T) {
	start := time.Unix(1000, 0)
	gpu, software := pace{hasGPU: true, opened: true}, pace{opened: true}
	for _, step := range []struct {
		name    string
		ms      int
		changed bool
		want    loopMode
	}{
		{"a slide", 0, true, waitForEvents},
		{"the next slide", 3000, true, waitForEvents},
		{"the next frame", 3040, true, waitForMonitor},
		{"between frames", 3056, false, waitForMonitor},
		{"slow video", 3240, true, waitForMonitor},
		{"just after it", 3400, false, waitForMonitor},
		{"at rest", 3500, false, waitForEvents},
	} {
		now := start.Add(time.Duration(step.ms) * time.Millisecond)
		if step.changed {
			gpu.noteChange(now)
			software.noteChange(now)
		}
		if got := gpu.choose(now, 0, true); got != step.want {
			t.Errorf("%s: got mode %d, want %d", step.name, got, step.want)
		}
		if software.choose(now, 0, true) != waitForEvents {
			t.Errorf("%s: software OpenGL waits for the monitor", step.name)
		}
	}
}

func TestWithSharedMemoryTheLoopRunsByItselfOnlyWhileEveryFrameIsWanted(t *testing.T) {
	p := pace{opened: true}
	for i, step := range []struct {
		wait time.Duration
		want loopMode
	}{
		{time.Second / 30, waitForEvents}, {time.Millisecond, waitForEvents}, {time.Second / 30, waitForEvents},
		{motionInterval, waitForEvents}, {motionInterval, waitForMonitor}, {time.Hour, waitForEvents},
	} {
		if got := p.choose(time.Unix(1000, 0), step.wait, false); got != step.want {
			t.Errorf("step %d: got mode %d, want %d", i, got, step.want)
		}
	}
}
