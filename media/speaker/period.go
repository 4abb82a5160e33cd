package speaker

import (
	"math"
	"time"
)

const (
	// askedBuffer is the size of buffer that the driver is asked for, and askedFrames is half of it: the
	// period that most devices then grant. A shorter period is served as if it were this one.
	askedBuffer = 30 * time.Millisecond
	askedFrames = int(askedBuffer * Rate / time.Second / 2)
	// maxFrames is the longest period that is served.
	maxFrames = Rate

	// A period is taken to have grown after so many longer takes in a row. Once it is known that needs
	// many, because a busy machine makes several takes look like one.
	takesToLearn, takesToRelearn = 2, 16
)

func duration(frames int) time.Duration { return time.Duration(frames) * time.Second / Rate }

// periodMeter finds how many frames the device takes at a time, which Oto does not tell.
type periodMeter struct {
	frames int
	// known is set once two takes have fitted frames.
	known bool

	lastFit          int // the last take that fitted, or 0 if the queue has run dry since
	longer, shortest int // how many takes in a row were longer, and the shortest of those
}

// noteTake notes that frames have left the queue, and some remain.
func (m *periodMeter) noteTake(frames int) {
	frames = max(frames, askedFrames)
	if frames > m.frames {
		m.noteLonger(frames)
		return
	}
	if m.lastFit > 0 {
		m.frames, m.known = max(frames, m.lastFit), true
	}
	m.lastFit, m.longer = frames, 0
}

// noteDry notes that the device has taken all the frames that there were. Only the time since
// its last take tells how many it wanted.
func (m *periodMeter) noteDry(frames int, since time.Duration) {
	m.lastFit = 0
	m.noteLonger(max(frames, m.frames, int(math.Round(min(since.Seconds()*Rate, maxFrames)))))
}

func (m *periodMeter) noteLonger(frames int) {
	if m.longer == 0 || frames < m.shortest {
		m.shortest = frames
	}
	m.longer++
	if m.longer >= takesToRelearn || !m.known && m.longer >= takesToLearn {
		m.frames, m.longer, m.lastFit = min(m.shortest, maxFrames), 0, 0
	}
}

// driverDelay is how long sound takes from leaving Oto's queue to being heard, on a system whose device
// takes so many frames at a time. Oto does not say, so it is reckoned from the buffers in its drivers.
func driverDelay(system string, frames int) time.Duration {
	period := duration(frames)
	switch {
	case system == "darwin":
		// The audio queue's four buffers share what was asked for.
		return askedBuffer
	case system == "windows" && period == askedBuffer:
		// Only WinMM takes exactly that much. It keeps six such buffers queued.
		return 6 * period
	case system == "windows":
		// WASAPI has one buffer, which each take fills up.
		return 2 * period
	}
	// One period waits in Oto's hands for room in ALSA's two.
	return 3 * period
}
