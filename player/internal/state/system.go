package state

import (
	"image"
	"slices"
	"strings"

	"smilplay/player/internal/smil"
)

// screenDepth is true colour, which authors write as either 24 or 32 bits.
const screenDepth = 32

// System describes the computer and its user's preferences, for test attributes.
// Goroutines may share one that nobody changes.
type System struct {
	// Languages are the user's language tags, the most preferred first. "en"
	// accepts content in "en-GB", but "en-GB" does not accept "en". Whoever
	// derives the list from a locale should therefore add the bare language.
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

// Accepts reports whether every test attribute in t is true (SMIL 3.0 §6.3.2).
// A nil t passes.
func (s *System) Accepts(t *smil.Tests) bool {
	if t == nil {
		return true
	}
	return (s.Bitrate == 0 || t.Bitrate.Or(0) <= s.Bitrate) &&
		t.Captions.Or(s.Captions) == s.Captions &&
		t.Overdub.Or(s.Overdub) == s.Overdub &&
		(t.Languages == nil || slices.ContainsFunc(t.Languages, s.acceptsLanguage)) &&
		t.AudioDesc.Or(s.AudioDesc) == s.AudioDesc &&
		all(t.Custom, s.customTestState) &&
		platformAccepts(t) &&
		t.ScreenDepth.Or(0) <= screenDepth &&
		s.fitsScreen(t.ScreenSize.Or(image.Point{}))
}

// platformAccepts applies the tests that no preference changes.
func platformAccepts(t *smil.Tests) bool {
	among := func(name string, names ...string) bool { return name == "" || slices.Contains(names, name) }
	// systemRequired fails if it is empty, or if one of its prefixes is not declared.
	return (t.Required == nil || len(t.Required) > 0 && len(t.Namespaces) == len(t.Required)) &&
		all(t.Namespaces, supportsNamespace) &&
		all(t.Components, hasComponent) &&
		among(t.CPU, cpuNames()...) && among(t.OperatingSystem, operatingSystemNames()...) &&
		among(t.Version, "3.0") && among(t.BaseProfile, "Language")
}

func all[T any](list []T, passes func(T) bool) bool {
	return !slices.ContainsFunc(list, func(x T) bool { return !passes(x) })
}

// customTestState returns the user's setting by id, else the setting by uid, else
// the default (SMIL 3.0 §6.4.1). A test that is not declared is false.
func (s *System) customTestState(test *smil.CustomTest) bool {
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

func (s *System) acceptsLanguage(tag string) bool { return s.preference(tag) > 0 }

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

// fitsScreen tries size both ways round. SMIL 3.0 §6.3.2 puts the height first,
// but most authors put the width first.
func (s *System) fitsScreen(size image.Point) bool {
	fits := func(w, h int) bool { return w <= s.Screen.X && h <= s.Screen.Y }
	return s.Screen == image.Point{} || fits(size.X, size.Y) || fits(size.Y, size.X)
}
