package app

import (
	"errors"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"smilplay/player"
	"smilplay/render/window"
)

const maxSourceBytes = 32 << 20

func problemOf(err error) *window.Problem {
	if err == nil {
		return nil
	}
	var d player.Diagnostic
	if !errors.As(err, &d) {
		return &window.Problem{Message: err.Error()}
	}
	return &window.Problem{File: d.File, Line: d.Line, Column: d.Column, Source: sourceLine(d.File, d.Line), Message: d.Message}
}

// sourceLine returns a line of a local file, counting from 1, or "" if there is none.
func sourceLine(path string, number int) string {
	// A pipe has been read already, and opening it again would wait.
	if info, err := os.Stat(path); number < 1 || err != nil || !info.Mode().IsRegular() {
		return ""
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	data, err := io.ReadAll(transform.NewReader(io.LimitReader(file, maxSourceBytes), unicode.BOMOverride(transform.Nop)))
	if err != nil {
		return ""
	}
	for line := range strings.SplitSeq(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data)), "\n") {
		number--
		if number > 0 {
			continue
		}
		if !utf8.ValidString(line) {
			line, _ = charmap.Windows1252.NewDecoder().String(line) // It takes every byte.
		}
		return line
	}
	return ""
}
