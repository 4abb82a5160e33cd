package signage_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing"
)

// These tests play documents on the time engine, since the rules mean nothing without it.

const (
	second   = timing.Time(time.Second)
	playlist = `<smil><head><meta http-equiv="Refresh" content="60"/></head>`
	plain    = `<smil xmlns="http://www.w3.org/ns/SMIL" version="3.0">`
	forEver  = ` repeatCount="indefinite"`
)

// host starts the document at 09:00:00. Media have the length that their src spells,
// and are else stills. An expr such as "2-5" is true from 2 s up to 5 s.
type host struct {
	*timing.Graph
	// lengths overrides the length of a src.
	lengths  map[string]time.Duration
	entered  int
	runaways int
}

func (*host) Accepts(timing.ID) bool                    { return true }
func (*host) Decodable(timing.ID) bool                  { return true }
func (*host) Overlaps(_, _ timing.ID) bool              { return true }
func (*host) Began(timing.ID)                           {}
func (*host) Embedding(timing.ID)                       {}
func (*host) Rewound(timing.ID)                         {}
func (*host) SaveState(timing.ID) timing.SavedState     { return nil }
func (*host) RestoreState(timing.ID, timing.SavedState) {}
func (*host) Interrupted() bool                         { return false }
func (h *host) Enter(timing.ID)                         { h.entered++ }
func (h *host) Runaway(timing.ID)                       { h.runaways++ }
func (*host) Epoch() time.Time                          { return time.Date(2026, time.March, 2, 9, 0, 0, 0, time.UTC) }

func (h *host) Content(id timing.ID, _ bool) timing.Content {
	src := h.Element(id).Media.Src
	if src == "missing" {
		return timing.Content{Discrete: true, Missing: true}
	}
	length, known := h.lengths[src]
	if !known {
		var err error
		length, err = time.ParseDuration(src)
		known = err == nil
	}
	return timing.Content{Duration: timing.TimeOf(length), Discrete: !known, Visible: !known}
}

func (h *host) ExprHolds(id timing.ID) bool {
	var from, until timing.Time
	if _, err := fmt.Sscanf(h.Element(id).Expr, "%d-%d", &from, &until); err != nil {
		return true
	}
	return from*second <= h.Now() && h.Now() < until*second
}

// load spells out the tags <A to <E as pictures with the ids a to e.
func load(t *testing.T, root, body string) *host {
	t.Helper()
	for _, id := range strings.Split("abcde", "") {
		body = strings.ReplaceAll(body, "<"+strings.ToUpper(id), `<img src="still" id="`+id+`"`)
	}
	doc, problems := smil.Parse([]byte(root+"<body>"+body+"</body></smil>"), smil.Options{})
	for _, p := range problems {
		if p.Severity != smil.Warning {
			t.Fatalf("%s: %s", body, p.Message)
		}
	}
	h := &host{}
	h.Graph = timing.NewGraph(timing.NewPlan(doc), h)
	return h
}

// shown returns the ids of what shows, or "-" for nothing.
func (h *host) shown() string {
	var ids []string
	for _, s := range h.Samples(nil) {
		ids = append(ids, h.Element(s.ID).ID)
	}
	slices.Sort(ids)
	if text := strings.Join(ids, ""); len(text) == 1 {
		return text
	} else if text != "" {
		return "(" + text + ")"
	}
	return "-"
}

// play returns what shows in the middle of each of the next seconds, up to the end.
func (h *host) play(seconds int) string {
	var text strings.Builder
	for range seconds {
		h.Advance(h.Now() + second/2)
		if h.Ended() {
			break
		}
		text.WriteString(h.shown())
		h.Advance(h.Now() + second/2)
	}
	return text.String()
}

// example is a body, and what it shows in each of its first ten seconds.
type example struct{ name, body, want string }

func check(t *testing.T, root string, examples []example) {
	t.Helper()
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			h := load(t, root, e.body)
			expect(t, "shown", h.play(10), e.want)
			expect(t, "runaways", h.runaways, 0)
		})
	}
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

// daily returns the attributes of a window that opens and closes each day, at some
// seconds from the start of the document.
func daily(opens, closes int) string {
	at := func(seconds int) string {
		return "wallclock(R/2020-01-01T" + new(host).Epoch().Add(time.Duration(seconds)*time.Second).Format(time.TimeOnly) + "/P1D)"
	}
	return fmt.Sprintf(` begin="%s" end="%s"`, at(opens), at(closes))
}

// classes returns an excl in which the children in high refuse those in low, and
// stop or pause them as higher says.
func classes(attributes, higher, high, low string) string {
	return `<excl` + attributes + `><priorityClass lower="never">` + high + `</priorityClass>
		<priorityClass pauseDisplay="hide" higher="` + higher + `">` + low + `</priorityClass></excl>`
}
