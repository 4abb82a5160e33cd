//go:build linux

package main

import (
	"os"
	"slices"
	"strings"
	"syscall"
	"time"
)

// startSoundLate relies on the rig, which leaves the sound server off when this fault is planned.
func startSoundLate(f *fault) error {
	f.last()
	err := f.rig.sound.start(f.ctx)
	f.incident.span.end = f.rig.clock.now()
	return err
}

func restartSound(f *fault) error {
	f.rig.sound.kill()
	return startSoundLate(f)
}

func killDecoder(f *fault) error {
	if decoder := f.signalDecoder(syscall.SIGKILL); decoder != nil {
		return decoder.Release()
	}
	return nil
}

// stopDecoder never lets the decoder go on: the player has to replace it.
func stopDecoder(f *fault) error {
	decoder := f.signalDecoder(syscall.SIGSTOP)
	if decoder == nil {
		return nil
	}
	f.sleepUntil(f.incident.span.end + recoveryLimit + loopTime)
	f.require(decoder.Kill() != nil, "a stopped FFmpeg was left behind")
	return decoder.Release()
}

// signalDecoder signals one of the player's FFmpeg processes: the live picture's or else another, by the variant.
func (f *fault) signalDecoder(signal syscall.Signal) *os.Process {
	ofLive := f.plan.variant%2 == 0
	f.incident.excuses = mixedMoves | mixedComplete | allSound
	if ofLive {
		f.incident.excuses = liveMoves
	}
	for f.rig.clock.now() < f.plan.span.begin+clipTime && f.ctx.Err() == nil {
		decoders := slices.DeleteFunc(descendants(f.rig.player.id()), func(id int) bool {
			return procFile(id, "comm") != "ffmpeg\n" || strings.Contains(procFile(id, "cmdline"), livePath) != ofLive
		})
		if len(decoders) > 0 {
			decoder, err := os.FindProcess(decoders[f.plan.variant/2%len(decoders)])
			if err == nil && decoder.Signal(signal) == nil {
				f.incident.span.end = f.rig.clock.now()
				return decoder
			}
		}
		sleep(f.ctx, 50*time.Millisecond)
	}
	f.require(false, "the player had no such FFmpeg to signal")
	return nil
}

func fillDisk(f *fault) error {
	if err := f.rig.cache.fill(); err != nil {
		return err
	}
	p := f.rig.server.published().next().withExtra()
	f.rig.server.publish(p)
	f.last()
	if err := f.rig.cache.free(); err != nil {
		return err
	}
	f.await(p)
	f.allowRecovery()
	f.require(f.rig.cache.holds(p.document()), "the playlist was not saved once there was room")
	return nil
}

// changeScreenMode is two incidents, since the kiosk must be right in the small mode too.
func changeScreenMode(f *fault) error {
	if err := f.rig.screen.setMode(f.ctx, smallMode); err != nil {
		return err
	}
	f.incident.span.end = f.rig.clock.now()
	f.earlier = append(f.earlier, f.incident)
	f.sleepUntil(f.plan.span.end)
	f.incident.span.begin = f.rig.clock.now()
	err := f.rig.screen.setMode(f.ctx, fullMode)
	f.last()
	return err
}
