//go:build linux

package main

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"
)

// timing is when a kind of fault may come.
type timing int

const (
	alone timing = iota
	withOthers
	atLaunch
)

type faultKind struct {
	name              string
	timing            timing
	shortest, longest time.Duration
	excuses           aspect
	// cause brings the fault about and ends it. It returns within settleTime of the planned end.
	cause func(*fault) error
}

const (
	fullDiskKind = "full-disk"
	photosKind   = "photos"
)

func faultKinds() []faultKind {
	const s = time.Second
	return []faultKind{
		{"sound-late", atLaunch, 6 * s, 15 * s, allSound, startSoundLate},
		{"sound-restart", alone, 2 * s, 15 * s, allSound, restartSound},
		{"live-drop", withOthers, 5 * s, 25 * s, liveMoves, breakStream(livePath, drop)},
		{"live-503", withOthers, 5 * s, 25 * s, liveMoves, breakStream(livePath, unavailable)},
		{"live-stall", withOthers, 5 * s, 25 * s, liveMoves, breakStream(livePath, hang)},
		{"radio-drop", withOthers, 5 * s, 25 * s, radioHeard, breakStream(radioPath, drop)},
		{"radio-503", withOthers, 5 * s, 25 * s, radioHeard, breakStream(radioPath, unavailable)},
		{"radio-stall", withOthers, 5 * s, 25 * s, radioHeard, breakStream(radioPath, hang)},
		{"decoder-kill", alone, 0, 0, 0, killDecoder},
		{"decoder-stop", alone, 0, 0, 0, stopDecoder},
		{"item-hang", alone, 10 * s, 22 * s, 0, addBrokenItem(hang)},
		{"item-trickle", alone, 10 * s, 22 * s, 0, addBrokenItem(trickle)},
		{"item-404", alone, 15 * s, 25 * s, 0, addBrokenItem(notFound)},
		{"item-half", alone, 15 * s, 25 * s, 0, addBrokenItem(half)},
		{"error-page", alone, 14 * s, 18 * s, 0, replaceCachedItem},
		{photosKind, alone, 12 * s, 16 * s, mixedMoves | mixedComplete, showPhotos},
		{"playlist-down", alone, 5 * s, 18 * s, 0, breakPlaylist(drop)},
		{"playlist-hang", alone, 5 * s, 18 * s, 0, breakPlaylist(hang)},
		{"playlist-garbage", alone, 5 * s, 12 * s, 0, garblePlaylist},
		{"playlist-retry-after", alone, 8 * s, 14 * s, 0, askToRetryLater},
		{"withdrawn", alone, 5 * s, 8 * s, 0, withdrawPlaylist},
		{"ahead-of-media", alone, 4 * s, 8 * s, 0, publishAheadOfMedia},
		{"head-only", alone, 0, 0, 0, changeHead},
		{"signature-only", alone, 0, 0, 0, changeSignatures},
		{"emptied", alone, 12 * s, 15 * s, allContent, emptyPlaylist},
		{fullDiskKind, alone, 8 * s, 15 * s, 0, fillDisk},
		{"screen-mode", alone, 14 * s, 18 * s, (allContent | screenReadable) &^ allSound, changeScreenMode},
	}
}

func kindNames(kinds []faultKind) string {
	var names []string
	for _, k := range kinds {
		names = append(names, k.name)
	}
	return strings.Join(names, ", ")
}

// chooseKinds reads the value of the -faults flag.
func chooseKinds(names string) ([]faultKind, error) {
	all := faultKinds()
	switch names {
	case "all":
		return all, nil
	case "none":
		return nil, nil
	}
	var kinds []faultKind
	for name := range strings.SplitSeq(names, ",") {
		i := slices.IndexFunc(all, func(k faultKind) bool { return k.name == name })
		if i < 0 {
			return nil, fmt.Errorf("%q is not one of: %s", name, kindNames(all))
		}
		kinds = append(kinds, all[i])
	}
	return kinds, nil
}

// fault is a planned fault while it is on. It belongs to one goroutine.
type fault struct {
	ctx  context.Context
	rig  *rig
	plan plannedFault
	// incident is what the judge is told. earlier holds the first parts of a fault that has several.
	incident incident
	earlier  []incident
}

// sleepUntil returns at a time, or when the run is cut short.
func (f *fault) sleepUntil(t time.Duration) { sleep(f.ctx, t-f.rig.clock.now()) }

// last waits for the planned end, and notes it.
func (f *fault) last() {
	f.sleepUntil(f.plan.span.end)
	f.incident.span.end = f.rig.clock.now()
}

// allowRecovery waits until everything must be back.
func (f *fault) allowRecovery() { f.sleepUntil(f.incident.span.end + recoveryLimit) }

// await notes that a playlist, and its extra if it has one, must show soon after the fault's end.
func (f *fault) await(p playlist) {
	end := f.incident.span.end
	f.incident.awaited = append(f.incident.awaited, awaited{picture: picture{slide1, p.shade()}, from: end})
	if p.hasExtra {
		f.incident.awaited = append(f.incident.awaited, awaited{picture{item: p.extra()}, end, loopTime})
	}
}

// require notes a finding unless ok. A run that was cut short proves nothing.
func (f *fault) require(ok bool, finding string) {
	if !ok && f.ctx.Err() == nil {
		f.incident.findings = append(f.incident.findings, finding)
	}
}
