//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync"
	"syscall"
)

const playLogName = "played.jsonl"

// rig is the player and all that surrounds it.
type rig struct {
	env    *environment
	clock  *clock
	screen *screen
	sound  *sound
	server *server
	cache  *cacheDisk
	player *process
}

// run sets up a rig in dir, plays the kiosk under faults, and ends all that it started.
func run(ctx context.Context, o options, dir string) (rec record, err error) {
	env, c := newEnvironment(dir), &clock{}
	r := &rig{
		env: env, clock: c, screen: &screen{env: env}, cache: &cacheDisk{dir: env.path("cache")},
		sound: &sound{env: env, clock: c, heard: map[item][]span{}},
	}
	media := env.path("media")
	defer os.RemoveAll(media)
	if err := errors.Join(makeMedia(ctx, media, o.length), os.Mkdir(r.cache.dir, 0o700), r.sound.routeALSA()); err != nil {
		return rec, err
	}
	plan, notes := r.plan(o)
	defer func() { err = errors.Join(err, r.cache.close()) }()

	requestLog, err := os.Create(env.path("requests.log"))
	if err != nil {
		return rec, err
	}
	defer requestLog.Close()
	r.server = startServer(media, c, requestLog)
	defer r.server.close()
	defer r.screen.close()
	if err := r.screen.start(); err != nil {
		return rec, err
	}
	defer r.sound.kill()
	if len(plan) == 0 || plan[0].kind.timing != atLaunch {
		if err := r.sound.start(ctx); err != nil {
			return rec, err
		}
	}
	c.start()
	r.player, err = env.start("player.log", exec.Command(o.program, "--kiosk", "--cache-dir", r.cache.dir, "--play-log", env.path(playLogName),
		"--fallback", filepath.Join(media, fileName(picture{item: fallback})), r.server.http.URL+playlistPath))
	if err != nil {
		return rec, err
	}
	rec, err = r.observe(ctx, o, plan)
	rec.incidents = append(rec.incidents, r.quit(rec)...)
	r.sound.kill()
	rec.heard, rec.notes = r.sound.heard, notes
	if err == nil {
		rec.lines, err = readPlayLog(env.path(playLogName), *c.launch.Load())
	}
	return rec, err
}

// plan mounts the cache disk if a fault needs it, and returns the schedule and what that leaves out.
func (r *rig) plan(o options) (plan []plannedFault, notes []string) {
	kinds := slices.Clone(o.kinds)
	needsDisk := func(k faultKind) bool { return k.name == fullDiskKind }
	if slices.ContainsFunc(kinds, needsDisk) {
		if err := r.cache.mount(); err != nil {
			kinds = slices.DeleteFunc(kinds, needsDisk)
			notes = append(notes, fmt.Sprintf("Not tried, since no tmpfs could be mounted (%v): %s", err, fullDiskKind))
		}
	}
	plan = schedule(o.seed, kinds, o.length)
	if left := unplanned(kinds, plan); len(left) > 0 {
		notes = append(notes, "Not tried, for lack of time: "+kindNames(left))
	}
	return plan, notes
}

// observe watches the player and causes the faults, each in a goroutine, until the time is up or the player ends.
func (r *rig) observe(parent context.Context, o options, plan []plannedFault) (record, error) {
	ctx, cancel := context.WithTimeout(parent, o.length)
	defer cancel()
	rec := record{incidents: []incident{{kind: "launch", excuses: allContent}}}
	var group sync.WaitGroup
	group.Go(func() { rec.seen, rec.blindest = r.screen.watch(ctx, r.clock) })
	group.Go(func() { rec.usage = watchUsage(ctx, r.clock, r.player.id()) })
	incidents, errs := make([][]incident, len(plan)), make([]error, len(plan))
	for i, p := range plan {
		group.Go(func() {
			incidents[i], errs[i] = r.cause(ctx, p)
			if errs[i] != nil {
				cancel()
			}
		})
	}
	select {
	case <-ctx.Done():
	case <-r.player.ended:
		cancel()
	}
	rec.length = r.clock.now()
	group.Wait()
	rec.incidents = append(rec.incidents, slices.Concat(incidents...)...)
	return rec, errors.Join(append(errs, context.Cause(parent))...)
}

// cause waits for a fault's time, and then brings it about.
func (r *rig) cause(ctx context.Context, p plannedFault) ([]incident, error) {
	if !sleep(ctx, p.span.begin-r.clock.now()) {
		return nil, nil
	}
	fmt.Println(p.span, p.kind.name)
	now := r.clock.now()
	f := &fault{ctx: ctx, rig: r, plan: p, incident: incident{kind: p.kind.name, span: span{now, now}, excuses: p.kind.excuses}}
	if err := p.kind.cause(f); err != nil && ctx.Err() == nil {
		return nil, fmt.Errorf("%s: %w", p.kind.name, err)
	}
	return append(f.earlier, f.incident), nil
}

// quit ends the player and its descendants. It returns an incident if the player did not end well.
func (r *rig) quit(rec record) []incident {
	finding := "the player ended by itself: "
	select {
	case <-r.player.ended:
	default:
		for _, id := range descendants(r.player.id()) {
			// The handle stays with this process even if its id is used again.
			if child, err := os.FindProcess(id); err == nil {
				defer child.Kill() //nolint:errcheck // It fails for each child that the player has ended.
			}
		}
		r.player.end(syscall.SIGTERM)
		if r.player.cmd.ProcessState.Success() {
			return nil
		}
		finding = "the player did not quit cleanly: "
	}
	return []incident{{kind: "quit", span: span{rec.length, rec.length}, findings: []string{finding + r.player.cmd.ProcessState.String()}}}
}
