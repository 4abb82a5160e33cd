package main

import (
	"fmt"
	"io"
	"strings"
	"time"
)

// progressBar takes the last line of standard error. It replaces the terminal's writer, so that it can
// erase itself before a warning. The terminal's lock guards it.
type progressBar struct {
	terminal     *terminal
	out          io.Writer
	began, drawn time.Time
	width        int // of what is on show
}

// startProgressBar returns nil unless standard error is a terminal.
func startProgressBar(t *terminal) *progressBar {
	t.mu.Lock()
	defer t.mu.Unlock()
	if _, ok := columnsOf(t.stderr); !ok {
		return nil
	}
	bar := &progressBar{terminal: t, out: t.stderr, began: time.Now()}
	t.stderr = bar
	return bar
}

func (b *progressBar) show(done, total int64) {
	b.terminal.mu.Lock()
	defer b.terminal.mu.Unlock()
	if done < total && time.Since(b.drawn) < 100*time.Millisecond {
		return
	}
	columns, _ := columnsOf(b.out)
	line := progressLine(done, total, time.Since(b.began), columns-1)
	fmt.Fprintf(b.out, "\r%-*s", b.width, line)
	b.drawn, b.width = time.Now(), len(line)
}

func (b *progressBar) Write(text []byte) (int, error) {
	b.erase()
	return b.out.Write(text)
}

func (b *progressBar) erase() {
	fmt.Fprintf(b.out, "\r%*s\r", b.width, "")
	b.width = 0
}

func (b *progressBar) finish() {
	b.terminal.mu.Lock()
	defer b.terminal.mu.Unlock()
	b.erase()
	b.terminal.stderr = b.out
}

// progressLine is at most width long. Done must be at least 1.
func progressLine(done, total int64, spent time.Duration, width int) string {
	const textWidth = 48
	part := float64(done) / float64(total)
	left := time.Duration(float64(spent)*(1-part)/part).Round(time.Second).String() + " left"
	if done == total {
		left = "finishing"
	}
	line := fmt.Sprintf("%3d%%  frame %d of %d, %s", int(100*part), done, total, left)
	if cells := min(40, width-textWidth); cells >= 5 {
		line = fmt.Sprintf("[%-*s] %s", cells, strings.Repeat("#", int(part*float64(cells))), line)
	}
	return line[:max(0, min(len(line), width))]
}
