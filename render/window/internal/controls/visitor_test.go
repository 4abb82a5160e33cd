package controls

import (
	"fmt"
	"image"
	"strings"
	"testing"
	"time"

	"smilplay/render"
)

// notingKiosk notes the pointer's events. Any other call panics.
type notingKiosk struct {
	Kiosk
	told []string
}

func (k *notingKiosk) Move(p render.Point)    { k.told = append(k.told, fmt.Sprint("move", p)) }
func (k *notingKiosk) Press(p render.Point)   { k.told = append(k.told, fmt.Sprint("press", p)) }
func (k *notingKiosk) Release(p render.Point) { k.told = append(k.told, fmt.Sprint("release", p)) }
func (k *notingKiosk) Leave()                 { k.told = append(k.told, "leave") }

func TestVisitorPointer(t *testing.T) {
	view := View{Canvas: image.Pt(50, 50), Screen: image.Pt(200, 100), Picture: image.Rect(50, 0, 150, 100), Density: 2}
	on, off := render.Point{X: 70, Y: 40}, render.Point{X: 10, Y: 40}
	for name, c := range map[string]struct {
		do     func(*Visitor)
		after  time.Duration
		cursor Cursor
		told   string
	}{
		"left alone": {func(v *Visitor) { v.Place(on) }, time.Second, NoCursor, ""},
		"moved":      {func(v *Visitor) { v.Move(on) }, time.Second, Arrow, "move{10 20}"},
		"rested":     {func(v *Visitor) { v.Move(on) }, cursorRest, NoCursor, "move{10 20}"},
		"margin":     {func(v *Visitor) { v.Move(off); v.Press(); v.Release() }, time.Second, NoCursor, ""},
		"tapped": {func(v *Visitor) { v.Move(on); v.Press(); v.Release(); v.Lift() }, time.Second, NoCursor,
			"move{10 20} press{10 20} release{10 20} leave"},
		"dragged off": {func(v *Visitor) { v.Place(on); v.Press(); v.Move(off); v.Release() }, time.Second, NoCursor,
			"move{10 20} press{10 20} move{-20 20} release{-20 20} leave"},
	} {
		k, start := &notingKiosk{}, time.Unix(1, 0)
		v := NewVisitor(k)
		v.Begin(start)
		v.Draw(view, &render.Scene{})
		c.do(v)
		v.Begin(start.Add(c.after))
		cursor := v.Draw(view, &render.Scene{}).Cursor
		if told := strings.Join(k.told, " "); cursor != c.cursor || told != c.told {
			t.Errorf("%s: got cursor %d and %q, want %d and %q", name, cursor, told, c.cursor, c.told)
		}
	}
}
