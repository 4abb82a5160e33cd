// Package state decides which parts of a document apply to this system and its
// user, and keeps the data model of SMIL State.
package state

import (
	"image"
	"slices"
	"strings"

	"smilplay/player/internal/smil"
)

// screenDepth is true colour, which authors write as either 24 or 32 bits.
const screenDepth = 32

// System is what test attributes see. Goroutines may share one that nobody changes.
type System struct {
	// Languages are the tags the user reads. As the spec has it, "en" accepts
	// content in "en-GB" but "en-GB" does not accept "en", so whoever derives
	// the list from a locale should add the bare language.
	Languages []string
	// Bitrate is in bits a second; 0 is unlimited.
	Bitrate int64
	// Overdub prefers dubbed sound to subtitles.
	Captions, AudioDesc, Overdub bool
	// Screen is the display's size in pixels; the zero value fits anything.
	Screen image.Point
	// CustomTests holds the user's overrides by id or uid.
	CustomTests map[string]bool
	// AllowStateFiles lets a submission write a file.
	AllowStateFiles bool
}

// Accepts reports whether every test attribute in t is true. A nil t passes.
func (s *System) Accepts(t *smil.Tests) bool {
	if t == nil {
		return true
	}
	return (s.Bitrate == 0 || t.Bitrate.Or(0) <= s.Bitrate) &&
		t.Captions.Or(s.Captions) == s.Captions &&
		t.Overdub.Or(s.Overdub) == s.Overdub &&
		(t.Languages == nil || slices.ContainsFunc(t.Languages, s.reads)) &&
		t.AudioDesc.Or(s.AudioDesc) == s.AudioDesc &&
		all(t.Custom, s.custom) &&
		platformAccepts(t) &&
		t.ScreenDepth.Or(0) <= screenDepth &&
		s.displays(t.ScreenSize.Or(image.Point{}))
}

// platformAccepts applies the tests that no preference changes.
func platformAccepts(t *smil.Tests) bool {
	among := func(name string, names ...string) bool { return name == "" || slices.Contains(names, name) }
	return (t.Required == nil || len(t.Required) > 0 && len(t.Namespaces) == len(t.Required)) &&
		all(t.Namespaces, supports) &&
		all(t.Components, hasComponent) &&
		among(t.CPU, cpuNames()...) && among(t.OperatingSystem, systemNames()...) &&
		among(t.Version, "3.0") && among(t.BaseProfile, "Language")
}

func all[T any](list []T, passes func(T) bool) bool {
	return !slices.ContainsFunc(list, func(x T) bool { return !passes(x) })
}

// custom returns the state of a custom test. One that is not declared is false.
func (s *System) custom(test *smil.CustomTest) bool {
	if test == nil {
		return false
	}
	if on, set := s.CustomTests[test.ID]; set && test.Override == smil.OverrideAllowed {
		return on
	}
	if on, set := s.CustomTests[test.UID]; set && test.Override != smil.OverrideRefused {
		return on
	}
	return test.Default
}

func (s *System) reads(tag string) bool { return s.preference(tag) > 0 }

// preference is 0 unless one of the user's languages is tag, or a prefix of it
// that ends at a hyphen. It is higher the earlier that language is in the list.
func (s *System) preference(tag string) int {
	tag = canonicalTag(tag) + "-"
	i := slices.IndexFunc(s.Languages, func(language string) bool {
		language = canonicalTag(language)
		return language != "" && strings.HasPrefix(tag, language+"-")
	})
	if i < 0 {
		return 0
	}
	return len(s.Languages) - i
}

func canonicalTag(tag string) string {
	return strings.ToLower(strings.ReplaceAll(strings.TrimSpace(tag), "_", "-"))
}

// displays tries size both ways round: the specs put the height first, and most
// authors the width.
func (s *System) displays(size image.Point) bool {
	fits := func(w, h int) bool { return w <= s.Screen.X && h <= s.Screen.Y }
	return s.Screen == image.Point{} || fits(size.X, size.Y) || fits(size.Y, size.X)
}
