package controls

import (
	"fmt"
	"image"
	"strings"
	"testing"
	"time"

	"smilplay/render"
)

// recordingKiosk notes the pointer's events. Any other call panics.
type recordingKiosk struct {
	Kiosk
	calls []string
}

func (k *recordingKiosk) Move(p render.Point)    { k.calls = append(k.calls, fmt.Sprint("move", p)) }
func (k *recordingKiosk) Press(p render.Point)   { k.calls = append(k.calls, fmt.Sprint("press", p)) }
func (k *recordingKiosk) Release(p render.Point) { k.calls = append(k.calls, fmt.Sprint("release", p)) }
func (k *recordingKiosk) Leave()                 { k.calls = append(k.calls, "leave") }

func TestKioskPointer(t *testing.T) {
	view := View{Canvas: image.Pt(50, 50), Screen: image.Pt(200, 100), Picture: image.Rect(50, 0, 150, 100), Density: 2}
	on, off := render.Point{X: 70, Y: 40}, render.Point{X: 10, Y: 40}
	for name, c := range map[string]struct {
		do     func(*KioskControls)
		after  time.Duration
		cursor Cursor
		told   string
	}{
		"left alone": {func(v *KioskControls) { v.SetPosition(on) }, time.Second, NoCursor, ""},
		"moved":      {func(v *KioskControls) { v.Move(on) }, time.Second, Arrow, "move{10 20}"},
		"rested":     {func(v *KioskControls) { v.Move(on) }, cursorHideDelay, NoCursor, "move{10 20}"},
		"margin":     {func(v *KioskControls) { v.Move(off); v.Press(); v.Release() }, time.Second, NoCursor, ""},
		"tapped": {func(v *KioskControls) { v.Move(on); v.Press(); v.Release(); v.EndTouch() }, time.Second, NoCursor,
			"move{10 20} press{10 20} release{10 20} leave"},
		"dragged off": {func(v *KioskControls) { v.SetPosition(on); v.Press(); v.Move(off); v.Release() }, time.Second, NoCursor,
			"move{10 20} press{10 20} move{-20 20} release{-20 20} leave"},
	} {
		k, start := &recordingKiosk{}, time.Unix(1, 0)
		v := NewKioskControls(k)
		v.Begin(start)
		v.Draw(view, &render.Scene{})
		c.do(v)
		v.Begin(start.Add(c.after))
		cursor := v.Draw(view, &render.Scene{}).Cursor
		if told := strings.Join(k.calls, " "); cursor != c.cursor || told != c.told {
			t.Errorf("%s: got cursor %d and %q, want %d and %q", name, cursor, told, c.cursor, c.told)
		}
	}
}
