//go:build linux

package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path"
	"strings"
	"time"
)

// readPlayLog reads the play log, with times counted from launch.
func readPlayLog(name string, launch time.Time) ([]playLine, error) {
	content, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	var lines []playLine
	for text := range strings.Lines(string(content)) {
		var l struct {
			Begin, End  time.Time
			Status, Src string
		}
		if err := json.Unmarshal([]byte(text), &l); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		lines = append(lines, playLine{itemOf(l.Src), span{l.Begin.Sub(launch), l.End.Sub(launch)}, l.Status == "played"})
	}
	return lines, nil
}

// itemOf returns the item that a URL gives. Each file's name starts with its item's.
func itemOf(src string) item {
	for i := slide1; i < unknown; i++ {
		if strings.HasPrefix(path.Base(src), i.String()) {
			return i
		}
	}
	return unknown
}
