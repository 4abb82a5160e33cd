// Package realpix reads and draws RealPix slide shows.
//
// Read parses a file, and New makes a drawing of it (show.go). Once loaded, that composes
// each picture (compositor.go) by applying effects (effect.go) to images (image.go).
package realpix

import (
	"cmp"
	"errors"
	"image"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/net/html"

	"smilplay/media/css"
	"smilplay/media/internal/text"
)

const (
	maxCoordinate = 1 << 15
	maxTime       = 1000 * 24 * time.Hour
)

// Script is what a RealPix file says.
type Script struct {
	size       image.Point
	duration   time.Duration
	background color.RGBA
	url        string
	effects    []effect // In order of start.
	unknown    []string
}

type kind uint8

const (
	fill kind = iota // A fadeout is a fill that takes time.
	fade
	wipe
	push
	viewchange
	animate
)

type effect struct {
	kind       kind
	start, end time.Duration
	// image is the name of the target's file.
	image    string
	src, dst image.Rectangle // A side of zero is that of the image or the window.
	aspect   bool
	color    color.RGBA
	// direction is the way that a wipe's edge travels.
	direction image.Point
	url       string
}

type tag struct {
	name  string
	attrs map[string]string
}

func (t tag) word(name string) string { return strings.ToLower(t.attrs[name]) }

func (t tag) pixels(name string) int {
	v, err := strconv.ParseFloat(strings.TrimSuffix(t.word(name), "px"), 64)
	if err != nil || math.IsNaN(v) {
		return 0
	}
	return int(min(max(v, -maxCoordinate), maxCoordinate))
}

func (t tag) rectangle(prefix string) image.Rectangle {
	at := image.Pt(t.pixels(prefix+"x"), t.pixels(prefix+"y"))
	return image.Rectangle{at, at.Add(image.Pt(max(t.pixels(prefix+"w"), 0), max(t.pixels(prefix+"h"), 0)))}
}

// color is black unless the attribute says otherwise, and always opaque.
func (t tag) color(name string) color.RGBA {
	c, _ := css.ParseColor(t.attrs[name])
	return color.RGBA{c.R, c.G, c.B, 255}
}

// handle makes "01" and "1" the same.
func (t tag) handle(name string) string { return strings.TrimLeft(t.attrs[name], "0") }

// time reads a time, which is zero if it is bad. A number on its own counts in unit,
// which is a second or a millisecond.
func (t tag) time(name string, unit time.Duration) time.Duration {
	value := t.attrs[name]
	if unit == time.Millisecond && isBareNumber(value) {
		value += "ms"
	}
	at, _ := text.RealTime(value)
	return min(at, maxTime)
}

func isBareNumber(value string) bool { return strings.Trim(value, "+.0123456789") == "" }

func readTags(source string) (tags []tag) {
	tokens := html.NewTokenizer(strings.NewReader(source))
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		if kind != html.StartTagToken && kind != html.SelfClosingTagToken {
			continue
		}
		tokens.NextIsNotRawText()
		token := tokens.Token()
		t := tag{token.Data, map[string]string{}}
		for _, a := range token.Attr {
			// A value without quotes runs on into the slash that closes its tag.
			if a.Key != "url" {
				a.Val = strings.TrimSuffix(a.Val, "/")
			}
			t.attrs[a.Key] = strings.TrimSpace(a.Val)
		}
		tags = append(tags, t)
	}
	return tags
}

// timeUnit is what a bare number counts. Files with no timeformat come in both
// kinds: whole numbers that reach the thousands are milliseconds.
func timeUnit(head tag, tags []tag) time.Duration {
	if format := head.word("timeformat"); format == "milliseconds" {
		return time.Millisecond
	} else if format != "" {
		return time.Second
	}
	unit := time.Second
	for _, t := range tags {
		if strings.ContainsAny(t.attrs["start"]+t.attrs["duration"], ":.") {
			return time.Second
		}
		for _, name := range []string{"start", "duration"} {
			if isBareNumber(t.attrs[name]) && t.time(name, time.Millisecond) >= time.Second {
				unit = time.Millisecond
			}
		}
	}
	return unit
}

// Read parses a RealPix file, which need not be well formed.
func Read(source string) (*Script, error) {
	tags := readTags(source)
	var head tag
	images := map[string]string{}
	for _, t := range tags {
		if t.name == "head" && head.name == "" {
			head = t
		} else if t.name == "image" {
			images[t.handle("handle")] = t.attrs["name"]
		}
	}
	unit := timeUnit(head, tags)
	s := &Script{
		size: image.Pt(head.pixels("width"), head.pixels("height")), duration: head.time("duration", unit),
		background: head.color("background-color"), url: head.attrs["url"],
	}
	if s.size.X <= 0 || s.size.Y <= 0 {
		return nil, errors.New("the RealPix file has no head with a width and a height")
	}
	var last time.Duration
	for _, t := range tags {
		kind, ok := kindOf(t)
		if !ok {
			if t.name != "imfl" && t.name != "head" && t.name != "image" {
				s.unknown = append(s.unknown, "<"+t.name+">")
			}
			continue
		}
		e := readEffect(t, kind, unit)
		e.aspect = cmp.Or(t.word("aspect"), head.word("aspect")) != "false"
		last = max(last, e.end)
		if target, named := t.attrs["target"]; kind != fill && (named || kind != viewchange) {
			e.image = images[t.handle("target")]
			if e.image == "" {
				s.unknown = append(s.unknown, "target "+strconv.Quote(target)+", which is no image's handle")
				continue
			}
		}
		s.effects = append(s.effects, e)
	}
	s.duration = cmp.Or(s.duration, last)
	slices.SortStableFunc(s.effects, func(a, b effect) int { return cmp.Compare(a.start, b.start) })
	return s, nil
}

func kindOf(t tag) (kind, bool) {
	switch t.name {
	case "fill", "fadeout":
		return fill, true
	case "fadein", "crossfade":
		return fade, true
	case "wipe":
		if t.word("type") == "push" {
			return push, true
		}
		return wipe, true
	case "viewchange":
		return viewchange, true
	case "animate":
		return animate, true
	}
	return 0, false
}

func readEffect(t tag, kind kind, unit time.Duration) effect {
	e := effect{
		kind: kind, start: t.time("start", unit), src: t.rectangle("src"), dst: t.rectangle("dst"),
		color: t.color("color"), url: t.attrs["url"], direction: image.Pt(1, 0),
	}
	e.end = e.start
	if t.name != "fill" {
		e.end += t.time("duration", unit)
	}
	switch t.word("direction") {
	case "left":
		e.direction = image.Pt(-1, 0)
	case "up":
		e.direction = image.Pt(0, -1)
	case "down":
		e.direction = image.Pt(0, 1)
	}
	return e
}
