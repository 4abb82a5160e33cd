package window

import (
	"time"
	"unicode"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"
)

// How a held arrow key repeats.
const (
	repeatDelay    = 400 * time.Millisecond
	repeatInterval = 150 * time.Millisecond
)

// longestTap tells the system's key repeat, which starts later than this, from taps
// so close together that Ebitengine reports them as one press.
const longestTap = 180 * time.Millisecond

// keyboard handles the window's keys. Letters are read as typed characters, which follow
// the keyboard's layout and are queued, however many come in one frame.
type keyboard struct {
	typed []rune
	keys  []ebiten.Key

	pressedAt time.Time
	heldRune  rune
	heldKey   ebiten.Key
	repeatAt  time.Time // when heldKey acts again; zero if no key is held
}

// update acts on the keys of one frame, and reports whether the user quit.
func (k *keyboard) update(p Presentation, now time.Time) (quit bool) {
	k.keys = inpututil.AppendJustPressedKeys(k.keys[:0])
	for _, key := range k.keys {
		k.pressedAt = now
		k.press(p, key, now)
	}
	k.repeat(p, now)

	k.keys = inpututil.AppendPressedKeys(k.keys[:0])
	k.typed = ebiten.AppendInputChars(k.typed[:0])
	for _, r := range k.typed {
		// A switch must not flutter under a held key.
		repeated := r == k.heldRune && now.Sub(k.pressedAt) > longestTap
		k.heldRune = r
		if !p.Key(r) && !repeated && command(p, r) {
			return true
		}
	}
	if len(k.keys) == 0 {
		k.heldRune = 0
	}
	return false
}

func command(p Presentation, r rune) (quit bool) {
	switch unicode.ToLower(r) {
	case ' ':
		p.SetPaused(!p.Paused())
	case 'f':
		ebiten.SetFullscreen(!ebiten.IsFullscreen())
	case 'q':
		return true
	}
	return false
}

func (k *keyboard) press(p Presentation, key ebiten.Key, now time.Time) {
	if key == ebiten.KeyEscape {
		ebiten.SetFullscreen(false)
	}
	if step := seekStep(key); step != 0 {
		p.SeekBy(step)
		k.heldKey, k.repeatAt = key, now.Add(repeatDelay)
	}
}

func (k *keyboard) repeat(p Presentation, now time.Time) {
	switch {
	case k.repeatAt.IsZero():
	case !ebiten.IsKeyPressed(k.heldKey):
		k.repeatAt = time.Time{}
	case !now.Before(k.repeatAt):
		p.SeekBy(seekStep(k.heldKey))
		k.repeatAt = now.Add(repeatInterval)
	}
}

func seekStep(key ebiten.Key) time.Duration {
	switch key {
	case ebiten.KeyArrowLeft:
		return -5 * time.Second
	case ebiten.KeyArrowRight:
		return 5 * time.Second
	case ebiten.KeyArrowDown:
		return -time.Minute
	case ebiten.KeyArrowUp:
		return time.Minute
	default:
		return 0
	}
}
