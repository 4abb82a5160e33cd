//go:build linux

package main

import (
	"bufio"
	"context"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"os"
	"os/exec"
	"strings"
	"sync/atomic"
	"syscall"
	"time"
)

const lookPeriod = 10 * time.Millisecond

type screenMode int32

const (
	fullMode screenMode = iota
	smallMode
)

func (m screenMode) size() image.Point { return [...]image.Point{{480, 270}, {320, 180}}[m] }

func (m screenMode) String() string { return fmt.Sprintf("%dx%d", m.size().X, m.size().Y) }

// screen is a private X server with no window manager, and its frame buffer.
type screen struct {
	env    *environment
	server *process
	// mapped is the frame buffer's file. Rows keep their length when the mode changes.
	mapped              []byte
	firstPixel, rowSize int
	mode                atomic.Int32
	hasSmallMode        bool
}

// start starts the server and adds its display to the environment. Call close even if it fails.
func (s *screen) start() error {
	cmd := exec.Command("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", fullMode.String()+"x24", "-fbdir", s.env.dir)
	server, output, err := s.env.startPiped("xvfb.log", cmd)
	if err != nil {
		return err
	}
	defer output.Close()
	s.server = server
	if err := output.SetReadDeadline(time.Now().Add(time.Minute)); err != nil {
		return err
	}
	display, err := bufio.NewReader(output).ReadString('\n')
	if err != nil {
		return fmt.Errorf("the X server did not start: %w", err)
	}
	s.env.variables = append(s.env.variables, "DISPLAY=:"+strings.TrimSpace(display))
	return s.mapFrameBuffer()
}

// mapFrameBuffer maps the server's XWD file: a header of 32-bit fields, a colour map and the pixels.
func (s *screen) mapFrameBuffer() error {
	const headerSize, bytesPerLine, colourCount, colourSize = 0, 12, 19, 12
	file, err := os.Open(s.env.path("Xvfb_screen0"))
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	s.mapped, err = syscall.Mmap(int(file.Fd()), 0, int(info.Size()), syscall.PROT_READ, syscall.MAP_SHARED)
	if err != nil {
		return err
	}
	field := func(n int) int { return int(binary.BigEndian.Uint32(s.mapped[4*n:])) }
	s.firstPixel, s.rowSize = field(headerSize)+colourSize*field(colourCount), field(bytesPerLine)
	return nil
}

func (s *screen) close() {
	if s.mapped != nil {
		_ = syscall.Munmap(s.mapped) // It is a whole mapping, so this cannot fail.
	}
	s.server.end(syscall.SIGTERM)
}

func (s *screen) setMode(ctx context.Context, m screenMode) error {
	commands := []string{fmt.Sprintf("--output screen --mode %v", m)}
	if !s.hasSmallMode {
		s.hasSmallMode = true
		size := smallMode.size()
		commands = []string{
			fmt.Sprintf("--newmode %v 10 %[2]d %[2]d %[2]d %[2]d %[3]d %[3]d %[3]d %[3]d", smallMode, size.X, size.Y),
			fmt.Sprintf("--addmode screen %v", smallMode), commands[0],
		}
	}
	for _, args := range commands {
		cmd := exec.CommandContext(ctx, "xrandr", strings.Fields(args)...)
		cmd.Env = s.env.variables
		if err := runTool(cmd); err != nil {
			return err
		}
	}
	s.mode.Store(int32(m))
	return nil
}

// look reads a zone a quarter of the way down, where the pointer is not.
func (s *screen) look(z zone) picture {
	size := screenMode(s.mode.Load()).size()
	x := size.X * (2*int(z) + 1) / (2 * int(zoneCount))
	pixel := s.mapped[s.firstPixel+size.Y/4*s.rowSize+4*x:]
	return pictureOf(color.RGBA{R: pixel[2], G: pixel[1], B: pixel[0]})
}

// watch looks at each zone until ctx ends. It also returns the longest time between two looks.
func (s *screen) watch(ctx context.Context, c *clock) (seen [zoneCount][]sighting, blindest time.Duration) {
	for last := c.now(); sleep(ctx, lookPeriod); {
		now := c.now()
		for z := range zoneCount {
			p := s.look(z)
			if n := len(seen[z]); n > 0 && seen[z][n-1].picture == p {
				seen[z][n-1].span.end = now
			} else {
				seen[z] = append(seen[z], sighting{p, span{last, now}})
			}
		}
		blindest, last = max(blindest, now-last), now
	}
	return seen, blindest
}
