package ffmpeg

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"
)

const (
	// A child has hung when this many checks in a row find it idle while a Read waits for it.
	maxIdleChecks     = 6
	hangCheckInterval = 500 * time.Millisecond
)

var errHung = errors.New("FFmpeg hung, and was stopped")

// killIfHung kills a child that gives no output and uses no processor time. That is known much sooner than
// that a child is too slow. It returns when the child ends.
func (p *process) killIfHung(pid int) {
	ticker := time.NewTicker(hangCheckInterval)
	defer ticker.Stop()
	var lastReads uint64
	var last activity
	for idle := 0; idle < maxIdleChecks; idle++ {
		select {
		case <-p.done:
			return
		case <-ticker.C:
		}
		reads := p.reads.Load()
		if reads%2 == 0 && reads == lastReads {
			select {
			case <-p.done:
				return
			case <-p.reading:
			}
		}
		if reads%2 == 0 || reads != lastReads {
			lastReads, idle = reads, 0
			continue
		}
		now := activityOf(pid)
		// On a network source, sleep may be a wait for the server.
		if now.busy || now.ticks != last.ticks || !p.source.local() && !now.stopped {
			idle = 0
		}
		last = now
	}
	p.cancel(errHung)
}

// activity is what a process and its descendants are doing.
type activity struct {
	ticks         int64 // processor time
	busy, stopped bool
}

// activityOf asks /proc. Where that is not Linux's, every process counts as busy.
func activityOf(pid int) activity {
	stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	fields := strings.Fields(string(stat[strings.LastIndexByte(string(stat), ')')+1:]))
	if len(fields) < 13 {
		return activity{busy: true}
	}
	user, _ := strconv.ParseInt(fields[11], 10, 64)
	system, _ := strconv.ParseInt(fields[12], 10, 64)
	a := activity{ticks: user + system, busy: fields[0] == "R" || fields[0] == "D", stopped: fields[0] == "T"}
	children, _ := os.ReadFile(fmt.Sprintf("/proc/%d/task/%[1]d/children", pid))
	for word := range strings.FieldsSeq(string(children)) {
		child, _ := strconv.Atoi(word)
		b := activityOf(child)
		a = activity{a.ticks + b.ticks, a.busy || b.busy, a.stopped || b.stopped}
	}
	return a
}
