package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/term"

	"smilplay/player"
)

// terminal is where a command writes. Its methods keep a document's text from acting on the
// terminal, and those that write to standard error may be called from any goroutine.
type terminal struct {
	stdout io.Writer

	mu     sync.Mutex
	stderr io.Writer
}

// note tells the user something that is not the command's result.
func (t *terminal) note(message string) {
	t.printLine("smilplay: " + message)
}

// warn reports a problem that the command carries on past. It is a warning here even if check calls it an
// error.
func (t *terminal) warn(d player.Diagnostic) {
	if d.Code == "sound-is-back" {
		t.note(d.Message)
		return
	}
	d.Severity = player.Warning
	t.printLine(d.Error())
}

// fail reports the error that ended the command.
func (t *terminal) fail(err error) {
	var d player.Diagnostic
	if errors.As(err, &d) {
		t.printLine(d.Error())
		return
	}
	t.note(err.Error())
}

func (t *terminal) printLine(line string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	fmt.Fprintln(t.stderr, printable(line))
}

// printJSON writes value to standard output.
func (t *terminal) printJSON(value any) error {
	var buffer bytes.Buffer
	encoder := json.NewEncoder(&buffer)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(value); err != nil {
		return err
	}
	// The encoder leaves DEL, the C1 controls and the bidi controls as they are. The escape that
	// printable writes is JSON's own.
	out := bufio.NewWriter(t.stdout)
	for line := range strings.Lines(buffer.String()) {
		fmt.Fprintln(out, printable(strings.TrimSuffix(line, "\n")))
	}
	return out.Flush()
}

// printable spells out the characters that could move the cursor, start a line or reorder one.
func printable(text string) string {
	var b strings.Builder
	for _, r := range text {
		if (r < ' ' || r > '~') && unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			fmt.Fprintf(&b, `\u%04x`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// columnsOf returns the width of w, if it is a terminal.
func columnsOf(w io.Writer) (int, bool) {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return 0, false
	}
	if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
		return width, true
	}
	return 80, true
}
