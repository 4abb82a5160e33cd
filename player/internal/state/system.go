// Package state decides which parts of a document apply to this system and its user.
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
	// CustomTests holds the user's overrides by id.
	CustomTests map[string]bool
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
		t.Required == nil && // SMIL 1.0 defines no extension, and we add none
		t.ScreenDepth.Or(0) <= screenDepth &&
		s.displays(t.ScreenSize.Or(image.Point{}))
}

// reads reports whether one of the user's languages is tag, or a prefix of it
// that ends at a hyphen.
func (s *System) reads(tag string) bool {
	tag = canonicalTag(tag) + "-"
	return slices.ContainsFunc(s.Languages, func(language string) bool {
		language = canonicalTag(language)
		return language != "" && strings.HasPrefix(tag, language+"-")
	})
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
