package player

import (
	"cmp"
	"image"
	"slices"
	"time"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/stage"
	"smilplay/player/internal/state"
	"smilplay/render"
)

// Options say how a presentation is played. The zero value is ready to use.
type Options struct {
	Preferences Preferences
	// Offline forbids the use of the network.
	Offline bool
	// CacheDir is where content from the network is kept, up to CacheSize bytes.
	// With none, nothing is.
	CacheDir  string
	CacheSize int64
	// HardwareDecoding lets a GPU decode large video. Where that fails, the processor takes over.
	HardwareDecoding bool
	// Kiosk reads documents as signage playlists, and shows nothing for a bad item.
	Kiosk bool
	// InStep is for a screen that keeps in step with others. An item of a playlist then
	// keeps its time when it is slow or cannot be shown.
	InStep bool
	// LastGood opens the copy that Presentation.Keep left in the cache, and asks no server.
	LastGood bool
	// Now is the wall clock at playing time 0. The zero value is the present.
	Now time.Time
	// Seed decides the order of shuffled playlists.
	Seed   int64
	Inputs []Input
	// Loop starts again at the end.
	Loop bool
	// Start is how far into the document playing time 0 is.
	Start time.Duration
	// Report is told each problem once. Any goroutine may call it.
	Report func(Diagnostic)
}

// Preferences are what a document's test attributes see, and what the user allows it.
type Preferences struct {
	// Languages are tags such as "en" and "fr-CA", the preferred one first.
	Languages []string
	// Bitrate is in bits per second; 0 is unlimited.
	Bitrate                      int64
	Captions, AudioDesc, Overdub bool
	// Screen is in pixels; the zero value is large enough for anything.
	Screen      image.Point
	CustomTests map[string]bool
	// AllowStateFiles lets a local document save its State to .xml files in its own folder.
	AllowStateFiles bool
}

func (p Preferences) system() *state.System {
	return &state.System{
		Languages: p.Languages, Bitrate: p.Bitrate, Captions: p.Captions, AudioDesc: p.AudioDesc,
		Overdub: p.Overdub, Screen: p.Screen, CustomTests: p.CustomTests, AllowStateFiles: p.AllowStateFiles,
	}
}

// InputKind is what a user did.
type InputKind uint8

// The kinds of input.
const (
	InputClick = InputKind(stage.InputClick)
	InputMove  = InputKind(stage.InputMove)
	InputKey   = InputKind(stage.InputKey)
)

// Input is scripted input, at a playing time.
type Input struct {
	At   time.Duration
	Kind InputKind
	// Point is in canvas pixels.
	Point render.Point
	Key   rune
}

func script(inputs []Input) []stage.Input {
	script := make([]stage.Input, len(inputs))
	for i, in := range inputs {
		script[i] = stage.Input{At: in.At, Kind: stage.InputKind(in.Kind), Point: in.Point, Key: in.Key}
	}
	slices.SortStableFunc(script, func(a, b stage.Input) int { return cmp.Compare(a.At, b.At) })
	return script
}

// ParseTime reads a SMIL clock value, such as "90", "1.5min" or "01:30".
func ParseTime(s string) (time.Duration, error) { return smil.ParseClock(s) }
