package ffmpeg

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"smilplay/media/internal/track"
)

const (
	// A child has hung when, while a Read waits for it, checks in a row find it idle or stopped this often.
	maxIdleChecks    = 12
	maxStoppedChecks = 3
	// Checks are twice as frequent as those of whoever is told of the child's activity.
	hangCheckInterval = 250 * time.Millisecond
	// minWorkingTicks is more processor time than polling a silent server takes between two checks.
	minWorkingTicks = 3
)

var errHung = errors.New("FFmpeg hung, and was stopped")

// killIfHung kills a child that gives no output and uses no processor time. That is known much sooner than
// that a child is too slow. It tells the context of one that has a reason to give nothing. It returns when the child ends.
func (p *process) killIfHung(pid int) {
	ticker := time.NewTicker(hangCheckInterval)
	defer ticker.Stop()
	var lastReads uint64
	var last activity
	for idle, stopped := 0, 0; idle < maxIdleChecks && stopped < maxStoppedChecks; idle++ {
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
			lastReads, idle, stopped = reads, 0, 0
			continue
		}
		now := activityOf(pid)
		stopped++
		if !now.stopped {
			stopped = 0
		}
		// On a network source, sleep may be a wait for the server.
		if now.unknown || now.busy || now.ticks != last.ticks || !p.source.local() {
			idle = 0
		}
		switch {
		case p.playlists.unchanged():
			track.NoteActivity(p.ctx, track.Polling)
		case now.busy || now.ticks-last.ticks >= minWorkingTicks:
			track.NoteActivity(p.ctx, track.Working)
		}
		last = now
	}
	p.cancel(errHung)
}

// activity is what a process and its descendants are doing.
type activity struct {
	ticks         int64 // processor time
	busy, stopped bool
	unknown       bool
}

// activityOf asks /proc. Where that is not Linux's, nothing is known.
func activityOf(pid int) activity {
	stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	fields := strings.Fields(string(stat[strings.LastIndexByte(string(stat), ')')+1:]))
	if len(fields) < 13 {
		return activity{unknown: true}
	}
	user, _ := strconv.ParseInt(fields[11], 10, 64)
	system, _ := strconv.ParseInt(fields[12], 10, 64)
	a := activity{ticks: user + system, busy: fields[0] == "R" || fields[0] == "D", stopped: fields[0] == "T"}
	children, _ := os.ReadFile(fmt.Sprintf("/proc/%d/task/%[1]d/children", pid))
	for word := range strings.FieldsSeq(string(children)) {
		child, _ := strconv.Atoi(word)
		b := activityOf(child)
		a = activity{a.ticks + b.ticks, a.busy || b.busy, a.stopped || b.stopped, b.unknown}
	}
	return a
}
