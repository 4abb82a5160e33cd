package window

import (
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"smilplay/render/window/internal/controls"
)

// How a held arrow key repeats.
const (
	repeatDelay    = 400 * time.Millisecond
	repeatInterval = 150 * time.Millisecond
)

// longestTap separates the system's key repeat, which starts later than this, from quick taps that
// Ebitengine reports as one press.
const longestTap = 180 * time.Millisecond

// keyboard passes on the keys. Letters are read as typed characters, which follow
// the keyboard's layout and are queued, however many come in one frame.
type keyboard struct {
	typed []rune
	keys  []ebiten.Key

	pressedAt time.Time
	heldRune  rune
	heldKey   ebiten.Key
	repeatAt  time.Time // when heldKey acts again; zero if no key is held
}

func (k *keyboard) update(c inputHandler, now time.Time) {
	k.keys = inpututil.AppendJustPressedKeys(k.keys[:0])
	for _, key := range k.keys {
		k.pressedAt = now
		k.press(c, key, now)
	}
	k.repeat(c, now)

	k.keys = inpututil.AppendPressedKeys(k.keys[:0])
	k.typed = ebiten.AppendInputChars(k.typed[:0])
	for _, r := range k.typed {
		c.Type(r, r == k.heldRune && now.Sub(k.pressedAt) > longestTap)
		k.heldRune = r
	}
	if len(k.keys) == 0 {
		k.heldRune = 0
	}
}

func (k *keyboard) press(c inputHandler, key ebiten.Key, now time.Time) {
	switch meaning := controlKey(key); meaning {
	case controls.NoKey:
	case controls.Left, controls.Right, controls.Up, controls.Down:
		k.heldKey, k.repeatAt = key, now.Add(repeatDelay)
		c.PressKey(meaning)
	default:
		c.PressKey(meaning)
	}
}

func (k *keyboard) repeat(c inputHandler, now time.Time) {
	switch {
	case k.repeatAt.IsZero():
	case !ebiten.IsKeyPressed(k.heldKey):
		k.repeatAt = time.Time{}
	case !now.Before(k.repeatAt):
		c.PressKey(controlKey(k.heldKey))
		k.repeatAt = now.Add(repeatInterval)
	}
}

// modifierDown reports whether any of keys is down. One that was released in this frame counts, because a
// quick chord can begin and end between two frames.
func modifierDown(keys ...ebiten.Key) bool {
	for _, key := range keys {
		if ebiten.IsKeyPressed(key) || inpututil.IsKeyJustReleased(key) {
			return true
		}
	}
	return false
}

func controlKey(key ebiten.Key) controls.Key {
	switch key {
	case ebiten.KeyArrowLeft:
		return controls.Left
	case ebiten.KeyArrowRight:
		return controls.Right
	case ebiten.KeyArrowUp:
		return controls.Up
	case ebiten.KeyArrowDown:
		return controls.Down
	case ebiten.KeyPageUp:
		return controls.PageUp
	case ebiten.KeyPageDown:
		return controls.PageDown
	case ebiten.KeyHome:
		return controls.Home
	case ebiten.KeyEnd:
		return controls.End
	case ebiten.KeyEnter, ebiten.KeyNumpadEnter:
		return controls.Enter
	case ebiten.KeyEscape:
		return controls.Escape
	case ebiten.KeyBackspace:
		return controls.Backspace
	case ebiten.KeyTab:
		if modifierDown(ebiten.KeyShiftLeft, ebiten.KeyShiftRight) {
			return controls.ShiftTab
		}
		return controls.Tab
	}
	if modifierDown(ebiten.KeyControlLeft, ebiten.KeyControlRight, ebiten.KeyMetaLeft, ebiten.KeyMetaRight) {
		switch {
		case isLetter(key, "o", ebiten.KeyO):
			return controls.CtrlO
		case isLetter(key, "q", ebiten.KeyQ) && modifierDown(ebiten.KeyAltLeft, ebiten.KeyAltRight) && modifierDown(ebiten.KeyShiftLeft, ebiten.KeyShiftRight):
			return controls.CtrlAltShiftQ
		}
	}
	return controls.NoKey
}

// isLetter reports whether key is labelled with letter. On a layout with no Latin letters, it compares key
// with that letter's position on a US layout.
func isLetter(key ebiten.Key, letter string, us ebiten.Key) bool {
	name := ebiten.KeyName(key)
	return name == letter || key == us && len(name) != 1
}
