package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"smilplay/cmd/smilplay/internal/config"
)

// FuzzUserInput reads one text as the value of each flag, and as the settings file.
func FuzzUserInput(f *testing.F) {
	for _, seed := range []string{
		"fr_CA,en", "56000", "1.5GiB", "1920x1080", "a=true", "2026-03-02T09:30", "50%", "1:02:click:3,4", "1s:key::",
		`{"version":1,"volume":0.5,"windowWidth":9,"windowHeight":9,"later":[1],"recent":[{"address":"a","position":2,"b":{}}]}`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		checkFlagValues(t, text)
		// What is not JSON goes no further than encoding/json, and costs a write to the disk.
		if json.Valid([]byte(text)) {
			checkSettingsFile(t, text)
		}
	})
}

func checkFlagValues(t *testing.T, text string) {
	t.Helper()
	_, _ = parseNow(text)
	if tags, err := parseLanguages(text); err == nil && len(tags) == 0 {
		t.Error("there are no languages")
	}
	if n, err := parseBitrate(text); err == nil && n <= 0 {
		t.Errorf("the bitrate is %d", n)
	}
	if n, err := parseSize(text); err == nil && n <= 0 {
		t.Errorf("the size is %d", n)
	}
	if p, err := parseScreen(text); err == nil && min(p.X, p.Y) <= 0 {
		t.Errorf("the screen is %v", p)
	}
	if id, _, err := parseCustomTest(text); err == nil && id == "" {
		t.Error("the test has no id")
	}
	if v, err := parseVolume(text); err == nil && (v < 0 || v > 1) {
		t.Errorf("the volume is %v", v)
	}
	if inputs, err := parseInput(text); err == nil && (len(inputs) != 1 || inputs[0].At < 0) {
		t.Errorf("the input is %v", inputs)
	}
}

func checkSettingsFile(t *testing.T, text string) {
	t.Helper()
	store := config.Store{Path: filepath.Join(t.TempDir(), "settings.json"), Warn: func(error) {}}
	if err := os.WriteFile(store.Path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	s := store.Load()
	if s.Volume < 0 || s.Volume > 1 || s.Bitrate < 0 || min(s.WindowWidth, s.WindowHeight) < 0 {
		t.Errorf("loaded %+v", s)
	}
	for _, r := range s.Recent {
		if r.Resume() < 0 {
			t.Errorf("%s resumes at %v", r.Address, r.Resume())
		}
	}
	if _, err := json.Marshal(s); err != nil {
		t.Errorf("they cannot be saved again: %v", err)
	}
}
