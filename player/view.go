package player

import (
	"image/color"

	"smilplay/media"
	"smilplay/player/internal/compose"
	"smilplay/player/internal/stage"
	"smilplay/render"
)

// view is what the user sees and has in hand: the last frame, how far things are
// scrolled, the button that is down and the focus inside a text. No stage knows of these.
type view struct {
	composer compose.Composer
	frame    *compose.Frame
	button   button
	// textLink has the focus, if it is in the frame.
	textLink textLink
	// changed asks the window for a new frame.
	changed chan<- struct{}
}

func (v *view) init(projector *media.Projector, changed chan<- struct{}) {
	picture := func(o *media.Object, at media.View, _ int) media.Picture {
		picture, _ := projector.Picture(o, at)
		return picture
	}
	v.composer = compose.Composer{Scale: 1, Size: projector.Size, Picture: picture, Scrolled: map[int]render.Point{}}
	v.changed = changed
	v.blank()
}

// blank makes the frame that of an idle player.
func (v *view) blank() {
	v.frame = &compose.Frame{Scene: render.Scene{Width: 640, Height: 480, Background: color.NRGBA{A: 0xff}}}
}

func (v *view) compose(s *stage.Stage) {
	v.frame = s.Frame(&v.composer)
	v.textLink.mark(&v.frame.Scene)
}
