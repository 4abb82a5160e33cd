package kiosk

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"slices"
	"time"
	"unicode"
	"unicode/utf8"

	"smilplay/player"
)

const (
	playLogVersion = 1
	playLogSize    = 10 << 20
	// oldPlayLogs is how many rotated files are kept.
	oldPlayLogs = 5
	// maxUnwritten is how many lines wait for a disk that is full.
	maxUnwritten = 10_000
)

// playLine is a line of the play log.
type playLine struct {
	Version int     `json:"v"`
	Begin   string  `json:"begin"`
	End     string  `json:"end"`
	Seconds float64 `json:"seconds"`
	Status  string  `json:"status"`
	Name    string  `json:"name,omitempty"`
	ID      string  `json:"id,omitempty"`
	Element string  `json:"element"`
	Src     string  `json:"src,omitempty"`
	Region  string  `json:"region,omitempty"`
}

func lineOf(p player.Play) []byte {
	const layout = "2006-01-02T15:04:05.000Z07:00"
	line := playLine{
		Version: playLogVersion, Begin: p.Begin.Format(layout), End: p.End.Format(layout),
		Seconds: float64(p.End.Sub(p.Begin).Round(time.Millisecond).Milliseconds()) / 1000, Status: "played",
		Name: p.Name, ID: p.ID, Element: p.Element, Src: p.Src, Region: p.Region,
	}
	if p.Failed {
		line.Status = "failed"
	}
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(line) // Strings and finite numbers always encode.
	// JSON allows these in a string, but a log is read in a terminal.
	var plain []byte
	for _, r := range b.String() {
		if r > '~' && unicode.In(r, unicode.Cc, unicode.Bidi_Control) {
			plain = fmt.Appendf(plain, `\u%04x`, r)
		} else {
			plain = utf8.AppendRune(plain, r)
		}
	}
	return plain
}

// playLog is the proof of play. The file is open only while it is written, so it
// may be moved or deleted at any time. One goroutine uses it at a time.
type playLog struct {
	path      string // empty for none
	limit     int64
	log       *slog.Logger
	unwritten [][]byte
	failing   bool
	lost      int
}

func openPlayLog(path string, log *slog.Logger) (*playLog, error) {
	l := &playLog{path: path, limit: playLogSize, log: log}
	if path == "" {
		return l, nil
	}
	file, err := l.open()
	if err != nil {
		return nil, err
	}
	return l, file.Close()
}

func (l *playLog) open() (*os.File, error) {
	return os.OpenFile(l.path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o644)
}

// write appends plays, after any that could not be written before.
func (l *playLog) write(plays []player.Play) {
	if l.path == "" {
		return
	}
	for _, p := range plays {
		l.unwritten = append(l.unwritten, lineOf(p))
	}
	var err error
	for len(l.unwritten) > 0 && err == nil {
		var full bool
		full, err = l.fill()
		if full && err == nil {
			err = l.rotate()
		}
	}
	if excess := len(l.unwritten) - maxUnwritten; excess > 0 {
		l.unwritten, l.lost = slices.Delete(l.unwritten, 0, excess), l.lost+excess
	}
	switch {
	case err != nil && !l.failing:
		l.log.Error("the play log cannot be written", "error", err)
	case err == nil && l.failing:
		l.log.Warn("the play log is written again", "lost", l.lost)
		l.lost = 0
	}
	l.failing = err != nil
}

// fill writes lines until there are no more, or the file is full.
func (l *playLog) fill() (full bool, err error) {
	file, err := l.open()
	if err != nil {
		return false, err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	info, err := file.Stat()
	if err != nil {
		return false, err
	}
	size := info.Size()
	if last := []byte{0}; size > 0 {
		if _, err := file.ReadAt(last, size-1); err == nil && last[0] != '\n' { // torn by a power cut
			if _, err := file.WriteString("\n"); err != nil {
				return false, err
			}
			size++
		}
	}
	for ; len(l.unwritten) > 0; l.unwritten = l.unwritten[1:] {
		line := l.unwritten[0]
		if info.Mode().IsRegular() && size > 0 && size+int64(len(line)) > l.limit {
			return true, nil
		}
		if n, err := file.Write(line); err != nil {
			if n > 0 {
				_ = file.Truncate(size) // Failing that, the next write finds the line torn.
			}
			return false, err
		}
		size += int64(len(line))
	}
	return false, nil
}

func (l *playLog) rotate() error {
	numbered := func(n int) string { return fmt.Sprintf("%s.%d", l.path, n) }
	for n := oldPlayLogs; n > 1; n-- {
		if err := os.Rename(numbered(n-1), numbered(n)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return os.Rename(l.path, numbered(1))
}
