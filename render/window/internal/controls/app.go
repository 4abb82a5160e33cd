package controls

import (
	"image"
	"image/color"
	"time"

	"smilplay/render"
)

// Presentation is what a window shows. Its methods are never called at the same
// time, and must not block. Points and distances are in canvas pixels.
type Presentation interface {
	// Frame returns the present scene, for scale device pixels per canvas pixel. It is
	// valid until the next call. Nothing in it changes for holds, unless there is
	// input or Changed fires; zero asks for every frame that the display can show.
	Frame(scale float64) (scene *render.Scene, holds time.Duration)
	// Changed delivers a value when the last Frame is out of date early. It is called once.
	Changed() <-chan struct{}
	Title() string
	Ended() bool
	Paused() bool
	SetPaused(bool)
	SeekBy(time.Duration)

	// Move, Leave, Press and Release report the pointer and its main button, of which
	// the presentation makes clicks and drags. Between a Press and its Release the
	// pointer does not Leave, and may be outside the canvas.
	Move(render.Point)
	Leave()
	Press(render.Point)
	Release(render.Point)
	// Scroll asks to see what lies dx further right and dy further down.
	Scroll(at render.Point, dx, dy float64)
	// Key offers a typed character, and reports whether the document used it.
	Key(r rune) bool
}

// App is the program that a window shows: a presentation, and what the controls
// and panels say of it and do to it. Like a Presentation's, its methods must not
// block, and Changed fires when any of their answers may have changed.
type App interface {
	Presentation
	Status() Status
	// Outline returns nil while the presentation is being measured. The same
	// pointer means the same content.
	Outline() *Outline

	SeekTo(time.Duration)
	// Step pauses and moves one frame, forwards if direction is positive.
	Step(direction int)
	SetSpeed(float64)
	// SetVolume takes 0 to 1.
	SetVolume(float64)
	SetMuted(bool)
	Back()
	// Screenshot saves the picture, and says where in a Notice.
	Screenshot()
	// MoveFocus moves through the links, and ActivateFocus follows one. Each
	// reports whether there was any. The scene marks the focused area.
	MoveFocus(steps int) bool
	ActivateFocus() bool
	// Preview returns the picture at a time, width device pixels wide, or the last
	// one made while that is being made, or nil.
	Preview(at time.Duration, width int) image.Image
	// Regions returns the regions' bounds on the canvas, with their names as titles.
	Regions() []render.Area

	Facts() []Fact
	Settings() []Setting
	// Choose sets an entry of Settings to one of its choices.
	Choose(setting, choice int)

	Recent() []Recent
	// Open plays a path or URL. Browse asks the user for one, Demo plays the
	// welcome presentation, and Home goes to the welcome screen.
	Open(address string)
	Browse()
	Demo()
	Home()

	// Resized says that the user has given the window a size, in device-independent pixels.
	Resized(size image.Point)
	// Typeset returns the picture of a text in any script, as large as the text
	// is. It is slow enough that the window should keep what it gets.
	Typeset(Label) *image.RGBA
}

// State is what the window has to show.
type State uint8

// The states.
const (
	Welcome State = iota // nothing is open
	Loading
	Playing // or paused
	Buffering
	Ended
	Failed // nothing plays, because of Status.Problem
)

// Status changes from frame to frame.
type Status struct {
	State    State
	Position time.Duration
	Speed    float64
	Volume   float64
	Muted    bool
	// CanGoBack is set after a link to another document.
	CanGoBack bool
	// Problem may also be set while the last good version of a watched file plays.
	Problem *Problem
	// Notice is shown briefly each time this field points to a different string.
	Notice *string
}

// Problem is an error in a document.
type Problem struct {
	File string
	// Line and Column are 0 if they are unknown. Source is the text of that line, if known.
	Line, Column    int
	Source, Message string
}

// Outline is a presentation as a whole.
type Outline struct {
	// Length is that of the presentation or, if it is Endless, of what Intervals cover.
	Length  time.Duration
	Endless bool
	// Interactive is set when what the user does may change all of this.
	Interactive bool
	Chapters    []Chapter
	// Intervals are in order of begin. There may be very many.
	Intervals []Interval
}

// Chapter is a place to jump to.
type Chapter struct {
	At    time.Duration
	Title string
}

// Interval is one time that an element plays. It is frozen from End to Removed.
type Interval struct {
	// Track is the same for all intervals of an element, and is in document order.
	Track, Depth        int
	Label               string
	Container           bool
	Begin, End, Removed time.Duration
}

// Fact is a line of the info panel.
type Fact struct {
	Label, Value string
}

// Setting is a line of the settings panel.
type Setting struct {
	Label   string
	Choices []string
	Chosen  int
	// Unused is set when the document that is playing does not ask for it.
	Unused bool
}

// Recent is a file that has been played.
type Recent struct {
	Title, Address string
}

// Label is text to set. Size and Width are in device pixels.
type Label struct {
	Text       string
	Size       float64
	Bold, Mono bool
	Color      color.NRGBA
	// Width is where lines wrap; 0 wraps none.
	Width int
}
