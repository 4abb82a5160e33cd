package window

import "smilplay/render/window/internal/controls"

// These types are what a window needs from the program that it shows. They are defined and documented in
// package controls, which does not import Ebitengine.
type (
	App          = controls.App
	Presentation = controls.Presentation
	Kiosk        = controls.Kiosk
	State        = controls.State
	Status       = controls.Status
	Problem      = controls.Problem
	Outline      = controls.Outline
	Chapter      = controls.Chapter
	Interval     = controls.Interval
	Fact         = controls.Fact
	Setting      = controls.Setting
	Recent       = controls.Recent
	Label        = controls.Label
)

// The states.
const (
	Welcome   = controls.Welcome
	Loading   = controls.Loading
	Playing   = controls.Playing
	Buffering = controls.Buffering
	Ended     = controls.Ended
	Failed    = controls.Failed
)
