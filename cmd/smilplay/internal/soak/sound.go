//go:build linux

package main

import (
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"math/cmplx"
	"os"
	"os/exec"
	"sync"
	"syscall"
	"time"
)

const (
	soundSocket = "sound.socket"
	sampleRate  = 8000
	// blockTime holds a whole number of periods of each tone, so that none leaks into another.
	blockTime = 50 * time.Millisecond
	// audible is the least amplitude that counts. The tones are made at an eighth of full scale.
	audible = 0.02
)

// sound is a private PulseAudio with a null sink, and a recorder of that sink. One goroutine
// at a time starts and kills it.
type sound struct {
	env              *environment
	clock            *clock
	server, recorder *process
	// listening is the goroutine that reads the recorder. It owns heard until kill returns.
	listening sync.WaitGroup
	heard     map[item][]span
}

// routeALSA sends ALSA's output to the private server, so that the player finds no real device while that is away.
func (s *sound) routeALSA() error {
	return os.WriteFile(s.env.path(".asoundrc"), []byte("pcm.!default { type pulse }\n"), 0o644)
}

func (s *sound) start(ctx context.Context) error {
	socket := s.env.path(soundSocket)
	err := os.RemoveAll(socket)
	if err != nil {
		return err
	}
	// Without norewinds, an idle null sink works two seconds ahead, and the recording starts that late.
	s.server, err = s.env.start("sound.log", exec.Command("pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no",
		"--realtime=no", "--high-priority=no", "--disable-shm", "-L", "module-null-sink sink_name=out norewinds=1", "-L", "module-native-protocol-unix socket="+socket))
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	for _, err = os.Stat(socket); err != nil; _, err = os.Stat(socket) {
		if !sleep(ctx, 20*time.Millisecond) {
			return fmt.Errorf("the sound server did not start: %w", err)
		}
	}
	recorder, output, err := s.env.startPiped("sound.log",
		exec.Command("parec", "-d", "out.monitor", "--format=s16le", "--channels=1", fmt.Sprint("--rate=", sampleRate), "--latency-msec=50"))
	if err != nil {
		return err
	}
	s.recorder = recorder
	s.listening.Go(func() {
		defer output.Close()
		s.listen(output)
	})
	return nil
}

func (s *sound) kill() {
	s.server.end(syscall.SIGKILL)
	s.recorder.end(syscall.SIGKILL)
	s.listening.Wait()
}

// listen notes the tones in each block of the recording, until it ends.
func (s *sound) listen(recording io.Reader) {
	// Blocks arrive unevenly, so a tone is taken to go on across a gap this short.
	const jitter = 200 * time.Millisecond
	block := make([]int16, sampleRate*blockTime/time.Second)
	for binary.Read(recording, binary.LittleEndian, block) == nil {
		now := s.clock.now()
		for i, pitch := range pitches() {
			if amplitude(block, pitch) < audible {
				continue
			}
			if n := len(s.heard[i]); n > 0 && now-s.heard[i][n-1].end < blockTime+jitter {
				s.heard[i][n-1].end = now
			} else {
				s.heard[i] = append(s.heard[i], span{now - blockTime, now})
			}
		}
	}
}

// amplitude returns how strong a pitch is in a block, where 1 is full scale.
func amplitude(block []int16, pitch float64) float64 {
	var sum complex128
	for n, sample := range block {
		sum += cmplx.Rect(float64(sample)/math.MaxInt16, 2*math.Pi*pitch*float64(n)/sampleRate)
	}
	return 2 * cmplx.Abs(sum) / float64(len(block))
}
