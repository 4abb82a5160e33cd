package controls

import "testing"

func TestKeys(t *testing.T) {
	for _, c := range []struct {
		typed       string
		keys        []Key
		want, shown string
	}{
		{typed: "  ", want: "paused true; paused false"},
		{typed: ",.", want: "step -1; step 1"},
		{typed: "]][", want: "speed 1.1; speed 1.25; speed 1.1", shown: "Speed 1.1×"},
		{typed: "[[[[[", want: "speed 0.9; speed 0.75; speed 0.5; speed 0.25; speed 0.25"},
		{typed: "9M", want: "volume 0.45; muted true", shown: "Muted"},
		{typed: "m0", want: "muted true; volume 0.55; muted false", shown: "Volume 55%"},
		{typed: "sfhq", want: "screenshot; fullscreen true; home; quit"},
		{typed: "r", shown: "main"},
		{typed: "i", shown: "Anon"},
		{typed: "?", keys: []Key{Escape, Escape}, want: "fullscreen false"},
		{keys: []Key{Left, Right, Up, Down}, want: "by -5s; by 5s; by 1m0s; by -1m0s", shown: "0:30 / 1:40"},
		{keys: []Key{PageDown, PageUp}, want: "to 20s; to 1m0s", shown: "3/3  Three"},
		{keys: []Key{Home, Backspace, CtrlO}, want: "to 0s; speed 1; browse"},
		{keys: []Key{Tab, ShiftTab, Enter}, want: "focus 1; focus -1; activate"},
		{typed: "o", keys: []Key{Down, Down, Right, Left, Enter}, want: "choose 1 1; choose 1 2; choose 1 1"},
		{typed: "o", keys: []Key{Up}, shown: "Setting 8"},
		{typed: "?", keys: []Key{End}, shown: "Quit"},
	} {
		r := newHarness(t, 320, 200, Options{})
		r.typeIn(c.typed)
		r.pressKeys(c.keys...)
		r.expect(c.want)
		if c.shown != "" {
			r.expectTexts(c.shown)
		}
	}
}

func TestAccessKeysWin(t *testing.T) {
	r := newHarness(t, 320, 200, Options{})
	r.accessKeys = "q 9\n"
	r.typeIn("q 9")
	r.pressKeys(Enter)
	r.expect("")
}

func TestHeldKeysRepeatOnlyAdjustments(t *testing.T) {
	r := newHarness(t, 320, 200, Options{})
	r.do(func(c *Controls) { c.Type(' ', true); c.Type('.', true) })
	r.expect("step 1")
}

func TestBackspaceGoesBackFirst(t *testing.T) {
	r := newHarness(t, 320, 200, Options{})
	r.status.CanGoBack = true
	r.pressKeys(Backspace)
	r.expect("back")
}
