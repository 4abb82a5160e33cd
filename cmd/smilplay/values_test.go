package main

import (
	"slices"
	"strings"
	"testing"
	"time"

	"smilplay/player"
	"smilplay/render"
	"smilplay/render/window"
)

func TestParseInput(t *testing.T) {
	for text, want := range map[string]player.Input{
		"1.5:click:10,20":     {At: 1500 * time.Millisecond, Kind: player.InputClick, Point: render.Point{X: 10, Y: 20}},
		"0:01:02:move:-1,2.5": {At: 62 * time.Second, Kind: player.InputMove, Point: render.Point{X: -1, Y: 2.5}},
		"2s:key::":            {At: 2 * time.Second, Kind: player.InputKey, Key: ':'},
		"0:key:é":             {Kind: player.InputKey, Key: 'é'},
	} {
		if got, err := parseInput(text); err != nil || got[0] != want {
			t.Errorf("%s: got %+v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "1", ":click:1,1", "x:click:1,1", "1:click:1", "1:move:Inf,1", "1:key:", "1:key:ab", "1:key:\xff"} {
		if got, err := parseInput(text); err == nil {
			t.Errorf("%q was taken as %+v", text, got)
		}
	}
}

func TestLocaleLanguages(t *testing.T) {
	for environment, want := range map[string]string{
		"":                                    "en",
		"LANG=C.UTF-8 LANGUAGE=de":            "en",
		"LANG=fr_CA.UTF-8":                    "fr-CA fr",
		"LANG=fr_FR LC_MESSAGES=de_DE@euro":   "de-DE de",
		"LC_ALL=nl LC_MESSAGES=de":            "nl",
		"LANG=en_GB.UTF-8 LANGUAGE=pt_BR::en": "pt-BR pt en en-GB",
	} {
		variables := map[string]string{}
		for pair := range strings.FieldsSeq(environment) {
			name, value, _ := strings.Cut(pair, "=")
			variables[name] = value
		}
		if got := localeLanguages(func(name string) string { return variables[name] }); !slices.Equal(got, strings.Fields(want)) {
			t.Errorf("%q: got %v, want %s", environment, got, want)
		}
	}
}

func TestParseAudioDelay(t *testing.T) {
	const ms = time.Millisecond
	for text, want := range map[string]time.Duration{
		"200ms": 200 * ms, "0.2s": 200 * ms, "0.2": 200 * ms, ".2": 200 * ms, "200 MS": 200 * ms,
		"+50ms": 50 * ms, "-80ms": -80 * ms, "0": 0, "1s": time.Second,
	} {
		if got, err := parseAudioDelay(text); err != nil || got != want {
			t.Errorf("%s: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "200", "1.1s", "-2s", "200m", "soon", "NaN", "1 0ms"} {
		if got, err := parseAudioDelay(text); err == nil {
			t.Errorf("%q was taken as %v", text, got)
		}
	}
}

func TestParseRendererAndHardwareDecoding(t *testing.T) {
	for text, want := range map[string]window.Renderer{"auto": window.RendererAuto, "gpu": window.RendererGPU, "cpu": window.RendererCPU} {
		if got, err := parseRenderer(text); got != want || err != nil {
			t.Errorf("--renderer %s: got %v, %v", text, got, err)
		}
	}
	for text, want := range map[string]bool{"auto": true, "off": false} {
		if got, err := parseHardwareDecoding(text); got != want || err != nil {
			t.Errorf("--hwdec %s: got %v, %v", text, got, err)
		}
	}
	if _, err := parseRenderer("off"); err == nil {
		t.Error("--renderer off was accepted")
	}
	if _, err := parseHardwareDecoding("gpu"); err == nil {
		t.Error("--hwdec gpu was accepted")
	}
}
