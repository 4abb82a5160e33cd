// Package config keeps what the player remembers from one run to the next.
// docs/settings.md describes the file.
package config

import (
	"encoding/json"
	"slices"
	"time"
)

const (
	version   = 1
	maxRecent = 100
	// maxSide and maxPosition keep a hand-edited number from overflowing.
	maxSide     = 16384
	maxPosition = 1e9
)

// Settings are the content of the file.
type Settings struct {
	Version int `json:"version"`
	// Language is a tag, or empty for the system's.
	Language         string `json:"language"`
	Captions         bool   `json:"captions"`
	AudioDescription bool   `json:"audioDescription"`
	Overdub          bool   `json:"overdub"`
	// Bitrate is in bits a second; 0 is unlimited.
	Bitrate int64 `json:"bitrate"`
	// Volume is from 0 to 1.
	Volume float64 `json:"volume"`
	// WindowWidth and WindowHeight are 0 until the user has sized a window.
	WindowWidth  int `json:"windowWidth"`
	WindowHeight int `json:"windowHeight"`
	// Recent has the latest first.
	Recent []Recent `json:"recent"`

	raw rawFields
}

// Recent is what is kept of a presentation that has been played.
type Recent struct {
	Address string `json:"address"`
	Title   string `json:"title"`
	// Position is where to resume, in seconds.
	Position    float64         `json:"position"`
	CustomTests map[string]bool `json:"customTests"`

	raw rawFields
}

// Defaults returns the settings of a first run.
func Defaults() Settings { return Settings{Version: version, Volume: 1} }

// Find returns the entry for an address, or nil. It is valid until s.Recent changes.
func (s *Settings) Find(address string) *Recent {
	if i := slices.IndexFunc(s.Recent, func(r Recent) bool { return r.Address == address }); i >= 0 {
		return &s.Recent[i]
	}
	return nil
}

// Visit puts an address first among the recent ones.
func (s *Settings) Visit(address, title string) {
	entry := Recent{Address: address}
	if old := s.Find(address); old != nil {
		entry = *old
	}
	entry.Title = title
	others := slices.DeleteFunc(s.Recent, func(r Recent) bool { return r.Address == address })
	s.Recent = append([]Recent{entry}, others[:min(len(others), maxRecent-1)]...)
}

// Resume returns Position as a time.
func (r *Recent) Resume() time.Duration {
	return time.Duration(min(max(r.Position, 0), maxPosition) * float64(time.Second))
}

// normalize brings numbers into their ranges, and drops entries that name nothing.
func (s *Settings) normalize() {
	s.Volume = min(max(s.Volume, 0), 1)
	s.Bitrate = max(s.Bitrate, 0)
	if min(s.WindowWidth, s.WindowHeight) <= 0 || max(s.WindowWidth, s.WindowHeight) > maxSide {
		s.WindowWidth, s.WindowHeight = 0, 0
	}
	s.Recent = slices.DeleteFunc(s.Recent, func(r Recent) bool { return r.Address == "" })
}

// rawFields is an object as it was read, so that what this release does not know is written back.
type rawFields map[string]json.RawMessage

// The plain types have the fields without the methods.
type (
	plainSettings Settings
	plainRecent   Recent
)

// UnmarshalJSON implements json.Unmarshaler.
func (s *Settings) UnmarshalJSON(data []byte) error {
	return decode(data, (*plainSettings)(s), &s.raw)
}

// MarshalJSON implements json.Marshaler.
func (s Settings) MarshalJSON() ([]byte, error) { return encode(plainSettings(s), s.raw) }

// UnmarshalJSON implements json.Unmarshaler.
func (r *Recent) UnmarshalJSON(data []byte) error { return decode(data, (*plainRecent)(r), &r.raw) }

// MarshalJSON implements json.Marshaler.
func (r Recent) MarshalJSON() ([]byte, error) { return encode(plainRecent(r), r.raw) }

func decode[T any](data []byte, known *T, raw *rawFields) error {
	if err := json.Unmarshal(data, known); err != nil {
		return err
	}
	return json.Unmarshal(data, raw)
}

func encode[T any](known T, raw rawFields) ([]byte, error) {
	data, err := json.Marshal(known)
	if err != nil {
		return nil, err
	}
	var all rawFields
	if err := json.Unmarshal(data, &all); err != nil {
		return nil, err
	}
	for name, value := range raw {
		if _, ok := all[name]; !ok {
			all[name] = value
		}
	}
	for name, value := range all {
		if _, kept := raw[name]; !kept && string(value) == "null" {
			delete(all, name)
		}
	}
	return json.Marshal(all)
}
