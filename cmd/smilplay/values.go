package main

import (
	"errors"
	"fmt"
	"image"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"smilplay/player"
	"smilplay/render"
	"smilplay/render/window"
)

// flagValue is a flag with a syntax of its own. It keeps the texts given, to pass them on to a second
// player.
type flagValue struct {
	apply func(text string) error
	texts []string
}

func (v *flagValue) Set(text string) error {
	v.texts = append(v.texts, text)
	return v.apply(text)
}

func (v *flagValue) String() string { return strings.Join(v.texts, " ") }
func (v *flagValue) Type() string   { return "value" }

// singleFlag is a flag whose last use wins.
func singleFlag[T any](target *T, parse func(string) (T, error)) *flagValue {
	return &flagValue{apply: func(text string) (err error) {
		*target, err = parse(text)
		return err
	}}
}

// repeatableFlag is a flag whose uses add up.
func repeatableFlag[T any](target *[]T, parse func(string) ([]T, error)) *flagValue {
	return &flagValue{apply: func(text string) error {
		values, err := parse(text)
		*target = append(*target, values...)
		return err
	}}
}

func parseLanguages(text string) ([]string, error) {
	tags := strings.FieldsFunc(strings.ReplaceAll(text, "_", "-"), func(r rune) bool { return r == ',' || r == ' ' })
	if len(tags) == 0 || slices.ContainsFunc(tags, func(tag string) bool { return !isLanguageTag(tag) }) {
		return nil, errors.New("want language tags, such as fr-CA,en")
	}
	return tags, nil
}

func isLanguageTag(tag string) bool {
	for part := range strings.SplitSeq(tag, "-") {
		foreign := func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) }
		if part == "" || strings.ContainsFunc(part, foreign) {
			return false
		}
	}
	return true
}

func parseBitrate(text string) (int64, error) {
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil || n <= 0 {
		return 0, errors.New("want a positive number of bits a second, such as 56000")
	}
	return n, nil
}

// parseSize reads a number of bytes. Each unit is 1024 of the one before, however it is spelt.
func parseSize(text string) (int64, error) {
	number, unit := strings.TrimSuffix(strings.ToUpper(strings.TrimSpace(text)), "B"), 1.0
	for i, letter := range []string{"K", "M", "G", "T"} {
		if rest, ok := strings.CutSuffix(strings.TrimSuffix(number, "I"), letter); ok {
			number, unit = rest, math.Pow(1024, float64(i+1))
			break
		}
	}
	n, ok := parseNumber(number)
	if !ok || n*unit < 1 || n*unit > 1<<60 {
		return 0, errors.New("want a size, such as 500MB or 2G")
	}
	return int64(n * unit), nil
}

func parseOverdub(text string) (bool, error) {
	if text != "overdub" && text != "subtitle" {
		return false, errors.New("want overdub or subtitle")
	}
	return text == "overdub", nil
}

func parseScreen(text string) (image.Point, error) {
	w, h, _ := strings.Cut(strings.ToLower(text), "x")
	width, errWidth := strconv.Atoi(w)
	height, errHeight := strconv.Atoi(h)
	if errWidth != nil || errHeight != nil || width <= 0 || height <= 0 {
		return image.Point{}, errors.New("want a width and a height, such as 1920x1080")
	}
	return image.Pt(width, height), nil
}

func parseCustomTest(text string) (id string, on bool, err error) {
	id, state, _ := strings.Cut(text, "=")
	if id == "" || state != "true" && state != "false" {
		return "", false, errors.New("want ID=true or ID=false")
	}
	return id, state == "true", nil
}

func parseNow(text string) (time.Time, error) {
	for _, layout := range []string{"2006-01-02T15:04:05", "2006-01-02T15:04", time.DateOnly, time.RFC3339} {
		if now, err := time.ParseInLocation(layout, text, time.Local); err == nil {
			return now.Local(), nil
		}
	}
	return time.Time{}, errors.New("want a date and time, such as 2026-03-02T09:30:00")
}

// parseVolume turns a percentage into a gain from 0 to 1.
func parseVolume(text string) (float64, error) {
	percent, ok := parseNumber(strings.TrimSuffix(text, "%"))
	if !ok || percent < 0 || percent > 100 {
		return 0, errors.New("want a number from 0 to 100")
	}
	return percent / 100, nil
}

// parseAudioDelay reads seconds or milliseconds. There may be a sign, and a space before the unit.
func parseAudioDelay(text string) (time.Duration, error) {
	text = strings.NewReplacer(" ms", "ms", " s", "s").Replace(strings.ToLower(strings.TrimSpace(text)))
	delay, err := time.ParseDuration(text)
	if err != nil {
		delay, err = time.ParseDuration(text + "s") // A bare number is seconds, as in any TIME.
	}
	if err != nil || delay.Abs() > time.Second {
		return 0, errors.New("want a time from -1s to 1s, such as 200ms or 0.2s")
	}
	return delay, nil
}

func parseNumber(text string) (float64, bool) {
	n, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return n, err == nil && !math.IsNaN(n) && !math.IsInf(n, 0)
}

// parseInput reads TIME:KIND:DETAIL. TIME and a key may hold colons of their own, so it looks for the kind.
func parseInput(text string) ([]player.Input, error) {
	kinds := map[string]player.InputKind{":click:": player.InputClick, ":move:": player.InputMove, ":key:": player.InputKey}
	for word, kind := range kinds {
		if at, detail, found := strings.Cut(text, word); found {
			input, err := newInput(at, kind, detail)
			return []player.Input{input}, err
		}
	}
	return nil, errors.New("want TIME:click:X,Y, TIME:move:X,Y or TIME:key:C")
}

func newInput(at string, kind player.InputKind, detail string) (input player.Input, err error) {
	input.Kind = kind
	input.At, err = player.ParseTime(at)
	if err != nil {
		return input, err
	}
	if kind == player.InputKey {
		if utf8.RuneCountInString(detail) != 1 || !utf8.ValidString(detail) {
			return input, fmt.Errorf("want one character as the key, not %q", detail)
		}
		input.Key, _ = utf8.DecodeRuneInString(detail)
		return input, nil
	}
	left, top, _ := strings.Cut(detail, ",")
	x, okX := parseNumber(left)
	y, okY := parseNumber(top)
	if !okX || !okY {
		return input, fmt.Errorf("want X,Y in canvas pixels, not %q", detail)
	}
	input.Point = render.Point{X: x, Y: y}
	return input, nil
}

func parseMonitor(text string) (int, error) {
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 {
		return 0, errors.New("want a monitor's number, counted from 0")
	}
	return n, nil
}

func parseRenderer(text string) (window.Renderer, error) {
	renderers := map[string]window.Renderer{"auto": window.RendererAuto, "gpu": window.RendererGPU, "cpu": window.RendererCPU}
	if r, ok := renderers[text]; ok {
		return r, nil
	}
	return window.RendererAuto, errors.New("want auto, gpu or cpu")
}

func parseHardwareDecoding(text string) (bool, error) {
	if text != "auto" && text != "off" {
		return false, errors.New("want auto or off")
	}
	return text == "auto", nil
}
