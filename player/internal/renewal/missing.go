package renewal

import (
	"context"
	"errors"
	"sync"
	"syscall"
	"time"

	"smilplay/media/notify"
	"smilplay/media/retry"
)

const (
	// A presentation waits for a file for at most maxDownloadWait, and for maxFailureWait
	// from its first failure.
	maxDownloadWait = 3 * time.Minute
	maxFailureWait  = 40 * time.Second
	// maxStreamWait is for a live stream. The older version has no more of one that is away.
	maxStreamWait = 3 * time.Second
	// Content that does not open may be half written, until it has not changed for writeSettleTime.
	writeSettleTime = 3 * time.Second
	// noRoomCeiling is the longest wait for content that the cache refuses on a disk with room.
	noRoomCeiling = 5 * time.Minute
)

// condition is what a try has found a file to be.
type condition uint8

const (
	untried    condition = iota
	unfetched            // It could not be had.
	unopenable           // It is there, and does not open.
	uncached             // It plays from its server, but the cache has not taken it.
	settled              // Another try would add nothing.
)

// outcome is the result of one try.
type outcome struct {
	condition condition
	err       error
	// changed is set if the content differs from that of the try before.
	changed bool
}

// ceiling returns the longest wait for the next try, or 0 for the usual one.
func (o outcome) ceiling() time.Duration {
	switch {
	case o.condition == unopenable:
		return writeSettleTime / 3
	case o.condition == uncached && !errors.Is(o.err, syscall.ENOSPC):
		return noRoomCeiling
	}
	return 0
}

// missingFile is a file that Supply has not finished with.
type missingFile struct {
	condition condition
	status    retry.Status
	nextTry   time.Time
	// changedAt is when content that does not open was last seen to be new.
	changedAt time.Time
	// awaitedUntil is when the presentation should play without it, and is never after limit.
	awaitedUntil, limit time.Time
}

// missingFiles is safe for concurrent use.
type missingFiles struct {
	// changed is signalled after each try.
	changed chan struct{}

	mu    sync.Mutex
	byKey map[fileKey]*missingFile
	// inherited is by name, and has what older versions of the presentation were missing or streaming.
	inherited map[string]missingFile
}

// inherit goes on from what an older version was missing. If that one plays without a
// file, the file is not waited for again.
func (m *missingFiles) inherit(older *missingFiles, plays bool) {
	found := map[string]missingFile{}
	older.mu.Lock()
	for key, f := range older.byKey {
		if f.condition != uncached {
			found[key.name] = *f
		}
	}
	older.mu.Unlock()
	m.mu.Lock()
	defer m.mu.Unlock()
	for name, f := range found {
		if plays {
			f.awaitedUntil, f.limit = time.Time{}, time.Time{}
		}
		m.inherited[name] = f
	}
}

// inheritStream notes that an older version has opened a file as a live stream.
func (m *missingFiles) inheritStream(name string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	limit := time.Now().Add(maxStreamWait)
	m.inherited[name] = missingFile{awaitedUntil: limit, limit: limit}
}

func (m *missingFiles) add(files []file) {
	m.mu.Lock()
	defer m.mu.Unlock()
	limit := time.Now().Add(maxDownloadWait)
	for _, f := range files {
		state, isInherited := m.inherited[f.name]
		if !isInherited {
			state = missingFile{awaitedUntil: limit, limit: limit}
		}
		m.byKey[f.fileKey] = &state
	}
}

// nextTry returns the earliest time to ask for a file, or false if it is not missing.
func (m *missingFiles) nextTry(key fileKey) (time.Time, bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if f := m.byKey[key]; f != nil {
		return f.nextTry, true
	}
	return time.Time{}, false
}

// isUnplayable reports whether Supply is still working to make a file play.
func (m *missingFiles) isUnplayable(key fileKey) bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	f := m.byKey[key]
	return f != nil && f.condition != uncached
}

// note records a try, and reports whether the file's condition is new.
func (m *missingFiles) note(key fileKey, o outcome) (isNew bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	defer notify.Send(m.changed)
	f, now := m.byKey[key], time.Now()
	isNew = f.condition != o.condition
	f.condition, f.status.Ceiling = o.condition, o.ceiling()
	switch {
	case o.condition == unfetched && isNew:
		f.awaitedUntil = now.Add(maxFailureWait)
	case o.condition == unopenable && (isNew || o.changed):
		f.changedAt, f.awaitedUntil = now, f.limit
	case o.condition == settled, o.condition == unopenable && now.Sub(f.changedAt) >= writeSettleTime:
		delete(m.byKey, key)
	case o.condition == uncached:
		f.awaitedUntil = time.Time{}
	}
	if f.awaitedUntil.After(f.limit) {
		f.awaitedUntil = f.limit
	}
	f.nextTry = now.Add(f.status.Fail(o.err))
	return isNew
}

// await returns when no file is worth waiting for, or ctx has ended. It reports whether all are there.
func (m *missingFiles) await(ctx context.Context) (complete bool) {
	for ctx.Err() == nil {
		until, complete := m.awaitedUntil()
		if !time.Now().Before(until) {
			return complete
		}
		select {
		case <-ctx.Done():
		case <-m.changed:
		case <-time.After(time.Until(until)):
		}
	}
	return false
}

func (m *missingFiles) awaitedUntil() (until time.Time, complete bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, f := range m.byKey {
		if f.awaitedUntil.After(until) {
			until = f.awaitedUntil
		}
	}
	return until, len(m.byKey) == 0
}
