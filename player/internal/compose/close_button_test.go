package compose

import (
	"slices"
	"testing"

	"smilplay/player/internal/timing"
	"smilplay/render"
)

func TestCloseButtonsHaveOwnersOfTheirOwn(t *testing.T) {
	for _, want := range []CloseButton{{0, timing.None, 0}, {Serials - 1, timing.None, maxCloseButtons - 1}, {3, 0, 1}, {7, 1 << 20, 2}} {
		if got, ok := CloseButtonOf(want.owner()); got != want || !ok {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
	for _, owner := range []int{NoOwner, Owner(5, timing.None), Owner(0, 0), Owner(5, 9)} {
		if got, ok := CloseButtonOf(owner); ok {
			t.Errorf("%d names %+v", owner, got)
		}
	}
}

func TestOnlyTopLayoutsHaveCloseButtonsAndNotOnAKiosk(t *testing.T) {
	f := open(t, `<layout><root-layout width="50" height="50"/><topLayout width="50" height="50"/></layout>`, `<par dur="1s"/>`)
	areas := slices.DeleteFunc(f.frame(0).Scene.Areas, func(a render.Area) bool { return a.Owner == NoOwner })
	if len(areas) != 1 || !areas[0].Clickable || areas[0].Owner != (CloseButton{0, timing.None, 0}).owner() {
		t.Errorf("got %+v", areas)
	}
	f.Catalog.Kiosk = true
	expect(t, "areas on a kiosk", len(f.frame(0).Scene.Areas), 0)
}
